import { computeBound } from "../bound/bound.ts";
import { judge } from "../check/check.ts";
import { EFFORT, explainFailure, findValidPlan } from "../conflict/feasibility.ts";
import { groupBy } from "../model/collections.ts";
import { NoUsableRunError } from "../model/errors.ts";
import type { Plan, Timetable } from "../model/plan.ts";
import { searchToEnd } from "../search/search.ts";
import { warningsFor } from "../validate/warnings.ts";
import { composePlan } from "./compose.ts";
import { type Run, toRun } from "./run.ts";
import { type Part, partsOf } from "./split.ts";
import { type ResolvedTask, resolveTask, type Task } from "./task.ts";
import { type Limits, secondsOf } from "./time.ts";

export interface MergeOptions extends Limits {
  /** What the reader of the input has to say. Both go into the plan as they are. */
  warnings?: string[];
  assumptions?: string[];
}

/** A school's parts, and what can be known about it before any search. */
export interface Groundwork {
  task: ResolvedTask;
  parts: { part: Part; task: ResolvedTask }[];
  bound: number;
  warnings: string[];
}

/** The search that improves a plan which only the exact search could find. It comes on top of the limits. */
const RESCUE_ITERATIONS = 5_000;
const RESCUE_WARNING = "The search met the rules only at the very end. More time may give a better plan.";

/**
 * Makes a school's plan from the runs of its parts. It checks every run again, passes over those that are not valid,
 * and takes the best of each part. The order of the runs does not matter.
 *
 * @param options - The limits that the runs had, which also limit the what-ifs.
 * @throws InfeasibleError when the rules conflict, or no search found a plan that meets them.
 * @throws NoUsableRunError when a part has no usable run for any other reason.
 * @example
 * const plan = mergeRuns(task, runs, { seconds: 10 });
 */
export function mergeRuns(task: Task, runs: readonly Run[], options: MergeOptions = {}): Plan {
  return mergeOnto(layGroundwork(resolveTask(task)), runs, options);
}

export function layGroundwork(task: ResolvedTask): Groundwork {
  const parts = partsOf(task);
  return {
    task,
    parts: parts.map((part) => ({ part, task: parts.length === 1 ? task : resolveTask(part) })),
    bound: computeBound(task.school, task.published),
    warnings: warningsFor(task.school),
  };
}

/** @param due - When the caller wants the plan, by `performance.now`. */
export function mergeOnto(groundwork: Groundwork, runs: readonly Run[], options: MergeOptions, due?: number): Plan {
  const { task, parts, bound } = groundwork;
  const { warnings = [], assumptions = [] } = options;
  const seconds = secondsOf(options, task.instance);
  const runsOf = groupBy(runs, ({ part }) => [part]);
  const checked = parts.map(({ part, task }) => checkRuns(task, runsOf.get(part.index) ?? []));
  const usable = checked.map((own, index) => (bestOf(own) ? own : rescue(parts[index].task, own, seconds)));
  // A conflict in any part has been thrown by now. It says more than a lost run does.
  const classes = usable.flatMap((own, index) => {
    const best = bestOf(own);
    if (!best) throw new NoUsableRunError(index);
    return best.classes;
  });
  const rescued = checked.some((own) => !bestOf(own)) ? [RESCUE_WARNING] : [];
  return composePlan(
    task,
    { classes },
    {
      bound,
      seconds,
      due,
      warnings: [...warnings, ...groundwork.warnings, ...rescued],
      assumptions,
      runs: usable.flat().map(({ timetable: _, ...summary }) => summary),
    },
  );
}

/** The runs that can be trusted, by seed, each with the checker's score. One that found nothing is trusted. */
function checkRuns({ searched, previous }: ResolvedTask, runs: readonly Run[]): Run[] {
  const checked = runs.flatMap((run): Run[] => {
    if (!run.timetable) return [{ ...run, score: null }];
    const { valid, score } = judge(searched, run.timetable, previous);
    return valid ? [{ ...run, score }] : [];
  });
  return checked.sort((first, second) => first.seed - second.seed || first.iterations - second.iterations);
}

/** Of equal scores, the lowest seed wins. */
function bestOf(runs: readonly Run[]): Timetable | undefined {
  const found = runs.flatMap(({ score, timetable }) => (timetable && score !== null ? [{ score, timetable }] : []));
  return found.sort((first, second) => second.score - first.score)[0]?.timetable;
}

/**
 * Asks the exact search about a part for which no run found a plan. If it finds one, the first run goes on from there.
 * Where there are no runs at all, only a proof counts as a conflict.
 */
function rescue(task: ResolvedTask, runs: readonly Run[], seconds: number | undefined): Run[] {
  const [run, ...others] = runs;
  const start = findValidPlan(task.school, task.kept, EFFORT.thorough);
  if (!run && start !== "impossible") return [];
  if (typeof start === "string") throw explainFailure(task.school, task.kept, start);
  const limits = { iterations: RESCUE_ITERATIONS, seconds: seconds && seconds / 10 };
  const result = searchToEnd(task.searched, { ...limits, seed: run.seed, previous: task.published, start });
  const whole = {
    ...result,
    timetable: result.timetable ?? start,
    iterations: run.iterations + result.iterations,
    seconds: run.seconds + result.seconds,
    progress: result.progress.map((point) => ({ ...point, seconds: run.seconds + point.seconds })),
  };
  return [toRun(task, whole, run.part, run.seed), ...others];
}
