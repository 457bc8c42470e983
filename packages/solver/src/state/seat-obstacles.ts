import type { Mask } from "../model/masks.ts";
import { NONE } from "../problem/problem.ts";
import type { Seating } from "./seating.ts";

/** What can keep a student out of a class. Each cause is one bit, so that a set of them costs nothing to make. */
export const SEAT_OBSTACLE = {
  /** R1: the student is unavailable in one of its blocks. */
  unavailable: 1,
  /** R1: the student has another class in one of its blocks. */
  clash: 2,
  /** R3: the student has as many classes as requests. */
  seatLimit: 4,
  /** R4: the class has no seat left. */
  full: 8,
  /** R5: the student is locked to another class of the course. */
  locked: 16,
} as const;

/** The obstacles that go away when the student's own seats change. */
export const OWN_SEATS = SEAT_OBSTACLE.clash | SEAT_OBSTACLE.seatLimit;

/** The obstacles that are the same for all classes in the same blocks. */
export const BY_BLOCKS = SEAT_OBSTACLE.unavailable | SEAT_OBSTACLE.clash;

/**
 * What keeps a wish out of a class of its course, once it has given up any seat that it has; 0 if nothing does. This is
 * the one statement of what is in the way of a seat. A caller masks out the obstacles that it knows how to move, and
 * takes any other for a no.
 *
 * @param blocks - Where the class is, or would be.
 */
export function seatObstacles(
  seating: Seating,
  wish: number,
  klass: number,
  blocks: Mask = seating.blocks[klass],
): number {
  const { students, wishes } = seating.problem;
  const student = wishes.student[wish];
  const own = seating.seatOf[wish];
  let obstacles = 0;
  if ((blocks & students.unavailable[student]) !== 0) obstacles |= SEAT_OBSTACLE.unavailable;
  if ((blocks & seating.busy[student] & ~seating.blocksOf(wish)) !== 0) obstacles |= SEAT_OBSTACLE.clash;
  if (own === NONE && seating.seatCount[student] >= students.requestCount[student])
    obstacles |= SEAT_OBSTACLE.seatLimit;
  if (!seating.hasRoomFor(wish, klass)) obstacles |= SEAT_OBSTACLE.full;
  if (own !== klass && seating.isLocked(wish)) obstacles |= SEAT_OBSTACLE.locked;
  return obstacles;
}

/** Whether a wish may have a seat in a class, or if the class is full, a place on its waiting list. */
export function mayJoin(seating: Seating, wish: number, klass: number, blocks: Mask = seating.blocks[klass]): boolean {
  return (seatObstacles(seating, wish, klass, blocks) & ~SEAT_OBSTACLE.full) === 0;
}

/** Whether a seated wish's class stays valid without it. */
export function mayLeave(seating: Seating, wish: number): boolean {
  const klass = seating.seatOf[wish];
  return seating.size[klass] > seating.problem.classes.minSize[klass] && !seating.isLocked(wish);
}
