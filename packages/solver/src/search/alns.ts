import type { Operators } from "./operators/index.ts";
import type { Operator } from "./operators/operator.ts";
import { REQUEST, TOLERANCE } from "./problem/scale.ts";
import type { Records } from "./records.ts";
import { Roulette } from "./roulette.ts";
import { evenOut } from "./seats/even-out.ts";
import { followLayout } from "./seats/follow.ts";
import { seatWaiting, settleSizes } from "./seats/sizes.ts";
import type { State } from "./state/state.ts";

/** What an iteration earns its operators: Ropke and Pisinger's σ1, σ2 and σ3. */
const REWARD = { best: 3, better: 1, worse: 0.3, nothing: 0 };
/** About once in as many iterations as there are units, the forecast gets the benefit of this many requests' doubt. */
const DOUBT = 3;

/** Algorithm 1 of Kristiansen and Stidsen, over the operators of one level. */
export class Alns {
  readonly #state: State;
  readonly #records: Records;
  readonly #level: Operator["level"];
  readonly #destroy: Roulette<Operator>;
  readonly #repair: Roulette<Operator>;

  constructor(state: State, records: Records, operators: Operators, level: Operator["level"]) {
    this.#state = state;
    this.#records = records;
    this.#level = level;
    this.#destroy = new Roulette(operators.destroy.filter((operator) => operator.level === level));
    this.#repair = new Roulette(operators.repair.filter((operator) => operator.level === level));
  }

  iterate(): void {
    const state = this.#state;
    const { effort, merit, random } = state;
    const leastGain = state.drawLeastGain();

    this.#destroy.draw(random).apply(state);
    this.#repair.draw(random).apply(state);
    const isComplete = this.#complete(leastGain);

    const gain = state.merit - merit;
    let reward = REWARD.nothing;
    if (isComplete && gain >= leastGain) {
      state.commit();
      if (this.#records.note()) reward = REWARD.best;
      else if (Math.abs(gain) > TOLERANCE) reward = gain > 0 ? REWARD.better : REWARD.worse;
    } else {
      state.undo();
    }

    this.#destroy.credit(reward, state.effort - effort);
    this.#repair.credit(reward, state.effort - effort);
  }

  /** Seats the students after a move. It returns false, having seated no one, if the forecast says not to bother. */
  #complete(leastGain: number): boolean {
    const state = this.#state;
    if (this.#level === "classes") {
      if (!state.layout.hasChanged) return false;
      const doubt = (DOUBT * REQUEST) / state.problem.units.count / state.random.next();
      if (state.forecast.gainSinceCommit() + doubt < leastGain) return false;
      followLayout(state);
      seatWaiting(state);
      evenOut(state);
    }
    settleSizes(state);
    return true;
  }
}
