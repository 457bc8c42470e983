import { EFFORT, explainFailure, findValidPlan } from "../conflict/feasibility.ts";
import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import type { Timetable } from "../model/plan.ts";
import { resolveSchool, type School } from "../model/school.ts";
import { pinClasses } from "../replan/keep-blocks.ts";
import { withoutRepeats } from "../replan/previous.ts";

/** One school, or one independent part of it, to plan. Plain JSON, so it can go to a worker or into a bucket. */
export interface Task {
  instance: Instance;
  /** The published plan, when re-planning. */
  previous?: Timetable;
  /** Leave the previous plan's classes where they are, and only seat students. */
  keepBlocks?: boolean;
}

/** A task with its defaults filled in. */
export interface ResolvedTask extends Task {
  /** The school as its instance describes it. */
  school: School;
  /** The school that is searched: the same one, unless its classes are pinned. */
  searched: School;
  /** The plan to start from: the previous one, without repeats. */
  published?: Timetable;
  /** The same plan, if its classes must stay where they are. */
  kept?: Timetable;
}

export function resolveTask(task: Task): ResolvedTask {
  if (task.keepBlocks && !task.previous) {
    throw new InputError([{ place: "keepBlocks", message: "There are no blocks to keep without a previous plan." }]);
  }
  const school = resolveSchool(task.instance, task.previous);
  const published = task.previous && withoutRepeats(task.previous);
  const kept = task.keepBlocks ? published : undefined;
  return { ...task, school, searched: kept ? pinClasses(school, kept) : school, published, kept };
}

/**
 * Looks briefly for a proof that the rules conflict, so that nobody waits for a search that cannot succeed.
 * Returning does not promise that a plan exists.
 *
 * @throws InfeasibleError with a smallest set of rules that conflict.
 * @example
 * assertFeasible({ instance, previous, keepBlocks: true });
 */
export function assertFeasible(task: Task): void {
  refuseConflicts(resolveTask(task));
}

export function refuseConflicts({ school, kept }: ResolvedTask): void {
  if (findValidPlan(school, kept, EFFORT.quick) === "impossible") throw explainFailure(school, kept, "impossible");
}
