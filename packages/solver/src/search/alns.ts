import type { Operators } from "./operators/index.ts";
import type { Operator } from "./operators/operator.ts";
import { REQUEST, TOLERANCE } from "./problem/scale.ts";
import type { Records } from "./records.ts";
import { Roulette } from "./roulette.ts";
import { followLayout } from "./seats/follow.ts";
import { seatWaiting, settleSizes } from "./seats/sizes.ts";
import type { State } from "./state/state.ts";
import { STATS, TUNE } from "./tune.ts";

const REWARD = { best: 3, better: TUNE.rb ?? 1, worse: TUNE.rw ?? 0.3, nothing: 0 };
/** The effort of an iteration that does nothing. */
const OVERHEAD = 60;
const MARGIN = TUNE.margin ?? 0;
const BYPASS = TUNE.bypass ?? 0.005;

interface Level {
  destroy: Roulette;
  repair: Roulette;
}

/** Algorithm 1 of Kristiansen and Stidsen, one iteration at a time. */
export class Alns {
  /** The share of the effort that goes to moving classes; the rest goes to moving students. */
  classShare = 1;

  readonly #state: State;
  readonly #records: Records;
  readonly classes: Level;
  readonly students: Level;
  /** The effort owed to the classes' level; negative when it is the students' turn. */
  #owed = 0;

  constructor(state: State, records: Records, operators: Operators) {
    const wheels = (level: Operator["level"]): Level => ({
      destroy: new Roulette(operators.destroy.filter((operator) => operator.level === level)),
      repair: new Roulette(operators.repair.filter((operator) => operator.level === level)),
    });
    this.#state = state;
    this.#records = records;
    this.classes = wheels("classes");
    this.students = wheels("students");
  }

  iterate(): void {
    const state = this.#state;
    const level = this.#owed >= 0 ? this.classes : this.students;
    const effortBefore = state.effort;
    const before = state.seating.objective;
    // Annealing accepts a loss d with probability exp(-d / T). Drawing the limit first lets a forecast reject early.
    const leastGain = state.temperature * Math.log(state.random.next());

    const d = level.destroy.draw(state.random);
    d.apply(state);
    const r = level.repair.draw(state.random);
    r.apply(state);
    const isComplete = this.#complete(level, leastGain);

    const gain = state.seating.objective - before;
    let reward = REWARD.nothing;
    if (isComplete && gain >= leastGain) {
      state.commit();
      if (this.#records.note()) reward = REWARD.best;
      else if (Math.abs(gain) > TOLERANCE) reward = gain > 0 ? REWARD.better : REWARD.worse;
    } else {
      state.undo();
    }

    const effort = OVERHEAD + state.effort - effortBefore;
    if (TUNE.stats)
      for (const n of [d.name, r.name]) {
        const add = (k: string, v: number) => {
          STATS[`${n} ${k}`] = (STATS[`${n} ${k}`] ?? 0) + v;
        };
        add("n", 1);
        add("real", +isComplete);
        add("acc", +(isComplete && gain >= leastGain));
        add("up", +(isComplete && gain > 50));
        add("effort", effort / 1000);
      }
    level.destroy.credit(reward, effort);
    level.repair.credit(reward, effort);
    this.#owed += effort * (level === this.classes ? this.classShare - 1 : this.classShare);
  }

  /** Seats the students after a move. It returns false, having seated no one, if the move is not worth that. */
  #complete(level: Level, leastGain: number): boolean {
    const state = this.#state;
    if (level === this.classes) {
      if (!state.layout.hasChanged) return false;
      if (!state.random.chance(BYPASS) && state.forecast.gainSinceCommit() < leastGain - MARGIN * REQUEST) return false;
      followLayout(state);
      seatWaiting(state);
    }
    settleSizes(state);
    return true;
  }
}
