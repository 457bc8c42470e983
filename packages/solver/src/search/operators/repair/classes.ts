import { countBlocks } from "../../../model/masks.ts";
import { fits, freeBlocks, setPlaces } from "../../../state/block-obstacles.ts";
import type { SearchState } from "../../state.ts";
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
    const { unplaced, random } = state;
    while (unplaced.size > 0) {
      const unit = unplaced.pick(random);
      open(state, unit, random.chance(state.params.repair.blindClosing) ? 0 : blindBlocks(state, unit));
    }
  },
};

/** Half the time a unit keeps what it can of its old blocks, so that not everything changes at once. */
function blindBlocks({ problem, placement, taboo, random }: SearchState, unit: number): number {
  const span = problem.units.span[unit];
  const free = freeBlocks(placement, unit) & ~taboo[unit];
  if (countBlocks(free) < span) return 0;
  const places = setPlaces(placement, unit)?.filter((blocks) => fits(placement, unit, blocks, free));
  if (places) return places.length > 0 ? random.pick(places) : 0;
  let blocks = random.chance(0.5) ? placement.committedBlocks[unit] & free : 0;
  while (countBlocks(blocks) < span) blocks |= random.block(free & ~blocks);
  return blocks;
}
