import { groupBy, sumOf } from "../model/collections.ts";
import type { ScoreParts, Timetable, Totals } from "../model/plan.ts";
import { sameBlocks } from "../model/plan.ts";
import { asksFor, mostGranted, unfairnessOf } from "../model/school.ts";
import type { ResolvedClass, ResolvedPlan } from "./resolved-plan.ts";

export interface Score {
  score: number;
  totals: Totals;
  scoreParts: ScoreParts;
}

/** Scores a plan from nothing, term by term. */
export function scorePlan(resolved: ResolvedPlan, previous?: Timetable): Score {
  const { weights } = resolved.school;
  const open = [...resolved.open.values()];
  const unlocked = open.filter(({ terms }) => terms.locked.length === 0);
  const { requestPoints, reservePoints, unfairness, ...seats } = countSeats(resolved);
  const totals: Totals = {
    ...seats,
    classes: resolved.taught.length,
    forms: sumOf(unlocked, (placed) => countForms(placed, resolved)),
    imbalance: sumOf(groupBy(unlocked, ({ terms }) => [terms.course]).values(), imbalanceOf),
    changes: previous ? countChanges(resolved, previous) : 0,
    unfairness,
  };
  // Subtracting from 0 keeps -0 out of the results.
  const scoreParts: ScoreParts = {
    requests: requestPoints,
    reserves: reservePoints,
    classes: 0 - sumOf(resolved.taught, (members) => Math.max(...members.map(({ terms }) => terms.cost))),
    forms: 0 - weights.form * totals.forms,
    balance: 0 - weights.balance * totals.imbalance,
    changes: 0 - weights.change * totals.changes,
    fairness: 0 - weights.fairness * unfairness,
  };
  return { score: sumOf(Object.values(scoreParts), (points) => points), totals, scoreParts };
}

interface SeatCounts extends Pick<Totals, "students" | "satisfied" | "requests" | "granted" | "reserves"> {
  unfairness: number;
  requestPoints: number;
  reservePoints: number;
}

function countSeats({ school, classesOf }: ResolvedPlan): SeatCounts {
  const counts = { students: 0, satisfied: 0, requests: 0, granted: 0, reserves: 0, unfairness: 0 };
  let requestPoints = 0;
  let reservePoints = 0;
  for (const student of school.students) {
    const { id, requests, reserves } = student;
    const classOf = (course: string): ResolvedClass | undefined =>
      classesOf(id).find(({ terms }) => terms.course === course);
    let granted = 0;
    for (const { course, weight, classWeights } of requests) {
      const placed = classOf(course);
      if (!placed) continue;
      granted++;
      requestPoints += classWeights.get(placed.id) ?? weight;
    }
    for (const { course, weight } of reserves) {
      if (!classOf(course)) continue;
      counts.reserves++;
      reservePoints += weight;
    }
    counts.requests += requests.length;
    counts.granted += granted;
    counts.unfairness += unfairnessOf(mostGranted(student, school) - granted);
    if (requests.length > 0) counts.students++;
    if (requests.length > 0 && granted === requests.length) counts.satisfied++;
  }
  return { ...counts, requestPoints, reservePoints };
}

function countForms({ students }: ResolvedClass, resolved: ResolvedPlan): number {
  const forms = new Set(students.map((id) => resolved.students.get(id)?.form));
  forms.delete(undefined);
  return forms.size;
}

/** The difference in size over each pair. In rising order, a size is added once for each smaller class, and so on. */
function imbalanceOf(classes: readonly ResolvedClass[]): number {
  const sizes = classes.map(({ students }) => students.length).sort((first, second) => first - second);
  return sumOf(sizes.entries(), ([smaller, size]) => size * (smaller - (sizes.length - 1 - smaller)));
}

function countChanges(resolved: ResolvedPlan, previous: Timetable): number {
  let changes = 0;
  for (const before of previous.classes) {
    const course = resolved.candidates.get(before.id)?.course;
    if (course === undefined) continue;
    const after = resolved.open.get(before.id);
    const kept = new Set(after && sameBlocks(after.blocks, before.blocks) ? after.students : []);
    for (const id of before.students) {
      const student = resolved.students.get(id);
      if (student && asksFor(student, course) && !kept.has(id)) changes++;
    }
  }
  return changes;
}
