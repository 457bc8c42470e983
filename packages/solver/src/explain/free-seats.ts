import { sumOf } from "../model/collections.ts";
import { BY_BLOCKS, mayLeave, OWN_SEATS, SEAT_OBSTACLE, seatObstacles } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { clashesOf, classesByBlocks, givenReservesOf, unmetOf } from "./seats.ts";

/** A seat that a student could take without anyone else moving. */
export interface FreeSeat {
  class: number;
  /** The reserves to give up for it: its own and those that clash with it, or else one if the student may have no more classes. */
  insteadOf: number[];
  gain: number;
}

/**
 * The best free seat for an unmet request. Of equals, that in the first class.
 *
 * @param groups - Its course's entry of `classesByBlocks`.
 */
export function bestFreeSeat(plan: WorkingPlan, wish: number, groups: readonly number[][]): FreeSeat | undefined {
  const { problem, seating } = plan;
  if (!seating.openClasses.hasFreeSeat(problem.wishes.course[wish])) return undefined;
  const spare = givenReservesOf(plan, problem.wishes.student[wish]).filter((reserve) => mayLeave(seating, reserve));
  let best: FreeSeat | undefined;
  for (const group of groups) {
    const clashes = clashesOf(plan, wish, seating.blocks[group[0]]);
    if (!clashes.every((clash) => spare.includes(clash))) continue;
    for (const klass of group) {
      const obstacles = seatObstacles(seating, wish, klass);
      const firm = obstacles & ~OWN_SEATS;
      if ((firm & (BY_BLOCKS | SEAT_OBSTACLE.full)) !== 0) break;
      if (firm !== 0) continue;
      for (const insteadOf of obstacles === 0 || clashes.length > 0 ? [clashes] : spare.map((reserve) => [reserve])) {
        const loss = sumOf(insteadOf, (reserve) => seating.worth(reserve, seating.seatOf[reserve], 1));
        const gain = seating.worth(wish, klass, 1) + seating.fairnessWorth(wish) - loss;
        if (!best || (gain - best.gain || best.class - klass) > 0) best = { class: klass, insteadOf, gain };
      }
    }
  }
  return best;
}

/**
 * Grants every request that has a free seat and costs no points. A search that is cut short can leave such seats,
 * and "the weights favour leaving it" would then be a false reason. Returns how many it granted.
 */
export function takeFreeSeats(plan: WorkingPlan): number {
  const { problem, seating } = plan;
  let taken = 0;
  // A seat that is taken changes what the others are worth.
  for (let before = -1; taken > before; ) {
    before = taken;
    const groups = classesByBlocks(plan);
    for (let student = 0; student < problem.students.count; student++) {
      for (const wish of unmetOf(plan, student)) {
        const seat = bestFreeSeat(plan, wish, groups[problem.wishes.course[wish]]);
        if (!seat || seat.gain < -problem.scale.tolerance) continue;
        for (const reserve of seat.insteadOf) seating.unseat(reserve);
        seating.seat(wish, seat.class);
        taken++;
      }
    }
  }
  plan.commit();
  return taken;
}
