import { NONE } from "../../problem/problem.ts";
import { OWN_SEATS, SEAT_OBSTACLE, seatObstacles } from "../../state/seat-obstacles.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import type { Seater } from "../seats/seater.ts";

/** The obstacles that another student can remove by leaving the class. */
const CONTESTED = SEAT_OBSTACLE.full | SEAT_OBSTACLE.limit | SEAT_OBSTACLE.lesson;

/** Whether a wish without a seat is kept from another's for want of room, and by nothing but its own seats besides. */
export function contests({ seating }: WorkingPlan, taker: number, giver: number): boolean {
  const klass = seating.seatOf[giver];
  if (klass === NONE || seating.seatOf[taker] !== NONE || seating.isHeld(giver)) return false;
  const obstacles = seatObstacles(seating, taker, klass) & ~OWN_SEATS;
  return obstacles !== 0 && (obstacles & ~CONTESTED) === 0;
}

/**
 * Lets one student take another's place in a class. Both then choose their other seats again: the taker first, or if that
 * will not do, the giver, who may be made good with a seat that the taker had.
 *
 * @param seater - One that overfills no class.
 * @param isWanted - Judges the valid plan that results. The exchange is undone unless it says true.
 */
export function exchange(
  plan: WorkingPlan,
  seater: Seater,
  taker: number,
  giver: number,
  isWanted: () => boolean,
): boolean {
  const { problem, seating } = plan;
  const klass = seating.seatOf[giver];
  const inOrder = (first: number, second: number): boolean =>
    plan.attempt(() => {
      plan.unseatStudent(problem.wishes.student[taker]);
      seating.unseat(giver);
      if (seatObstacles(seating, taker, klass) !== 0) return false;
      seating.seat(taker, klass);
      seater.reseatAround(first);
      seater.reseatAround(second);
      return seating.isValid && isWanted();
    });
  return inOrder(taker, giver) || (couldSwap(plan, taker, giver) && inOrder(giver, taker));
}

/** Whether the giver wishes for a course that the taker has and they have not. */
function couldSwap({ problem, seating }: WorkingPlan, taker: number, giver: number): boolean {
  const { firstWish } = problem.students;
  const { student, course } = problem.wishes;
  for (let had = firstWish[student[taker]]; had < firstWish[student[taker] + 1]; had++) {
    if (seating.seatOf[had] === NONE) continue;
    for (let wanted = firstWish[student[giver]]; wanted < firstWish[student[giver] + 1]; wanted++) {
      if (course[wanted] === course[had] && seating.seatOf[wanted] === NONE) return true;
    }
  }
  return false;
}
