import type { Student } from "../model/school.ts";
import { canLeave, type Draft, isAway, isFull, type Room } from "./draft.ts";

/** A seat that a student could take without anyone else moving. */
export interface FreeSeat {
  room: Room;
  /** The reserve to give up for it, when the student already has as many classes as requests. */
  insteadOf?: Room;
  gain: number;
}

/** The course's classes that have room, and lie where the student has nothing else. */
export function roomsOpenTo(draft: Draft, student: Student, course: string): Room[] {
  return draft
    .roomsFor(course)
    .filter((room) => !isFull(room) && !isAway(student, room) && draft.clashesOf(student, room).length === 0);
}

export function bestFreeSeat(draft: Draft, student: Student, course: string): FreeSeat | undefined {
  const seats = roomsOpenTo(draft, student, course).flatMap((room): FreeSeat[] => {
    const gain = draft.worthOf(student, room);
    if (draft.roomsOf(student).length < student.requests.length) return [{ room, gain }];
    const spare = draft.reservesOf(student).filter((reserve) => canLeave(student, reserve));
    return spare.map((insteadOf) =>
      draft.explore(() => {
        draft.unseat(student, insteadOf);
        return { room, insteadOf, gain: gain - draft.worthOf(student, insteadOf) };
      }),
    );
  });
  return seats.sort((first, second) => second.gain - first.gain)[0];
}

/**
 * Grants every request that has a free seat and costs no points. A search that is cut short can leave such seats,
 * and "the weights favour leaving it" would then be a false reason. Returns how many it granted.
 */
export function takeFreeSeats(draft: Draft): number {
  let taken = 0;
  for (const student of draft.school.students) {
    for (const course of draft.unmetOf(student)) {
      const seat = bestFreeSeat(draft, student, course);
      if (!seat || seat.gain < -draft.rounding) continue;
      if (seat.insteadOf) draft.unseat(student, seat.insteadOf);
      draft.seat(student, seat.room);
      taken++;
    }
  }
  // A seat that is taken changes what the others are worth.
  return taken > 0 ? taken + takeFreeSeats(draft) : 0;
}
