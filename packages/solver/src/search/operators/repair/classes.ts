import type { Operator } from "../operator.ts";
import { type Bid, openBest, openByUrgency } from "../placing.ts";

const byGain = (bid: Bid): number => bid.gain;
const byRegret = (bid: Bid): number => bid.regret;

/** Opens the class that gains most, in its best block, and looks again. */
export const greedyClasses: Operator = {
  name: "greedy-classes",
  level: "classes",
  apply: (state) => openByUrgency(state, byGain),
};

/** Opens first the class that would lose most by having to take its second-best block (Potvin and Rousseau, 1993). */
export const regretClasses: Operator = {
  name: "regret-classes",
  level: "classes",
  apply: (state) => openByUrgency(state, byRegret),
};

/** Gives each class its best block, in random order. It looks at each class once, so it is the cheapest. */
export const shuffledClasses: Operator = {
  name: "shuffled-classes",
  level: "classes",
  apply(state) {
    while (state.unplaced.size > 0) openBest(state, state.unplaced.pick(state.random));
  },
};
