import { sumOf } from "../model/collections.ts";
import { mayLeave, OWN_SEATS, seatObstacles } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { clashesOf, givenReservesOf, unmetOf } from "./seats.ts";

/** A seat that a student could take without anyone else moving. */
export interface FreeSeat {
  class: number;
  /** The reserves to give up for it: those that clash with it, or one if the student may have no more classes. */
  insteadOf: number[];
  gain: number;
}

/** The best free seat for an unmet request. Of equals, that in the first class. */
export function bestFreeSeat(plan: WorkingPlan, wish: number): FreeSeat | undefined {
  const { problem, seating } = plan;
  const { order, firstFull } = seating.openClasses;
  const course = problem.wishes.course[wish];
  const spare = givenReservesOf(plan, problem.wishes.student[wish]).filter((reserve) => mayLeave(seating, reserve));
  const movable = spare.length > 0 ? OWN_SEATS : 0;
  let best: FreeSeat | undefined;
  for (let at = problem.courses.firstClass[course]; at < firstFull[course]; at++) {
    const klass = order[at];
    const obstacles = seatObstacles(seating, wish, klass);
    if ((obstacles & ~movable) !== 0) continue;
    const clashes = obstacles === 0 ? [] : clashesOf(plan, wish, seating.blocks[klass]);
    if (!clashes.every((clash) => spare.includes(clash))) continue;
    for (const insteadOf of obstacles === 0 || clashes.length > 0 ? [clashes] : spare.map((reserve) => [reserve])) {
      const loss = sumOf(insteadOf, (reserve) => seating.worth(reserve, seating.seatOf[reserve], 1));
      const gain = seating.worth(wish, klass, 1) - loss;
      if (!best || (gain - best.gain || best.class - klass) > 0) best = { class: klass, insteadOf, gain };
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
    for (let student = 0; student < problem.students.count; student++) {
      for (const wish of unmetOf(plan, student)) {
        const seat = bestFreeSeat(plan, wish);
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
