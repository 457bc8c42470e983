import type { RunSummary, Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { Turns } from "./turns.ts";
import { construct } from "./construct.ts";
import { ALL_OPERATORS, type Operators } from "./operators/index.ts";
import { compileProblem } from "./problem/problem.ts";
import { TOLERANCE } from "./problem/scale.ts";
import { Random } from "./random.ts";
import { Records } from "./records.ts";
import { Budget } from "./budget.ts";
import { schedule, temperatureAt } from "./schedule.ts";
import { Trace } from "./trace.ts";
import { State } from "./state/state.ts";
import { loadTimetable, renumber, toTimetable } from "./timetable.ts";
import { TUNE } from "./tune.ts";

export interface SearchOptions {
  seed: number;
  seconds?: number;
  iterations?: number;
  /** The plan that changes are counted from. */
  previous?: Timetable;
  /** The plan to start from, mended where it breaks a rule. By default, `previous`. */
  start?: Timetable;
  /** A score that no plan exceeds. The search stops there, and judges by its distance how hard the school is. */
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

/** Seconds between two reports of progress. */
const BREATH = 0.01;

/** One ALNS run. It yields its progress every few milliseconds; answer `true` to stop it with the best plan so far. */
export function* search(
  school: School,
  options: SearchOptions,
): Generator<Progress, SearchResult, boolean | undefined> {
  const budget = new Budget(options);
  const problem = compileProblem(school, options.previous);
  const state = new State(problem, new Random(options.seed));
  const records = new Records(state);
  const turns = new Turns(state, records, options.operators ?? ALL_OPERATORS);
  const trace = new Trace();
  const report = (): Progress => {
    const { fraction, seconds, iterations } = budget;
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
  budget.spend(0);

  const target = (options.target ?? Infinity) / problem.pointValue;
  const gap = (): number => target - records.best.objective;
  let isStopped = problem.wishes.count === 0 || problem.units.count === 0 || (yield report());
  let nextReport = 0;
  for (const stage of schedule(problem, budget, records, start !== undefined)) {
    if (isStopped || gap() <= TOLERANCE) break;
    if (budget.fraction >= stage.end) continue;
    records.resume(stage.allowsOverfill);
    if (TUNE.trace)
      console.log(
        stage.hot.toFixed(1),
        budget.iterations,
        records.leader.objective,
        records.best.objective,
        gap(),
        state.layout.openClasses,
      );
    while (
      budget.fraction < stage.end &&
      records.leader.coarseObjective < stage.goal &&
      gap() > TOLERANCE &&
      !isStopped
    ) {
      turns.take(stage, temperatureAt(stage, budget.fraction));
      budget.spend(1);
      if (budget.seconds < nextReport) continue;
      nextReport = budget.seconds + BREATH;
      isStopped = yield report();
    }
  }

  records.resume(false);
  budget.spend(0);
  const { score, iterations, seconds } = report();
  if (start === undefined) renumber(problem, records.best);
  const timetable = score === null ? null : toTimetable(school, problem, records.best);
  return { timetable, score, iterations, seconds, progress: trace.points };
}

export function searchToEnd(school: School, options: SearchOptions): SearchResult {
  const steps = search(school, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
