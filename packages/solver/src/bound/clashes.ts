import type { Problem } from "../problem/problem.ts";
import { ClashGroup, type LoneCourse } from "./clash-group.ts";
import type { CourseValues } from "./courses.ts";

/** How many students the search may look at, in one group and in all. They keep it to some tens of milliseconds. */
const GROUP_BUDGET = 500_000;
const TOTAL_BUDGET = 3 * GROUP_BUDGET;

/**
 * Points that every plan loses to clashes, against the courses' own best values.
 *
 * A course that does best with one class either keeps to that, and loses the students whom it shares with others in its
 * block, or pays to have another number of classes. The least such loss is found exactly for small groups of courses
 * with many students in common. No course is in two groups, so their losses add up.
 */
export function unavoidableClashes(problem: Problem, values: CourseValues[], rewards: Float64Array): number {
  const { courses, wishes, students, weights } = problem;
  const stakes = new Float64Array(students.count).fill(Infinity);
  const coursesOf = Array.from({ length: students.count }, (): LoneCourse[] => []);
  /** The courses not yet in a group, and how many students each shares with the group that is growing. */
  const shared = new Map<LoneCourse, number>();
  values.forEach(({ byClassCount, holdsAll }, index) => {
    const escapeCost = byClassCount[1] - Math.max(...byClassCount.filter((_, count) => count !== 1));
    if (!holdsAll || !(escapeCost > 0)) return;
    const rewarded = courses.wishes[index].filter((wish) => rewards[wish] > 0);
    const course: LoneCourse = { students: rewarded.map((wish) => wishes.student[wish]), escapeCost };
    shared.set(course, 0);
    for (const wish of rewarded) {
      const student = wishes.student[wish];
      // A student turned away may take a form out of the class with them.
      stakes[student] = Math.min(stakes[student], rewards[wish] - weights.form);
      coursesOf[student].push(course);
    }
  });

  let loss = 0;
  for (let budget = TOTAL_BUDGET; budget > 0 && shared.size > problem.blockCount; ) {
    const group = new ClashGroup(problem.blockCount, stakes, GROUP_BUDGET);
    for (const course of shared.keys()) shared.set(course, course.students.length / students.count);
    for (let next = closest(shared); next !== undefined && group.add(next, shared.size); next = closest(shared)) {
      shared.delete(next);
      for (const student of next.students) {
        for (const other of coursesOf[student]) if (shared.has(other)) shared.set(other, (shared.get(other) ?? 0) + 1);
      }
    }
    loss += group.loss;
    budget -= GROUP_BUDGET;
  }
  return loss;
}

function closest(shared: Map<LoneCourse, number>): LoneCourse | undefined {
  let best: LoneCourse | undefined;
  let most = -1;
  for (const [course, count] of shared) {
    if (count > most) [best, most] = [course, count];
  }
  return best;
}
