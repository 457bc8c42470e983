import { coarseBound } from "../bound/bound.ts";
import type { Limit } from "./limit.ts";
import type { Problem } from "./problem/problem.ts";
import { REQUEST } from "./problem/scale.ts";
import type { Records } from "./records.ts";
import type { Snapshot } from "./state/snapshot.ts";
import type { State } from "./state/state.ts";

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
  /** Whether it starts from a new plan, and not from the leader. */
  isFresh: boolean;
  /** See `Records.leniency`. */
  leniency: number;
  /** The stage ends early once the leader's coarse objective reaches this. */
  goal: number;
}

interface Round extends Pick<Stage, "end" | "allowsOverfill" | "goal"> {
  heat: number;
  /** How many tries placing has, each but the first from a new plan. */
  tries: number;
}

/** The first round's share of the limit. */
const SCOUTING = 0.08;
/** A round gains little from more iterations than this, for each pair of a wish and a unit. */
const ROUND_LENGTH = 10;
/** The rounds after these vary their terms, in case the goal, the heat or the price of overfill has misled the search. */
const PLAIN_ROUNDS = 5;
/** With fewer iterations than this for each class, a round cannot recover from its full heat. */
const RECOVERY = 2000;
/** Temperatures for placing classes, in requests. */
const HEAT = { mending: 0.15, usual: 0.8, most: 2.5 };
/** How much hotter a round starts for each point a class that the leader is short of the bound. */
const HEAT_PER_GAP = 3;
/** The share of a round that goes to placing, unless it reaches its goal first. */
const PLACING = 0.8;
/** A school that is fewer points a class short of the bound than this gets several tries at placing. */
const NEAR_GOAL = 15;
const MOST_TRIES = 10;
/** The iterations that a try needs, for each pair of classes. */
const TRY_LENGTH = 4;

export function temperatureAt({ start, end, hot, cold }: Stage, fraction: number): number {
  return hot * (cold / hot) ** ((fraction - start) / (end - start));
}

/**
 * The stages of a run, each planned when the one before has ended.
 *
 * A run is rounds of cooling. A short one gives a good plan early, and shows how hard the school is: the further that
 * plan is from the bound, the more its classes stand in each other's way, and the more heat it takes to rearrange them.
 * The rest of the limit is one round, or if the school is too small to need it all, several that each start afresh.
 *
 * @param isWarm whether the run starts from a given plan, which the first round then mends without melting it
 */
export function* schedule(state: State, limit: Limit, records: Records, isWarm: boolean): Generator<Stage> {
  const { problem } = state;
  const { leader } = records;
  const request = Math.max(REQUEST, 2 * problem.fineScale);
  const ceiling = coarseBound(problem);
  const goal = ceiling - REQUEST / 10;
  const scouting = {
    end: SCOUTING,
    heat: (isWarm ? HEAT.mending : HEAT.usual) * request,
    tries: 1,
    goal,
    allowsOverfill: true,
  };
  const effortBefore = state.effort;
  yield* stagesOf(scouting, problem, limit, leader);

  const affordable = limit.expectedIterations(state.effort - effortBefore);
  // Evening out sizes either succeeds soon or sticks, so if nothing else is left, several tries beat a long one.
  const fewest = leader.coarseObjective >= goal && !problem.hasForms ? PLAIN_ROUNDS : 1;
  const rounds = Math.max(fewest, Math.ceil(affordable / (ROUND_LENGTH * problem.wishes.count * problem.units.count)));
  for (let index = 0; index < rounds && limit.fraction < 1; index++) {
    const classes = Math.max(1, leader.openClasses);
    const gap = Math.max(0, ceiling - leader.coarseObjective);
    const isWild = index >= PLAIN_ROUNDS && index % 2 === 1;
    const heat = Math.min(
      isWild ? Infinity : HEAT.most * request,
      HEAT.usual * request + (HEAT_PER_GAP * gap) / classes,
    );
    const stamina = Math.min(1, Math.sqrt(affordable / classes / RECOVERY));
    const tries = Math.floor(affordable / rounds / (TRY_LENGTH * classes ** 2));
    const round = {
      end: 1 - ((1 - SCOUTING) * (rounds - 1 - index)) / rounds,
      heat: heat * Math.max(0.25, stamina),
      // Near the goal, a short cooling reaches it almost as often as a long one, and the first to do so ends the stage.
      tries: isWarm || gap / classes >= NEAR_GOAL ? 1 : Math.max(1, Math.min(MOST_TRIES, tries)),
      goal: isWild ? Infinity : goal,
      allowsOverfill: index < PLAIN_ROUNDS || index % 3 !== 0,
    };
    if (isWild || (index > 0 && !isWarm)) records.restart();
    yield* stagesOf(round, problem, limit, leader);
  }
}

/** The score has two scales, so a round cools through both: requests and classes first, then forms and balance. */
function* stagesOf(round: Round, { fineScale }: Problem, limit: Limit, leader: Snapshot): Generator<Stage> {
  const { end, heat, tries, goal, allowsOverfill } = round;
  /** A stage that takes a share of what is left of the round. */
  const stage = (share: number, hot: number, cold: number, classShare: number, polishShare: number): Stage => {
    const start = limit.fraction;
    const until = end - (1 - share) * (end - start);
    return {
      start,
      end: until,
      hot,
      cold,
      classShare,
      polishShare,
      allowsOverfill,
      isFresh: false,
      leniency: 0,
      goal: Infinity,
    };
  };
  // Each class is misplaced with a chance of about exp(-REQUEST / T), so here less than one in the school is.
  const frost = Math.min(heat / 2, REQUEST / Math.log(10 + leader.openClasses));
  // Where forms weigh nearly as much as requests, they are part of placing.
  const leniency = Math.max(0, 1 - (5 * fineScale) / REQUEST);
  for (let done = 0; done < tries && leader.coarseObjective < goal; done++) {
    yield { ...stage(PLACING / (tries - PLACING * done), heat, frost, 0.9, 0), isFresh: done > 0, leniency, goal };
  }

  const tepid = leader.coarseObjective >= goal ? 1.5 * fineScale : frost;
  const mild = Math.min(tepid, 0.35 * fineScale);
  const cool = mild / 3;
  yield stage(0.45, tepid, mild, 0.6, 0.2);
  yield stage(0.85, mild, cool, 0.25, 0.45);
  yield { ...stage(1, cool, cool / 2, 0.2, 0.45), allowsOverfill: false };
}
