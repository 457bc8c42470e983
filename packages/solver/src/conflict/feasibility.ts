import { Budget } from "../model/budget.ts";
import { byId, groupBy } from "../model/collections.ts";
import { InfeasibleError } from "../model/errors.ts";
import type { Timetable } from "../model/plan.ts";
import { coursesOf, type School, type Student } from "../model/school.ts";
import { conditionsOf } from "./conditions.ts";
import { type Decision, decide } from "./decide.ts";
import { describeConflict } from "./describe.ts";
import type { Setting } from "./puzzle.ts";
import { shrink } from "./shrink.ts";

/** The steps that the exact search may take before a run, and after every run has failed. */
export const EFFORT = { quick: 500_000, thorough: 30_000_000 } as const;

export function settingOf(school: School): Setting {
  let askers: Map<string, Student[]> | undefined;
  return {
    school,
    candidates: byId(school.classes),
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
 */
export function findValidPlan(school: School, kept: Timetable | undefined, steps: number): Decision {
  return decide(settingOf(school), conditionsOf(school, kept), new Budget(steps));
}

/** The error for a school in which `findValidPlan` found nothing, with a smallest set of rules that conflict. */
export function explainFailure(
  school: School,
  kept: Timetable | undefined,
  decision: "impossible" | "unknown",
): InfeasibleError {
  const setting = settingOf(school);
  const core = shrink(setting, conditionsOf(school, kept), decision === "impossible");
  return new InfeasibleError(describeConflict(setting, core));
}
