import { type Part, type Progress, type Run, splitTask, type Task } from "@blockplan/solver";
import pMap, { pMapSkip } from "p-map";
import type { ThreadPool } from "./pool.ts";

export interface SearchPlan {
  seconds?: number;
  iterations?: number;
  seed: number;
  runs: number;
  threads: number;
}

export interface RunContext {
  pool: ThreadPool;
  signal: AbortSignal;
  /** The score is that of the best plan for the whole school, once every part has one. */
  onProgress: (fraction: number, score: number | undefined) => void;
}

/**
 * The order in which the threads take a school's jobs. Seeds go in waves of one a thread, and within a wave the longest
 * parts go first, so that no thread is left with a long one at the end and each wave takes the time limit at most.
 */
export function orderJobs(parts: readonly Part[], { runs, threads }: SearchPlan): { part: Part; run: number }[] {
  const waveOf = (run: number): number => Math.floor(run / threads);
  return Array.from({ length: runs }, (_, run) => parts.map((part) => ({ part, run })))
    .flat()
    .sort((first, second) => waveOf(first.run) - waveOf(second.run) || second.part.share - first.part.share);
}

/** Runs every part of a school with every seed. */
export function runParts(task: Task, search: SearchPlan, { pool, signal, onProgress }: RunContext): Promise<Run[]> {
  const { seconds, iterations, seed, runs, threads } = search;
  const parts = splitTask(task);
  const jobs = orderJobs(parts, search).map((job) => ({ ...job, fraction: 0 }));
  const bestScores = parts.map(() => -Infinity);
  let done = 0;

  function record(job: (typeof jobs)[number], { fraction, score }: Pick<Progress, "fraction" | "score">): void {
    done += ((fraction - job.fraction) * job.part.share) / runs;
    job.fraction = fraction;
    bestScores[job.part.index] = Math.max(bestScores[job.part.index], score ?? -Infinity);
    const total = bestScores.reduce((sum, best) => sum + best);
    onProgress(done, Number.isFinite(total) ? total : undefined);
  }

  return pMap(
    jobs,
    async (job) => {
      // A plan needs one run of each part, so the first seed runs even after Ctrl-C.
      if (signal.aborted && job.run > 0) return pMapSkip;
      const limits = { seconds, iterations, seed: seed + job.run };
      const run = await pool.run({ part: job.part, limits, sent: Date.now() }, (progress) => record(job, progress));
      record(job, { fraction: 1, score: run.score });
      return run;
    },
    { concurrency: threads },
  );
}
