import type { Incumbents } from "./incumbents.ts";
import type { Operators } from "./operators/index.ts";
import type { Operator } from "./operators/operator.ts";
import { Roulette } from "./roulette.ts";
import { evenOut } from "./seats/even-out.ts";
import { followAndReseat } from "./seats/recall.ts";
import { settleSizes } from "./seats/sizes.ts";
import type { SearchState } from "./state.ts";
import type { Outcome, Statistics } from "./statistics.ts";

/** What the parts of one run share. */
export interface SearchContext {
  state: SearchState;
  operators: Operators;
  incumbents: Incumbents;
  statistics: Statistics;
}

/** Algorithm 1 of Kristiansen and Stidsen, over the operators of one level. */
export class Alns {
  readonly #context: SearchContext;
  readonly #level: Operator["level"];
  readonly #destroy: Roulette<Operator>;
  readonly #repair: Roulette<Operator>;

  constructor(context: SearchContext, level: Operator["level"]) {
    const { operators, state } = context;
    const wheelOf = (all: readonly Operator[]): Roulette<Operator> =>
      new Roulette(
        all.filter((operator) => operator.level === level),
        state.params.selection,
      );
    this.#context = context;
    this.#level = level;
    this.#destroy = wheelOf(operators.destroy);
    this.#repair = wheelOf(operators.repair);
  }

  iterate(): void {
    const { state, incumbents, statistics } = this.#context;
    const { effort, merit, random, plan, params } = state;
    const leastGain = state.drawLeastGain();
    const destroy = this.#destroy.draw(random);
    const repair = this.#repair.draw(random);

    destroy.apply(state);
    repair.apply(state);

    let outcome: Outcome = "rejected";
    if (this.#complete(leastGain) && state.merit - merit >= leastGain) {
      plan.commit();
      outcome = incumbents.judge(state.merit - merit);
    } else {
      plan.undo();
    }

    this.#destroy.credit(params.selection.rewards[outcome], state.effort - effort);
    this.#repair.credit(params.selection.rewards[outcome], state.effort - effort);
    statistics.countMove(destroy, outcome);
    statistics.countMove(repair, outcome);
  }

  /** Seats the students after a move. It returns false, having seated no one, if the forecast says not to bother. */
  #complete(leastGain: number): boolean {
    const { state } = this.#context;
    const { problem, params, random, seater } = state;
    if (this.#level === "classes") {
      if (!state.placement.hasChanged) return false;
      const doubt = (params.forecast.doubt * problem.scale.request) / problem.units.count / random.next();
      if (state.forecast.gainSinceCommit() + doubt < leastGain) return false;
      seater.isOptimistic = random.chance(params.seating.optimism);
      followAndReseat(state);
      evenOut(state);
    }
    settleSizes(state);
    seater.isOptimistic = false;
    return true;
  }
}
