import { coarseBound } from "../bound/bound.ts";
import type { Budget } from "./budget.ts";
import type { Problem } from "./problem/problem.ts";
import { REQUEST } from "./problem/scale.ts";
import type { Records } from "./records.ts";
import { TUNE as t } from "./tune.ts";

/** A stretch of the run over which the temperature falls geometrically. */
export interface Stage {
  /** The fractions of the run's limit at which it starts and ends. */
  start: number;
  end: number;
  hot: number;
  cold: number;
  /** The shares of the effort that go to moving classes and to the local search. The rest goes to moving students. */
  classShare: number;
  polishShare: number;
  allowsOverfill: boolean;
  /** The stage ends early once the leader's coarse objective passes this. */
  goal: number;
}

export function temperatureAt({ start, end, hot, cold }: Stage, fraction: number): number {
  return hot * (cold / hot) ** ((fraction - start) / (end - start));
}

/** The first round's share of the limit. */
const SCOUTING = t.scout ?? 0.08;
/** A round gains little from more iterations than this, for each pair of a wish and a unit. */
const ROUND_LENGTH = t.len ?? 10;

/**
 * The stages of a run, each planned when the one before has ended.
 *
 * A run is rounds of cooling. A short one gives a good plan early, and shows how hard the school is: the further that
 * plan is from the bound, the more its classes stand in each other's way, and the more heat it takes to rearrange them.
 * The rest of the limit is one round, or several if the school is too small to need it all.
 *
 * @param isWarm whether the run starts from a given plan, which the first round then mends without melting it
 */
export function* schedule(problem: Problem, budget: Budget, { leader }: Records, isWarm: boolean): Generator<Stage> {
  const fine = problem.fineScale;
  const coarse = Math.max(REQUEST, 2 * fine);
  const ceiling = coarseBound(problem);

  /** The score has two scales, so a round cools through both: requests and classes first, then forms and balance. */
  function* round(end: number, heat: number, goal: number, allowsOverfill: boolean): Generator<Stage> {
    const stage = (share: number, hot: number, cold: number, classShare: number): Stage => {
      const start = budget.fraction;
      return {
        start,
        end: end - (1 - share) * (end - start),
        hot,
        cold,
        classShare,
        allowsOverfill,
        polishShare: hot > 2 * fine ? 0 : (1 - classShare) * (t.pol ?? 0.6),
        goal: Infinity,
      };
    };
    const warm = heat / (t.ratio ?? 4);
    if (leader.coarseObjective < goal) yield { ...stage(t.s1 ?? 0.8, heat, warm, t.c1 ?? 0.93), goal };
    const tepid = leader.coarseObjective < goal ? warm : (t.e0 ?? 1.25) * fine;
    const mild = Math.min(tepid, (t.t2 ?? 0.35) * fine);
    const cool = Math.min(mild, (t.t3 ?? 0.12) * fine);
    yield stage(t.s2 ?? 0.45, tepid, mild, t.c2 ?? 0.6);
    yield stage(0.85, mild, cool, t.c3 ?? 0.25);
    yield { ...stage(1, cool, cool / 2, 0.2), allowsOverfill: false };
  }

  const goal = ceiling - REQUEST / 10;
  yield* round(SCOUTING, (isWarm ? 0.15 : (t.h0 ?? 0.6)) * coarse, goal, true);
  const affordable = budget.iterations / Math.max(SCOUTING, budget.fraction);
  const rounds = Math.ceil(affordable / (ROUND_LENGTH * problem.wishes.count * problem.units.count)) || 1;
  for (let index = 0; index < rounds; index++) {
    const gapPerClass = Math.max(0, ceiling - leader.coarseObjective) / Math.max(1, leader.openClasses);
    const heat = Math.min(
      (t.tmax ?? 2.5) * coarse,
      (t.ta ?? 0.35) * coarse +
        (t.tb ?? 4) *
          gapPerClass *
          Math.min(1, Math.sqrt(affordable / rounds / Math.max(1, leader.openClasses) / (t.starve ?? 1000))),
    );
    const end = 1 - ((1 - SCOUTING) * (rounds - 1 - index)) / rounds;
    // Later rounds vary the rules, in case the goal or the price of overfill has led the earlier ones astray.
    yield* round(end, t.t0 ?? heat, index % 2 === 0 ? goal : Infinity, index % 3 !== 2);
  }
}
