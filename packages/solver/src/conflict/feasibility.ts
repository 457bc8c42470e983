import { TimedBudget } from "../model/budget.ts";
import { byId, groupBy } from "../model/collections.ts";
import { InfeasibleError } from "../model/errors.ts";
import { lessonsByClass } from "../model/lessons.ts";
import type { Timetable } from "../model/plan.ts";
import { coursesOf, type School, type Student } from "../model/school.ts";
import { decide } from "./decide.ts";
import { describeConflict } from "./describe.ts";
import { conditionsOf } from "./school-conditions.ts";
import { shrink } from "./shrink.ts";
import type { Decision } from "./solve-subproblem.ts";
import type { IndexedSchool } from "./subproblem.ts";

/** The steps that the exact search may take before a run, and after every run has failed. */
export const EFFORT = { quick: 500_000, thorough: 30_000_000 } as const;

export function indexSchool(school: School): IndexedSchool {
  let askers: Map<string, Student[]> | undefined;
  return {
    school,
    candidates: byId(school.classes),
    lessons: lessonsByClass(school),
    askersOf: (course) => {
      askers ??= groupBy(school.students, coursesOf);
      return askers.get(course) ?? [];
    },
  };
}

/**
 * Looks for any valid plan, however poor.
 *
 * @param kept - A plan whose classes must stay where they are.
 * @param deadline - When to give up, by `performance.now`, if the steps have not run out by then.
 */
export function findValidPlan(
  school: School,
  kept: Timetable | undefined,
  steps: number,
  deadline = Infinity,
): Decision {
  return decide(indexSchool(school), conditionsOf(school, kept), new TimedBudget(steps, deadline));
}

/** The error for a school in which `findValidPlan` found nothing, with a smallest set of rules that conflict. */
export function explainFailure(
  school: School,
  kept: Timetable | undefined,
  decision: "impossible" | "unknown",
  deadline = Infinity,
): InfeasibleError {
  const indexed = indexSchool(school);
  const core = shrink(indexed, conditionsOf(school, kept), decision === "impossible", deadline);
  return new InfeasibleError(describeConflict(indexed, core));
}
