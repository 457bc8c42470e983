import { describeCauses } from "../explain/causes.ts";
import { seatIds } from "../explain/names.ts";
import { clashesOf, givenReservesOf, openClassesOf, wishesOf } from "../explain/seats.ts";
import { grantIn } from "../explain/what-ifs/chains.ts";
import { withClass } from "../explain/what-ifs/trial.ts";
import { Budget } from "../model/budget.ts";
import { NONE } from "../problem/problem.ts";
import { DEFAULT_PARAMS } from "../search/params.ts";
import { Random } from "../search/random.ts";
import { Seater } from "../search/seats/seater.ts";
import { mayLeave, OWN_SEATS, SEAT_OBSTACLE, seatObstacles } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { listOf } from "../text/words.ts";
import type { Draft } from "./draft.ts";
import { type Attempt, Trials } from "./trials.ts";

/** What comes of seating a student in a class. With `addsSeat`, the edit makes the class one seat larger. */
export type SeatMove = Attempt & { class: string; course: string; addsSeat?: true };

const CHAIN_STEPS = 3_000;
/** A course can have hundreds, and a planner looks at few. */
const MOST_CLASSES_TRIED = 12;
const FULL = "full";

/**
 * Tries a student in each open class of the courses that they named, and pins them there. Others may change class to
 * make room, but nobody else is made to give up a course: a class that stays full gets one more seat.
 *
 * @param only - The one class to try.
 * @example
 * seatMoves(draft, "S1").filter((move) => "edit" in move && move.edit.granted > 0);
 */
export function seatMoves(draft: Draft, id: string, only?: string): SeatMove[] {
  const trials = new Trials(draft, { ...draft.pins, seats: draft.pins.seats.filter((pin) => pin.student !== id) });
  const { plan } = trials;
  const { school, wishes } = plan.problem;
  const student = school.students.findIndex((each) => each.id === id);
  return wishesOf(plan, student).flatMap((wish) =>
    openClassesOf(plan, wishes.course[wish])
      .filter(
        (klass) =>
          klass !== plan.seating.seatOf[wish] && (only ?? school.classes[klass].id) === school.classes[klass].id,
      )
      .slice(0, MOST_CLASSES_TRIED)
      .map((klass) => trySeat(draft, trials, wish, klass)),
  );
}

function trySeat({ instance }: Draft, trials: Trials, wish: number, klass: number): SeatMove {
  const { plan } = trials;
  const { school, wishes } = plan.problem;
  const { id, course, maxSize } = school.classes[klass];
  const pin = { student: school.students[wishes.student[wish]].id, class: id };
  const attempt = trials.attempt(() => seat(plan, wish, klass), pin);
  if (!("obstacle" in attempt) || attempt.obstacle !== FULL) return { class: id, course, ...attempt };

  plan.seating.resize(klass, maxSize + 1);
  const enlarged = trials.attempt(() => seat(plan, wish, klass), pin);
  plan.seating.resize(klass, maxSize);
  if ("obstacle" in enlarged) return { class: id, course, ...enlarged };
  const changed = withClass({ instance, school, plan }, klass, { maxSize: maxSize + 1 });
  return { class: id, course, addsSeat: true, edit: { ...enlarged.edit, instance: changed } };
}

/** By a chain in which nobody loses a request if there is one, and else at the cost of the student's own seats. */
function seat(plan: WorkingPlan, wish: number, klass: number): string | undefined {
  const { seating, problem } = plan;
  if (seating.seatOf[wish] !== NONE && !mayLeave(seating, wish)) return heldBy(plan, [wish]);
  const firm = seatObstacles(seating, wish, klass) & ~(OWN_SEATS | SEAT_OBSTACLE.full);
  if ((firm & SEAT_OBSTACLE.held) !== 0) return "The student is pinned or locked to another class of this course.";
  if (firm !== 0) return describeCauses(plan, wish, klass, firm);
  seating.unseat(wish);
  if (grantIn(plan, wish, klass, new Budget(CHAIN_STEPS))) return undefined;

  const student = problem.wishes.student[wish];
  const clashes = clashesOf(plan, wish, seating.blocks[klass]);
  const held = clashes.filter((clash) => !mayLeave(seating, clash));
  if (held.length > 0) return heldBy(plan, held);
  for (const clash of clashes) seating.unseat(clash);
  if ((seatObstacles(seating, wish, klass) & SEAT_OBSTACLE.seatLimit) !== 0) {
    const spare = givenReservesOf(plan, student).findLast((reserve) => mayLeave(seating, reserve));
    if (spare === undefined) return "The student has as many classes as they asked for.";
    seating.unseat(spare);
  }
  if (!seating.hasRoomFor(wish, klass)) return FULL;
  seating.seat(wish, klass);
  const seater = new Seater(seating, DEFAULT_PARAMS, new Random(1));
  seater.mayOverfill = false;
  seater.reseatAround(wish);
  return undefined;
}

function heldBy(plan: WorkingPlan, wishes: readonly number[]): string {
  return `A pin, a lock or a smallest class size keeps the student in ${listOf(seatIds(plan, wishes))}.`;
}
