import { isSingleBlock } from "../../../model/masks.ts";
import { NONE } from "../../../problem/problem.ts";
import { fits } from "../../../state/block-obstacles.ts";
import type { Operator } from "../operator.ts";
import { anyOpenUnit } from "../picks.ts";
import { relatedUnit } from "../relatedness.ts";

/** A Kempe chain: classes in two blocks, linked by shared students, all of which must change to the other block. */
export const blockChain: Operator = {
  name: "block-chain",
  level: "classes",
  apply(state) {
    const { problem, placement, random, unplaced } = state;
    const first = anyOpenUnit(state);
    const home = placement.blocks[first];
    const elsewhere = problem.units.allowed[first] & ~home;
    if (home === 0 || elsewhere === 0 || !isSingleBlock(home)) return;
    const pair = home | random.block(elsewhere);
    state.removeUnit(first, home);
    for (let left = random.between(1, state.params.destroy.longestChain); left > 0; left--) {
      const link = unplaced.pick(random);
      const unit = relatedUnit(state, link, pair & ~state.taboo[link]);
      if (unit !== NONE) state.removeUnit(unit, placement.blocks[unit]);
    }
    for (let index = unplaced.size - 1; index >= 0; index--) {
      const unit = unplaced.items[index];
      const target = pair & ~state.taboo[unit];
      if (placement.committedBlocks[unit] === 0 || !isSingleBlock(target) || !fits(placement, unit, target)) continue;
      unplaced.delete(unit);
      placement.place(unit, target);
    }
  },
};
