import { countBlocks } from "../model/masks.ts";
import { openBest } from "./operators/placing.ts";
import { courseOf } from "./problem/problem.ts";
import { REQUEST } from "./problem/scale.ts";
import { followLayout } from "./seats/follow.ts";
import { seatWaiting, settleSizes } from "./seats/sizes.ts";
import type { State } from "./state/state.ts";

/**
 * Gives closed units their best blocks in one greedy pass, seats the students, and commits. Required units go first,
 * the one with the fewest blocks foremost; then the most wanted.
 */
export function construct(state: State, which: "all" | "required"): void {
  const { problem, layout } = state;
  const { units, courses } = problem;
  const demand = (unit: number): number => courses.demand[courseOf(problem, unit)];
  const freedom = (unit: number): number =>
    units.required[unit] > 0 ? countBlocks(units.allowed[unit]) : problem.blockCount + 1;
  const order = Array.from({ length: units.count }, (_, unit) => unit)
    .filter((unit) => layout.blocks[unit] === 0 && (which === "all" || units.required[unit] > 0))
    .sort((a, b) => freedom(a) - freedom(b) || demand(b) - demand(a));
  // A little noise spreads the classes over blocks that the forecast finds equally good.
  state.temperature = REQUEST / 100;
  for (const unit of order) openBest(state, unit);
  followLayout(state);
  seatWaiting(state);
  settleSizes(state);
  state.commit();
}
