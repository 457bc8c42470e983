import { lowestBlock } from "../../../model/masks.ts";
import { NONE } from "../../problem/problem.ts";
import type { State } from "../../state/state.ts";
import type { Operator } from "../operator.ts";
import { anyOpenUnit, unitQuota } from "../picks.ts";
import { openBest } from "../placing.ts";
import { relatedUnit } from "../relatedness.ts";

/** Forces a class into another block, and removes the classes there that it would clash with most. */
export const displace: Operator = {
  name: "displace",
  level: "classes",
  apply(state) {
    const { layout, random } = state;
    const unit = layout.missing.size > 0 && random.chance(0.5) ? layout.missing.pick(random) : anyOpenUnit(state);
    forceIn(state, unit);
  },
};

/** Puts a unit into a random block where it is not now, whatever rules and students stand in the way. */
export function forceIn(state: State, unit: number): void {
  const { problem, layout, random } = state;
  const home = layout.blocks[unit];
  const elsewhere = problem.units.allowed[unit] & ~home;
  if (elsewhere === 0) return;
  const block = random.block(elsewhere);
  layout.place(unit, 0);
  for (let left = unitQuota(state) - 1; left > 0; left--) {
    const rival = relatedUnit(state, unit, block);
    if (rival !== NONE) state.removeUnit(rival);
  }
  makeRoom(state, unit, block);
  openBest(state, unit, block);
}

/** Removes units until the rules let `unit` into `block`: those that hold its resources, then any above `maxClasses`. */
function makeRoom(state: State, unit: number, block: number): void {
  const { problem, layout, random } = state;
  const { resources, classes } = problem.units;
  const used = resources.used[unit];
  for (let index = 0; index < used.length; index++) {
    const users = resources.users[used[index]];
    const first = random.below(users.length);
    for (let step = 0; step < users.length && layout.lacks(unit, index, lowestBlock(block)); step++) {
      const user = users[(first + step) % users.length];
      if ((layout.blocks[user] & block) !== 0) state.removeUnit(user);
    }
  }
  while (layout.open.size > 0 && layout.openClasses + classes[unit].length > problem.maxClasses) {
    state.removeUnit(layout.open.pick(random));
  }
}
