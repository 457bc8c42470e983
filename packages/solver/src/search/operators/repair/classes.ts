import { countBlocks, randomBlock } from "../../masks.ts";
import type { Operator } from "../operator.ts";
import { type Bid, open, openBest, openByUrgency } from "../placing.ts";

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

/**
 * Gives each class random blocks, or leaves it closed. It rarely wins, but it reaches plans that the forecast misjudges.
 */
export const blindClasses: Operator = {
  name: "blind-classes",
  level: "classes",
  apply(state) {
    const { problem, layout, unplaced, random } = state;
    while (unplaced.size > 0) {
      const unit = unplaced.pick(random);
      const free = layout.freeBlocks(unit) & ~state.taboo[unit];
      const fate = random.next();
      let blocks = 0;
      if (fate > 0.25 && countBlocks(free) >= problem.units.span[unit]) {
        const home = fate > 0.6 ? layout.committedBlocks[unit] : 0;
        blocks = home & free;
        while (countBlocks(blocks) < problem.units.span[unit]) blocks |= randomBlock(free & ~blocks, random);
      }
      open(state, unit, blocks);
    }
  },
};
