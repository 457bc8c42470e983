import type { Instance } from "../model/instance.ts";
import type { Outcomes, Timetable } from "../model/plan.ts";
import { resolveSchool } from "../model/resolve.ts";
import type { Student } from "../model/school.ts";
import { type ResolvedPlan, resolvePlan } from "./resolved-plan.ts";

type Rank = NonNullable<Outcomes["ranks"]>[number];

/**
 * Counts how the students fared in a plan. It serves for plans that do not state their `outcomes`.
 *
 * @example
 * const { missingSeveral } = plan.outcomes ?? outcomesOf(instance, plan);
 */
export function outcomesOf(instance: Instance, timetable: Timetable): Outcomes {
  return countOutcomes(instance, resolvePlan(resolveSchool(instance, timetable), timetable));
}

export function countOutcomes({ weights }: Instance, resolved: ResolvedPlan): Outcomes {
  const outcomes = { everything: 0, missingOne: 0, missingSeveral: 0, noClass: 0, choseNothing: 0 };
  for (const student of resolved.school.students) outcomes[outcomeOf(student, coursesGiven(student.id, resolved))]++;
  const isRanked = weights?.requestRanks !== undefined || weights?.reserveRanks !== undefined;
  return isRanked ? { ...outcomes, ranks: countRanks(resolved) } : outcomes;
}

/** How a student fared who has a class in each of these courses. */
export function outcomeOf({ requests }: Student, courses: readonly string[]): Exclude<keyof Outcomes, "ranks"> {
  if (requests.length === 0) return "choseNothing";
  if (courses.length === 0) return "noClass";
  const missed = requests.filter(({ course }) => !courses.includes(course)).length;
  return missed === 0 ? "everything" : missed === 1 ? "missingOne" : "missingSeveral";
}

function countRanks(resolved: ResolvedPlan): Rank[] {
  const { students } = resolved.school;
  const tallies = { request: new Map<number, Rank>(), reserve: new Map<number, Rank>() };
  const tally = (kind: Rank["kind"], position: number, id: string, course: string): void => {
    const counted = tallies[kind].get(position) ?? { kind, rank: position + 1, named: 0, granted: 0 };
    tallies[kind].set(position, counted);
    counted.named++;
    if (coursesGiven(id, resolved).includes(course)) counted.granted++;
  };
  for (const { id, requests, reserves } of students) {
    for (const [position, { course }] of requests.entries()) tally("request", position, id, course);
    for (const { course, position } of reserves) tally("reserve", position, id, course);
  }
  const requests = [...tallies.request.values()].map((each) => ({ ...each, choice: each.rank }));
  // A first reserve is a third choice only if everyone who has one made two requests.
  const followsOn = students.every(
    (student) =>
      student.reserves.length === 0 ||
      (student.requests.length === requests.length && student.reserves.every(({ request }) => request === undefined)),
  );
  const reserves = [...tallies.reserve.values()];
  return [
    ...requests,
    ...reserves.map((each) => (followsOn ? { ...each, choice: requests.length + each.rank } : each)),
  ];
}

function coursesGiven(student: string, { classesOf }: ResolvedPlan): string[] {
  return classesOf(student).map(({ terms }) => terms.course);
}
