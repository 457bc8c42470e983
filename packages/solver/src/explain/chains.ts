import type { Budget } from "../model/budget.ts";
import type { Student } from "../model/school.ts";
import { canLeave, type Draft, isAway, isFull, isLocked, type Room } from "./draft.ts";

/** How many times in a row a move may displace a seat. */
const LONGEST_CHAIN = 2;

/**
 * Gives a student a course by a short chain of moves in which nobody loses a request: the student's clashing classes
 * are exchanged for others of the same courses, and one student may leave a full class for another of its course.
 * Returns false, and changes nothing, if it finds no chain that keeps the rules and loses no points.
 */
export function grant(draft: Draft, student: Student, course: string, budget: Budget): boolean {
  const before = draft.gain;
  const pays = (): boolean => draft.gain >= before - draft.rounding;
  const chain = new Chain(draft, budget);
  for (let length = 0; length <= LONGEST_CHAIN; length++) {
    if (chain.seat(student, course, { length, mayEvict: true, settled: [] }, pays)) return true;
  }
  return false;
}

interface Reach {
  length: number;
  mayEvict: boolean;
  /** The classes that this chain has seated someone in. Leaving one again would go in circles. */
  settled: readonly Room[];
}

/** Each step takes `rest`, the remainder of the chain, and is undone if that fails. */
class Chain {
  readonly #draft: Draft;
  readonly #budget: Budget;

  constructor(draft: Draft, budget: Budget) {
    this.#draft = draft;
    this.#budget = budget;
  }

  seat(student: Student, course: string, reach: Reach, rest: () => boolean): boolean {
    const draft = this.#draft;
    for (const room of draft.roomsFor(course)) {
      this.#budget.spend(1);
      if (this.#budget.spent) return false;
      if (isAway(student, room) || reach.settled.includes(room)) continue;
      if (isFull(room) && !(reach.mayEvict && reach.length > 0)) continue;
      const clashes = draft.clashesOf(student, room);
      if (clashes.some((clash) => !canLeave(student, clash) || reach.settled.includes(clash))) continue;
      if (reach.length === 0 && clashes.some(({ terms }) => !student.reserves.includes(terms.course))) continue;
      if (draft.attempt(() => this.#enter(student, room, clashes, reach, rest))) return true;
    }
    return false;
  }

  #enter(student: Student, room: Room, clashes: readonly Room[], reach: Reach, rest: () => boolean): boolean {
    const draft = this.#draft;
    const evicts = isFull(room);
    const next = { length: reach.length - 1, mayEvict: reach.mayEvict && !evicts, settled: [...reach.settled, room] };
    for (const clash of clashes) draft.unseat(student, clash);
    draft.seat(student, room);
    const displaced = clashes.map(({ terms }) => terms.course).filter((course) => !student.reserves.includes(course));
    const reseat = (index: number): boolean => {
      if (index < displaced.length) return this.seat(student, displaced[index], next, () => reseat(index + 1));
      return this.#shedReserve(student) && (evicts ? this.#evict(student, room, next, rest) : rest());
    };
    return reseat(0);
  }

  /** R3 allows no more classes than requests. */
  #shedReserve(student: Student): boolean {
    if (this.#draft.roomsOf(student).length <= student.requests.length) return true;
    const reserve = this.#draft.reservesOf(student).find((room) => canLeave(student, room));
    if (reserve) this.#draft.unseat(student, reserve);
    return reserve !== undefined;
  }

  #evict(newcomer: Student, room: Room, reach: Reach, rest: () => boolean): boolean {
    const draft = this.#draft;
    const { course } = room.terms;
    if (draft.roomsFor(course).every(isFull)) return false;
    // Undoing reorders a set, and a chain must come out the same when it is made again for the checker.
    const others = [...room.students].sort((first, second) => (first.id < second.id ? -1 : 1));
    return others.some(
      (other) =>
        other !== newcomer &&
        !isLocked(other, room) &&
        draft.attempt(() => {
          draft.unseat(other, room);
          return this.seat(other, course, reach, rest);
        }),
    );
  }
}
