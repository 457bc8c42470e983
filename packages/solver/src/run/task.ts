import { type Bounds, computeBounds } from "../bound/bound.ts";
import { EFFORT, explainFailure, findValidPlan } from "../conflict/feasibility.ts";
import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import type { Timetable } from "../model/plan.ts";
import { resolveSchool } from "../model/resolve.ts";
import type { School } from "../model/school.ts";
import { compileProblem, type Problem } from "../problem/problem.ts";
import { withBlocksKept } from "../replan/keep-blocks.ts";
import { withoutRepeats } from "../replan/previous.ts";
import { provingSeconds } from "./time.ts";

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
  /** The school that is searched: the same one, unless its blocks are kept. */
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
  return { ...task, school, searched: kept ? withBlocksKept(school, kept) : school, published, kept };
}

/**
 * Looks briefly for a proof that the rules conflict, so that nobody waits for a search that cannot succeed.
 * Returning does not promise that a plan exists.
 *
 * @param seconds - The school's time limit, if it has one. With little time, a conflict may name more rules than it needs.
 * @throws InfeasibleError with a smallest set of rules that conflict.
 * @example
 * assertFeasible({ instance, previous, keepBlocks: true });
 */
export function assertFeasible(task: Task, seconds = Infinity): void {
  refuseConflicts(resolveTask(task), seconds);
}

export function refuseConflicts({ school, kept }: ResolvedTask, seconds = Infinity): void {
  const deadline = performance.now() + 1000 * provingSeconds(seconds);
  if (findValidPlan(school, kept, EFFORT.quick, deadline) !== "impossible") return;
  throw explainFailure(school, kept, "impossible", deadline);
}

/** A task's school as tables, with what no plan of it can pass. */
export interface CompiledTask extends ResolvedTask {
  /** Of the school that is searched. */
  problem: Problem;
  bounds: Bounds;
}

export function compileTask(task: ResolvedTask): CompiledTask {
  const problem = compileProblem(task.searched, task.published);
  return { ...task, problem, bounds: computeBounds(problem) };
}
