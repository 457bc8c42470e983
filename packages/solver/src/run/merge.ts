import { computeBound } from "../bound/bound.ts";
import { judge } from "../check/check.ts";
import { EFFORT, explainFailure, findValidPlan } from "../conflict/feasibility.ts";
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

export function mergeOnto(
  { task, parts, bound, warnings }: Groundwork,
  runs: readonly Run[],
  options: MergeOptions,
): Plan {
  const notes = [...(options.warnings ?? []), ...warnings];
  const usable = parts.map(({ part, task }) =>
    checkRuns(
      task,
      runs.filter((run) => run.part === part.index),
    ),
  );
  const failed = parts
    .filter(({ part }) => !bestOf(usable[part.index]))
    .map((each) => ({ ...each, start: findStart(each.task, usable[each.part.index]) }));
  for (const { part, task, start } of failed) {
    const [first] = usable[part.index];
    if (!first || !start) throw new NoUsableRunError(part.index);
    usable[part.index][0] = rescue(task, first, start, secondsOf(options));
    notes.push(
      "The rules leave so little room that a valid plan was found only at the end. More time may give a better one.",
    );
  }
  return composePlan(
    task,
    { classes: usable.flatMap((checked) => bestOf(checked)?.classes ?? []) },
    {
      bound,
      seconds: secondsOf(options),
      warnings: notes,
      assumptions: options.assumptions ?? [],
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

/** Asks the exact search about a part for which no run found a plan. Without any run, only a proof is a conflict. */
function findStart({ school, kept }: ResolvedTask, runs: readonly Run[]): Timetable | undefined {
  const decision = findValidPlan(school, kept, EFFORT.thorough);
  if (typeof decision !== "string") return decision;
  if (decision === "unknown" && runs.length === 0) return undefined;
  throw explainFailure(school, kept, decision);
}

/** Lets a run that found nothing go on from a valid plan. */
function rescue(task: ResolvedTask, run: Run, start: Timetable, seconds: number | undefined): Run {
  const limits = { iterations: RESCUE_ITERATIONS, seconds: seconds && seconds / 10 };
  const result = searchToEnd(task.searched, { ...limits, seed: run.seed, previous: task.published, start });
  const whole = {
    ...result,
    timetable: result.timetable ?? start,
    iterations: run.iterations + result.iterations,
    seconds: run.seconds + result.seconds,
    progress: result.progress.map((point) => ({ ...point, seconds: run.seconds + point.seconds })),
  };
  return toRun(task, whole, run.part, run.seed);
}
