import type { RunSummary, Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { Alns } from "./alns.ts";
import { construct } from "./construct.ts";
import { ALL_OPERATORS, type Operators } from "./operators/index.ts";
import { compileProblem } from "./problem/problem.ts";
import { REQUEST, TOLERANCE } from "./problem/scale.ts";
import { Random } from "./random.ts";
import { Records } from "./records.ts";
import { OVERFILL_SHARE } from "./seats/sizes.ts";
import { State } from "./state/state.ts";
import { loadTimetable, toTimetable } from "./timetable.ts";
import { TUNE } from "./tune.ts";

export interface SearchOptions {
  seed: number;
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

export function* search(
  school: School,
  options: SearchOptions,
): Generator<Progress, SearchResult, boolean | undefined> {
  const now = TUNE.cpu ? () => (process as any).threadCpuUsage().user / 1000 : () => performance.now();
  const began = now();
  const problem = compileProblem(school, options.previous);
  const state = new State(problem, new Random(options.seed));
  const records = new Records(state);
  const alns = new Alns(state, records, options.operators ?? ALL_OPERATORS);
  state.usher.overfillShare = OVERFILL_SHARE;
  state.allowsOverfill = true;
  const start = options.start ?? options.previous;
  if (start) loadTimetable(state, school, start);
  construct(state, start ? "required" : "all");
  records.note();
  records.noteWithoutOverfill();

  const t = TUNE;
  const stages = [
    { until: t.s1 ?? 0.75, from: t.t0 ?? (start ? 20 : 80), to: t.t1 ?? 12, share: t.c1 ?? 0.95, overfill: true },
    { until: t.s2 ?? 0.85, from: t.t1 ?? 12, to: t.t2 ?? 1, share: t.c2 ?? 0.6, overfill: true },
    { until: 0.96, from: t.t2 ?? 1, to: t.t3 ?? 0.3, share: t.c3 ?? 0.3, overfill: true },
    { until: 1, from: 0.4, to: 0.2, share: 0.1, overfill: false },
  ];
  const score = (): number | null =>
    records.best.objective === -Infinity ? null : records.best.objective * problem.pointValue;
  const target = (options.target ?? Infinity) / problem.pointValue - TOLERANCE;
  let iterations = 0;
  let fraction = 0;
  let seconds = 0;
  let since = 0;
  let lastYield = 0;
  const progress = [];
  all: for (const stage of problem.wishes.count > 0 && problem.units.count > 0 ? stages : []) {
    records.leader.restore(state);
    state.allowsOverfill = stage.overfill;
    if (!stage.overfill) {
      records.noteWithoutOverfill();
      records.best.objective > -Infinity && records.best.restore(state);
    }
    alns.classShare = stage.share;
    while (fraction < stage.until) {
      state.temperature = stage.from * (stage.to / stage.from) ** ((fraction - since) / (stage.until - since));
      state.usher.noise = Math.min(t.un ?? 2, (t.uf ?? 2) * state.temperature);
      for (let i = 0; i < 64; i++) alns.iterate();
      iterations += 64;
      if (iterations % 1024 === 0) records.noteWithoutOverfill();
      seconds = (now() - began) / 1000;
      fraction = Math.max(seconds / (options.seconds ?? Infinity), iterations / (options.iterations ?? Infinity));
      if (records.best.objective >= target) break all;
      if (seconds - lastYield > 0.01) {
        lastYield = seconds;
        if (TUNE.trace && Math.floor(fraction * 25) >= progress.length) {
          progress.push({ seconds, score: 0 });
          console.log(
            fraction.toFixed(2),
            state.temperature.toFixed(1),
            iterations,
            state.seating.objective,
            records.leader.objective,
            records.best.objective,
            state.layout.openClasses,
          );
        }
        if (yield { fraction, seconds, iterations, score: score() }) break all;
      }
    }
    since = stage.until;
  }
  records.leader.restore(state);
  records.noteWithoutOverfill();
  return {
    timetable: score() === null ? null : toTimetable(school, problem, records.best),
    score: score(),
    iterations,
    seconds,
    progress,
  };
}

export function searchToEnd(school: School, options: SearchOptions): SearchResult {
  const steps = search(school, options);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
