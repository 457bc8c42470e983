// The workers of one search: one seed for each core.

import type { Conflict, Run, Task, Timetable } from "@blockplan/solver";
import { proxy } from "comlink";
import type { Found, Search } from "../worker/searching.ts";
import { foreground, WorkerClient } from "./workers.ts";

const MOST_WORKERS = 8;
/** The first worker has the machine to itself until it has a plan to show, or for this long. */
const HEAD_START_MILLISECONDS = 2_000;
const LEAST_SECONDS = 0.5;

const searchers = Array.from(
  { length: Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1) },
  () => new WorkerClient(),
);

/** Has the first worker load while the planner is still looking at the school. */
export function prepareSearchers(): void {
  searchers[0].start();
}

export function stopSearchers(): void {
  for (const searcher of searchers) searcher.ask((api) => api.stop()).catch(() => {});
}

/**
 * Searches with the seeds from `seed` on. A worker that crashes is done without.
 *
 * @param onPlan - Gets each plan that is better than all before it.
 */
export async function searchOnWorkers(
  search: Search,
  onPlan: (timetable: Timetable) => void,
): Promise<Found | Conflict> {
  const { task, seconds, seed } = search;
  let best = -Infinity;
  let isOver = false;
  let endHeadStart = (): void => {};
  const headStart = new Promise<void>((resolve) => {
    endHeadStart = resolve;
    setTimeout(resolve, HEAD_START_MILLISECONDS);
  });
  const report = proxy((timetable: Timetable, score: number): void => {
    if (isOver || score <= best) return;
    best = score;
    onPlan(timetable);
    requestAnimationFrame(() => setTimeout(endHeadStart));
  });

  const due = performance.now() + 1000 * seconds;
  async function run(searcher: WorkerClient, index: number): Promise<Run[]> {
    if (index > 0) await headStart;
    if (isOver) throw new Error("The search is over.");
    const left = Math.max(LEAST_SECONDS, (due - performance.now()) / 1000);
    return searcher
      .ask((api) => api.search({ ...search, seed: seed + index, seconds: left }, report))
      .finally(endHeadStart);
  }

  try {
    const ending = Promise.allSettled(searchers.map(run));
    const proof = await foreground.ask((api) => api.findConflict(task, seconds));
    return proof ?? (await merge(task, await ending, seed, seconds));
  } finally {
    isOver = true;
    for (const searcher of searchers) searcher.close();
  }
}

function merge(
  task: Task,
  ends: PromiseSettledResult<Run[]>[],
  seed: number,
  seconds: number,
): Promise<Found | Conflict> {
  const [first, ...others] = ends.flatMap((end) => (end.status === "fulfilled" ? [end.value] : []));
  if (!first) throw (ends[0] as PromiseRejectedResult).reason;
  // The lottery is drawn with the lowest seed, which must be the school's even if that search was lost.
  const runs = [...first.map((run) => ({ ...run, seed })), ...others.flat()];
  return foreground.ask((api) => api.merge(task, runs, seconds));
}
