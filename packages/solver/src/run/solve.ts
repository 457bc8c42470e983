import * as z from "zod";
import { sumOf } from "../model/collections.ts";
import { type Instance, searchSchema } from "../model/instance.ts";
import type { Plan, Timetable } from "../model/plan.ts";
import type { Progress } from "../search/search.ts";
import { parseInstance, parsePrevious } from "../validate/parse.ts";
import { Problems } from "../validate/problems.ts";
import { checkShape } from "../validate/shape.ts";
import { mergeParts, resolveParts } from "./merge.ts";
import { type Run, searchPart } from "./run.ts";
import { refuseConflicts, resolveTask } from "./task.ts";
import { DEFAULT_SEARCH, finishingSeconds, graceSeconds, secondsOf } from "./time.ts";

export interface SolveOptions {
  /** The time for the whole call. Default: the instance's `search.seconds`, or 10; none if `iterations` is given. */
  seconds?: number;
  /** The most iterations of each run. With this limit alone, the same seed always gives the same plan. */
  iterations?: number;
  /** Default: the instance's `search.seed`, or 1. */
  seed?: number;
  /** How many seeds to try, one after the other, within `seconds`. Default: 1. */
  runs?: number;
  /** The published plan, to re-plan from. */
  previous?: Timetable;
  /** Leave the previous plan's classes where they are, and only seat students. */
  keepBlocks?: boolean;
  /** An abort ends the search early, and the best plan so far is returned. */
  signal?: AbortSignal;
  /** Called many times a second. The score is the whole school's best, or null until every part has a plan. */
  onProgress?: (progress: Progress) => void;
}

const optionsSchema = searchSchema.extend({
  iterations: z.int().min(1).optional(),
  previous: z.unknown().optional(),
  keepBlocks: z.boolean().optional(),
  signal: z
    .custom((value) => typeof (value as AbortSignal | null)?.aborted === "boolean", "Expected an AbortSignal.")
    .optional(),
  onProgress: z.custom((value) => typeof value === "function", "Expected a function.").optional(),
});

/**
 * Plans a school on the calling thread.
 *
 * @throws InputError when the instance, the previous plan or an option is not valid.
 * @throws InfeasibleError when the rules conflict, or no plan that meets them was found.
 * @example
 * const plan = await solve(instance, { seconds: 10 });
 * console.log(`${plan.totals.granted} of ${plan.totals.requests} requests granted`);
 */
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<Plan> {
  const started = performance.now();
  checkOptions(options);
  const { iterations, signal, keepBlocks, runs: seeds = 1 } = options;
  const task = resolveTask({
    instance: parseInstance(instance),
    previous: options.previous && parsePrevious(options.previous),
    keepBlocks,
  });
  const seconds = secondsOf(options, instance);
  refuseConflicts(task, seconds);
  const parts = resolveParts(task);
  const firstSeed = options.seed ?? instance.search?.seed ?? DEFAULT_SEARCH.seed;
  const end = seconds && started + 1000 * (seconds - finishingSeconds(task.school, seconds));

  // Small parts go first: they tend to reach their bound early, and the time that they leave goes to the rest.
  const smallestFirst = parts.toSorted((first, second) => first.part.share - second.part.share);
  const runs: Run[] = [];
  let done = 0;
  for (let seed = firstSeed; seed < firstSeed + seeds; seed++) {
    if (runs.length > 0 && (signal?.aborted || performance.now() >= (end ?? Infinity))) break;
    for (const { part, compile } of smallestFirst) {
      const compiled = compile();
      const now = performance.now();
      const deadline = end && now + ((end - now) * part.share) / (seeds - done);
      const onProgress = (current: Progress): void =>
        options.onProgress?.({
          fraction: Math.min(1, (done + part.share * Math.min(1, current.fraction)) / seeds),
          seconds: (performance.now() - started) / 1000,
          iterations: sumOf([...runs, current], (run) => run.iterations),
          score: bestTotal([...runs, { part: part.index, score: current.score }], parts.length),
        });
      runs.push(await searchPart(part, compiled, { seed, iterations, deadline, signal, onProgress }));
      done += part.share;
    }
  }

  // An abort shortens the limit, and with it what finishing may take.
  const limit = signal?.aborted ? (performance.now() - started) / 1000 : seconds;
  return mergeParts(task, parts, runs, {
    seconds: limit,
    iterations,
    due: limit && started + 1000 * (limit + graceSeconds(limit)),
    problem: parts[0].task.searched === task.school ? parts[0].compile().problem : undefined,
  });
}

function checkOptions(options: unknown): void {
  const problems = new Problems("the options", { options });
  checkShape(optionsSchema, options, problems, ["options"]);
  problems.throwIfAny();
}

function bestTotal(runs: readonly Pick<Run, "part" | "score">[], partCount: number): number | null {
  const best = new Map<number, number>();
  for (const { part, score } of runs) {
    if (score !== null) best.set(part, Math.max(score, best.get(part) ?? score));
  }
  return best.size === partCount ? sumOf(best.values(), (score) => score) : null;
}
