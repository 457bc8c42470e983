import type { Mask } from "../../../model/masks.ts";
import { NONE } from "../../../problem/problem.ts";
import { blockObstacles, freeBlocks, unitsBehind } from "../../../state/block-obstacles.ts";
import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";
import { anyOpenUnit, unitQuota } from "../picks.ts";
import { openBest } from "../placing.ts";
import { relatedUnit } from "../relatedness.ts";

/** Forces a class into another block, and removes the classes there that it would clash with most. */
export const displace: Operator = {
  name: "displace",
  level: "classes",
  apply(state) {
    const { placement, random } = state;
    const unit = placement.missing.size > 0 && random.chance(0.5) ? placement.missing.pick(random) : anyOpenUnit(state);
    forceIn(state, unit);
  },
};

/** Puts a unit into a random block where it is not now, whatever rules and students stand in the way. */
export function forceIn(state: SearchState, unit: number): void {
  const { problem, placement, random } = state;
  const home = placement.blocks[unit];
  const elsewhere = problem.units.allowed[unit] & ~home;
  if (elsewhere === 0) return;
  const block = random.block(elsewhere);
  placement.place(unit, 0);
  for (let left = unitQuota(state) - 1; left > 0; left--) {
    const rival = relatedUnit(state, unit, block);
    if (rival !== NONE) state.removeUnit(rival);
  }
  const pattern = problem.units.patterns[unit]?.filter((blocks) => (blocks & block) !== 0);
  makeRoom(state, unit, pattern ? random.pick(pattern) : block);
  openBest(state, unit, block);
}

/** Removes units until the rules let `unit` into some blocks, or no removal can help. */
export function makeRoom(state: SearchState, unit: number, wanted: Mask): void {
  const { placement, random } = state;
  while ((wanted & ~freeBlocks(placement, unit)) !== 0) {
    const [obstacle] = blockObstacles(placement, unit).filter(({ blocks }) => (blocks & wanted) !== 0);
    const rivals = unitsBehind(placement, unit, obstacle, obstacle.blocks & wanted);
    if (rivals.length === 0) return;
    state.removeUnit(random.pick(rivals));
  }
}
