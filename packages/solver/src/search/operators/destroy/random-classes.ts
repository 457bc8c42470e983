import type { Operator } from "../operator.ts";
import { anyOpenUnit, unitQuota } from "../picks.ts";

/** Removes classes at random, and offers the repair one more, open or not. */
export const randomClasses: Operator = {
  name: "random-classes",
  level: "classes",
  apply(state) {
    for (let left = unitQuota(state) - 1; left > 0; left--) state.removeUnit(anyOpenUnit(state));
    state.removeUnit(state.random.below(state.problem.units.count));
  },
};
