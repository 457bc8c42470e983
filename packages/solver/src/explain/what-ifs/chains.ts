import type { Budget } from "../../model/budget.ts";
import { NONE } from "../../problem/problem.ts";
import { mayLeave, OWN_SEATS, SEAT_OBSTACLE, seatObstacles } from "../../state/seat-obstacles.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { clashesOf, givenReservesOf, membersOf } from "../seats.ts";

/** How many times in a row a move may displace a seat. */
const LONGEST_CHAIN = 2;

/**
 * Gives a wish a seat by a short chain of moves in which nobody loses a request: the student's clashing classes are
 * exchanged for others of the same courses, and one student may leave a full class for another of its course.
 * Returns false, and changes nothing, if it finds no chain that keeps the rules and loses no points.
 */
export function grant(plan: WorkingPlan, wish: number, budget: Budget): boolean {
  const { seating, problem } = plan;
  const least = seating.score - problem.scale.tolerance;
  const pays = (): boolean => seating.score >= least && seating.seatOf[wish] !== NONE;
  return seatByShortestChain(new Chain(plan, budget), wish, pays);
}

/** As `grant`, into one class and whatever it costs in points. */
export function grantIn(plan: WorkingPlan, wish: number, klass: number, budget: Budget): boolean {
  return seatByShortestChain(new Chain(plan, budget), wish, () => plan.seating.seatOf[wish] === klass, klass);
}

function seatByShortestChain(chain: Chain, wish: number, isDone: () => boolean, into?: number): boolean {
  for (let length = 0; length <= LONGEST_CHAIN; length++) {
    if (chain.seat(wish, { length, mayEvict: true, settled: [], into }, isDone)) return true;
  }
  return false;
}

interface Reach {
  length: number;
  mayEvict: boolean;
  /** The classes that this chain has seated someone in. Leaving one again would go in circles. */
  settled: readonly number[];
  /** The only class to try, if not all of the course. */
  into?: number;
}

/** Each step takes `rest`, the remainder of the chain, and is undone if that fails. */
class Chain {
  readonly #plan: WorkingPlan;
  readonly #budget: Budget;

  constructor(plan: WorkingPlan, budget: Budget) {
    this.#plan = plan;
    this.#budget = budget;
  }

  seat(wish: number, reach: Reach, rest: () => boolean): boolean {
    const plan = this.#plan;
    const { seating } = plan;
    const { wishes, courses } = plan.problem;
    const course = wishes.course[wish];
    const movable = OWN_SEATS | (reach.mayEvict && reach.length > 0 ? SEAT_OBSTACLE.full : 0);
    const canGiveWay = (clash: number): boolean =>
      (wishes.isRequest[clash] === 0 || (reach.length > 0 && clash !== wishes.firstAlternative[wish])) &&
      mayLeave(seating, clash) &&
      !reach.settled.includes(seating.seatOf[clash]);
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (seating.blocks[klass] === 0 || klass !== (reach.into ?? klass)) continue;
      this.#budget.spend(1);
      if (this.#budget.spent) return false;
      if ((seatObstacles(seating, wish, klass) & ~movable) !== 0 || reach.settled.includes(klass)) continue;
      const clashes = clashesOf(plan, wish, seating.blocks[klass]);
      if (clashes.every(canGiveWay) && plan.attempt(() => this.#enter(wish, klass, clashes, reach, rest))) return true;
    }
    return false;
  }

  #enter(wish: number, klass: number, clashes: readonly number[], reach: Reach, rest: () => boolean): boolean {
    const { seating, problem } = this.#plan;
    const evicts = seating.size[klass] >= seating.capacity[klass];
    const next = { length: reach.length - 1, mayEvict: reach.mayEvict && !evicts, settled: [...reach.settled, klass] };
    for (const clash of clashes) seating.unseat(clash);
    seating.seat(wish, klass);
    const displaced = clashes.filter((clash) => problem.wishes.isRequest[clash] === 1);
    const reseat = (index: number): boolean => {
      if (index < displaced.length) return this.seat(displaced[index], next, () => reseat(index + 1));
      return (
        this.#shedReserve(problem.wishes.student[wish]) && (evicts ? this.#evict(wish, klass, next, rest) : rest())
      );
    };
    return reseat(0);
  }

  /** R3 allows no more classes than requests. */
  #shedReserve(student: number): boolean {
    const { seating, problem } = this.#plan;
    if (seating.seatCount[student] <= problem.students.requestCount[student]) return true;
    const reserve = givenReservesOf(this.#plan, student).find((wish) => mayLeave(seating, wish));
    if (reserve !== undefined) seating.unseat(reserve);
    return reserve !== undefined;
  }

  #evict(newcomer: number, klass: number, reach: Reach, rest: () => boolean): boolean {
    const plan = this.#plan;
    const { seating, problem } = plan;
    if (!seating.openClasses.hasFreeSeat(problem.classes.course[klass])) return false;
    return membersOf(plan, klass).some(
      (other) =>
        other !== newcomer &&
        mayLeave(seating, other) &&
        plan.attempt(() => {
          seating.unseat(other);
          return this.seat(other, reach, rest);
        }),
    );
  }
}
