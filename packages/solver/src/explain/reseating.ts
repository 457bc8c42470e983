import { Budget } from "../model/budget.ts";
import { groupBy } from "../model/collections.ts";
import type { Student } from "../model/school.ts";
import { grant } from "./chains.ts";
import { canLeave, type Draft, isAway, isFull, type Room } from "./draft.ts";

const STEPS_PER_REQUEST = 1_500;
/** A change frees few seats, so there is no use in trying every one of thousands who want them. */
const MOST_REQUESTS_TRIED = 120;

/** A course that a student named and does not have. */
export interface Wish {
  student: Student;
  course: string;
}

/** Adapts a plan to a change, and takes care to claim for the change nothing that could be had without it. */
export class Reseating {
  /** Once it is spent, nothing more is granted, and what was worked out meanwhile must not be used. */
  budget = new Budget(Infinity);
  readonly #draft: Draft;
  readonly #waiting: ReadonlyMap<string, Student[]>;
  readonly #withinReach = new Map<Student, Map<string, boolean>>();

  constructor(draft: Draft) {
    this.#draft = draft;
    this.#waiting = groupBy(draft.school.students, (student) => draft.unmetOf(student));
  }

  /** The students whose request for a course is unmet in the plan. */
  waitingFor(course: string): readonly Student[] {
    return this.#waiting.get(course) ?? [];
  }

  /** The unmet requests that more room in a course could serve: those for it, and those of its students. */
  wishesAround(course: string): Wish[] {
    const draft = this.#draft;
    const members = draft.roomsFor(course).flatMap(({ students }) => [...students]);
    const wishes = [
      ...this.waitingFor(course).map((student) => ({ student, course })),
      ...members.flatMap((student) => draft.unmetOf(student).map((other) => ({ student, course: other }))),
    ];
    return this.outOfReach(wishes.slice(0, MOST_REQUESTS_TRIED));
  }

  /** Leaves out the wishes that a chain can grant as things are. Call it before the draft is changed. */
  outOfReach(wishes: readonly Wish[]): Wish[] {
    return wishes.filter((wish) => {
      const known = this.#withinReach.get(wish.student) ?? new Map<string, boolean>();
      this.#withinReach.set(wish.student, known);
      if (!known.has(wish.course))
        known.set(
          wish.course,
          this.#draft.explore(() => this.grantAll([wish]) > 0),
        );
      return !known.get(wish.course);
    });
  }

  /** Grants what it can, in order, and returns how many. `until` ends it early. */
  grantAll(wishes: readonly Wish[], until: () => boolean = () => false): number {
    let granted = 0;
    for (const { student, course } of wishes) {
      if (until() || this.budget.spent) break;
      if (grant(this.#draft, student, course, new Budget(STEPS_PER_REQUEST, this.budget))) granted++;
    }
    return granted;
  }

  /** Moves students over from the course's other classes, up to the minimum size and then for as long as it pays. */
  evenOut(room: Room): void {
    const draft = this.#draft;
    const others = draft.roomsFor(room.terms.course).filter((other) => other !== room);
    const seats = others.flatMap((from) => [...from.students].map((student) => ({ student, from })));
    for (const mustGrow of [false, true]) {
      for (const { student, from } of seats) {
        if (isFull(room) || (mustGrow && room.students.size >= room.terms.minSize)) return;
        if (!from.students.has(student) || !canLeave(student, from) || isAway(student, room)) continue;
        if (draft.clashesOf(student, room).some((clash) => clash !== from)) continue;
        const before = draft.gain;
        draft.attempt(() => {
          draft.unseat(student, from);
          draft.seat(student, room);
          return mustGrow || draft.gain > before + draft.rounding;
        });
      }
    }
  }
}
