import type { Operator } from "../operator.ts";
import { anyOpenUnit, unitQuota } from "../picks.ts";

/**
 * Shaw removal of the less related: classes of one block, which share no seated student. Each must find another block,
 * so they can leave together.
 */
export const unrelatedClasses: Operator = {
  name: "unrelated-classes",
  level: "classes",
  apply(state) {
    const first = anyOpenUnit(state);
    const blocks = state.placement.blocks[first];
    const quota = unitQuota(state);
    state.removeUnit(first, blocks);
    for (let attempt = 0; attempt < state.params.destroy.unitDraws && state.unplaced.size < quota; attempt++) {
      const unit = anyOpenUnit(state);
      if ((state.placement.blocks[unit] & blocks) !== 0) state.removeUnit(unit);
    }
  },
};
