import type { z } from "zod";
import { computeBound } from "../bound/bound.ts";
import { layOut } from "../check/layout.ts";
import { scoreLayout } from "../check/score.ts";
import { Draft } from "../explain/draft.ts";
import { takeFreeSeats } from "../explain/free-seats.ts";
import { runSummarySchema, timetableSchema } from "../model/plan.ts";
import { type Progress, type SearchResult, search } from "../search/search.ts";
import type { Part } from "./split.ts";
import { type ResolvedTask, resolveTask } from "./task.ts";
import { finishingSeconds, type Limits, secondsOf } from "./time.ts";

/** Validates a run that has been stored. */
export const runSchema = runSummarySchema.extend({
  timetable: timetableSchema.nullable().describe("null when the run found no valid plan"),
});

/** One search of one part, as plain JSON. */
export type Run = z.infer<typeof runSchema>;

export interface RunOptions extends Limits {
  seed: number;
  /** An abort ends the run early, with the best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** How long the search may keep timers, signals and messages waiting. */
const MILLISECONDS_BETWEEN_PAUSES = 20;

/**
 * Searches one part with one seed. The limits are the whole school's: the run takes the part's share of them, less the
 * time that `mergeRuns` needs.
 *
 * @example
 * const run = await runPart(splitTask({ instance })[0], { seconds: 10, seed: 1 });
 */
export async function runPart(part: Part, options: RunOptions): Promise<Run> {
  const started = performance.now();
  const task = resolveTask(part);
  const target = computeBound(task.searched, task.published);
  const seconds = secondsOf(options, part.instance);
  // `mergeRuns` does this groundwork again.
  const groundwork = performance.now() - started;
  const allowed = seconds && seconds * part.share - finishingSeconds(task.school, seconds, part.share);
  const deadline = allowed === undefined ? undefined : started + 1000 * allowed - groundwork;
  return searchPart(part, task, { ...options, deadline, target });
}

interface SearchPartOptions extends Omit<RunOptions, "seconds"> {
  /** On the clock of `performance.now`. */
  deadline?: number;
  /** A score that no plan of the part can pass. */
  target: number;
}

export async function searchPart({ index, share }: Part, task: ResolvedTask, options: SearchPartOptions): Promise<Run> {
  const { seed, deadline, target, signal, onProgress } = options;
  const steps = search(task.searched, {
    seed,
    seconds: deadline === undefined ? undefined : Math.max(0.001, (deadline - performance.now()) / 1000),
    iterations: options.iterations === undefined ? undefined : Math.max(1, Math.round(options.iterations * share)),
    previous: task.published,
    target,
  });
  let paused = -Infinity;
  let step = steps.next();
  while (!step.done) {
    if (performance.now() - paused >= MILLISECONDS_BETWEEN_PAUSES) {
      onProgress?.(step.value);
      await pause();
      paused = performance.now();
    }
    step = steps.next(signal?.aborted);
  }
  const run = toRun(task, step.value, index, seed);
  onProgress?.({ fraction: 1, seconds: run.seconds, iterations: run.iterations, score: run.score });
  return run;
}

/** Free seats are taken here, and not only in the merge, so that a run's score is that of the plan it leads to. */
export function toRun({ school, previous }: ResolvedTask, result: SearchResult, part: number, seed: number): Run {
  const { iterations, seconds, progress } = result;
  if (!result.timetable) return { part, seed, iterations, seconds, score: null, progress, timetable: null };
  const layout = layOut(school, result.timetable);
  const draft = new Draft(layout, previous);
  const taken = takeFreeSeats(draft);
  const timetable = taken > 0 ? { classes: draft.toClasses() } : result.timetable;
  const { score } = scoreLayout(taken > 0 ? layOut(school, timetable) : layout, previous);
  return {
    part,
    seed,
    iterations,
    seconds,
    score,
    progress: taken > 0 ? [...progress, { seconds, score }] : progress,
    timetable,
  };
}

/** Lets the event loop turn. A timer would idle for a millisecond or more, but it is all that a browser has. */
function pause(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}
