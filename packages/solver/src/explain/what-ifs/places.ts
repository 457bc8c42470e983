import { sumOf } from "../../model/collections.ts";
import { bitsOf, type Mask, maskOf } from "../../model/masks.ts";
import { allowedPatterns } from "../../model/patterns.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { attendableBlocks, waitingFor } from "../seats.ts";
import { rankBy } from "./trial.ts";

export interface Place {
  blocks: Mask;
  /** How many who wait for the course are free then. */
  comers: number;
}

/** Sets of blocks of the right shape for a class, within some of its allowed ones. Those with the most comers are first. */
export function placesWithin(plan: WorkingPlan, klass: number, within: Mask): Place[] {
  const { school, classes } = plan.problem;
  const terms = school.classes[klass];
  const attendable = waitingFor(plan, classes.course[klass]).map((wish) => attendableBlocks(plan, wish, klass));
  const comersTo = (blocks: Mask): number => sumOf(attendable, (own) => Number((blocks & ~own) === 0));
  const ranked = rankBy(bitsOf(within & maskOf(terms.blocks, school.blocks)), (block) => 1 + comersTo(block));
  const patterns = allowedPatterns(terms)
    ?.map((pattern) => maskOf(pattern, school.blocks))
    .filter((blocks) => (blocks & ~within) === 0);
  const runs = ranked.slice(terms.span - 1).map((_, start) => sumOf(ranked.slice(start, start + terms.span), Number));
  return rankBy(
    (patterns ?? runs).map((blocks) => ({ blocks, comers: comersTo(blocks) })),
    ({ comers }) => 1 + comers,
  );
}
