import type { RunSummary, Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { construct } from "./construct.ts";
import { Limit } from "./limit.ts";
import { ALL_OPERATORS, type Operators } from "./operators/index.ts";
import { compileProblem } from "./problem/problem.ts";
import { TOLERANCE } from "./problem/scale.ts";
import { Random } from "./random.ts";
import { Records } from "./records.ts";
import { schedule, temperatureAt } from "./schedule.ts";
import { State } from "./state/state.ts";
import { loadTimetable, renumber, toTimetable } from "./timetable.ts";
import { Trace } from "./trace.ts";
import { Turns } from "./turns.ts";

export interface SearchOptions {
  seed: number;
  /** At least one of the two limits must be given. */
  seconds?: number;
  iterations?: number;
  /** The plan that changes are counted from. */
  previous?: Timetable;
  /** The plan to start from, mended where it breaks a rule. By default, `previous`. */
  start?: Timetable;
  /** The search stops on reaching this score. */
  target?: number;
  operators?: Operators;
}

export interface Progress {
  /** How much of the limit is used, from 0 to 1. */
  fraction: number;
  seconds: number;
  iterations: number;
  /** The best valid plan's score so far, if there is one. */
  score: number | null;
}

export interface SearchResult extends Pick<RunSummary, "score" | "iterations" | "seconds" | "progress"> {
  /** null if no valid plan was found. */
  timetable: Timetable | null;
}

type Steps<Result> = Generator<Progress, Result, boolean | undefined>;

/** Seconds between two reports of progress. */
const BREATH = 0.01;

/** One ALNS run. It yields its progress every few milliseconds; answer `true` to stop it with the best plan so far. */
export function* search(school: School, options: SearchOptions): Steps<SearchResult> {
  const limit = new Limit(options);
  const problem = compileProblem(school, options.previous);
  const state = new State(problem, new Random(options.seed));
  const records = new Records(state);
  const trace = new Trace();
  const report = (): Progress => {
    const { fraction, seconds, iterations } = limit;
    trace.record(fraction, seconds, records.score);
    return { fraction: Math.min(1, fraction), seconds, iterations, score: records.score };
  };

  const start = options.start ?? options.previous;
  if (start) {
    loadTimetable(state, school, start);
    records.note();
  }
  construct(state, start ? "required" : "all");
  records.note();
  limit.spend(0);
  const isStopped = yield report();
  if (!isStopped && problem.wishes.count > 0 && problem.units.count > 0) {
    yield* anneal(state, records, limit, { ...options, start }, report);
  }

  records.resume(false);
  if (!start) renumber(problem, records.best);
  const timetable = records.best.isEmpty ? null : toTimetable(school, problem, records.best);
  limit.spend(0);
  const { score, iterations, seconds } = report();
  return { timetable, score, iterations, seconds, progress: trace.points };
}

export function searchToEnd(school: School, options: SearchOptions): SearchResult {
  const steps = search(school, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Iterates through the schedule's stages, until the limit, the target, or the word to stop. */
function* anneal(
  state: State,
  records: Records,
  limit: Limit,
  options: SearchOptions,
  report: () => Progress,
): Steps<void> {
  const { problem } = state;
  const { best, leader } = records;
  const turns = new Turns(state, records, options.operators ?? ALL_OPERATORS);
  const target = (options.target ?? Infinity) / problem.pointValue - TOLERANCE;
  let nextReport = 0;
  for (const stage of schedule(state, limit, records, options.start !== undefined)) {
    if (limit.fraction >= stage.end) continue;
    records.leniency = stage.leniency;
    if (stage.isFresh) records.rebuild();
    else records.resume(stage.allowsOverfill);
    while (limit.fraction < stage.end && leader.coarseObjective < stage.goal) {
      if (best.objective >= target) return;
      turns.take(stage, temperatureAt(stage, limit.fraction));
      limit.spend(1);
      if (limit.seconds < nextReport) continue;
      nextReport = limit.seconds + BREATH;
      if (yield report()) return;
    }
  }
}
