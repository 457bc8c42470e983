import { range, runningSums } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";

export interface CourseValues {
  /** By number of open classes: the most that the course can add to the score; `-Infinity` if it cannot have so many. */
  byClassCount: number[];
  /** Whether the value for one class seats every wish with a reward, so that each one turned away lowers it. */
  holdsAll: boolean;
}

/**
 * The best that one course can do by itself. With k classes and m students it gets at most the m largest rewards, and
 * pays at least for the k cheapest classes, the fewest forms that m students come from, and the evenest split of m.
 * Each part takes its own best case, so the sum holds however unlike the classes are.
 */
export function courseValues(problem: Problem, course: number, rewards: Float64Array): CourseValues {
  const { courses, classes, units, weights } = problem;
  const all = range(courses.firstClass[course], courses.firstClass[course + 1]);
  const offered = all.filter((klass) => units.allowed[units.ofClass[klass]] !== 0);
  const required = offered.filter((klass) => units.required[units.ofClass[klass]] > 0);
  const optional = offered.filter((klass) => units.required[units.ofClass[klass]] === 0);
  /** By k: the sum over the required classes, and the best others up to k in all. */
  const bestSums = (figureOf: (klass: number) => number, order: Order): Float64Array =>
    runningSums([...required.map(figureOf), ...optional.map(figureOf).sort(order)]);
  const cost = bestSums((klass) => shareOfCost(problem, klass), ascending);
  const fewest = bestSums((klass) => classes.minSize[klass], ascending);
  const most = bestSums((klass) => classes.maxSize[klass], descending);
  // Forms and imbalance do not count in classes with locked students.
  const lockedSizes = offered.filter((klass) => classes.hasLocks[klass] === 1).map((klass) => classes.maxSize[klass]);
  const exempt = runningSums(lockedSizes.sort(descending));

  const sorted = Array.from(courses.wishes[course], (wish) => rewards[wish]).sort(descending);
  const reward = runningSums(sorted);
  const forms = fewestForms(problem, course);
  const rewarded = sorted.filter((value) => value > 0);
  const byClassCount = Array.from(cost, (_, count) => {
    let best = -Infinity;
    if (count < required.length) return best;
    // A student without a reward is worth seating only to even out the sizes.
    const useful = Math.max(fewest[count], rewarded.length) + count;
    for (let seated = Math.min(most[count], sorted.length, useful); seated >= fewest[count]; seated--) {
      if (seated <= rewarded.length && reward[seated] <= best) break;
      const larger = count === 0 || lockedSizes.length > 0 ? 0 : seated % count;
      const counted = Math.max(0, seated - exempt[Math.min(count, lockedSizes.length)]);
      best = Math.max(
        best,
        reward[seated] - weights.form * forms[counted] - weights.balance * larger * (count - larger),
      );
    }
    return best - cost[count];
  });
  const fitsOne = offered.length > 0 && rewarded.length >= fewest[1] && rewarded.length <= most[1];
  return { byClassCount, holdsAll: fitsOne && rewarded.every((value) => value > weights.form) };
}

/** A lesson costs what its dearest open class does, which is no less than its classes' costs divided by their number. */
function shareOfCost({ classes, lessons }: Problem, klass: number): number {
  return classes.cost[klass] / (lessons.classes[lessons.ofClass[klass]]?.length ?? 1);
}

/** By m: the fewest forms that m of the course's students can come from. */
function fewestForms({ courses, wishes }: Problem, course: number): number[] {
  const sizes = new Array<number>(courses.formCount[course] + 1).fill(0);
  for (const wish of courses.wishes[course]) sizes[wishes.formGroup[wish]]++;
  const [formless, ...groups] = sizes;
  return [formless + 1, ...groups.sort(descending)].flatMap((size, forms) => new Array<number>(size).fill(forms));
}

type Order = (a: number, b: number) => number;
const ascending: Order = (a, b) => a - b;
const descending: Order = (a, b) => b - a;
