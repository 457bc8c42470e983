import { NONE } from "../../../problem/problem.ts";
import type { Operator } from "../operator.ts";
import { ANYWHERE, anyOpenUnit, unitQuota } from "../picks.ts";
import { relatedUnit } from "../relatedness.ts";

/** Shaw removal: classes that share many students, and so stand in each other's way. */
export const relatedClasses: Operator = {
  name: "related-classes",
  level: "classes",
  apply(state) {
    state.removeUnit(anyOpenUnit(state));
    for (let left = unitQuota(state) - 1; left > 0; left--) {
      const unit = relatedUnit(state, state.unplaced.pick(state.random), ANYWHERE);
      if (unit !== NONE) state.removeUnit(unit);
    }
  },
};
