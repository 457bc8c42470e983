import type { Mask } from "../model/masks.ts";
import { taughtAs } from "../problem/lessons.ts";
import { outOfOrder, partnerIn } from "../problem/order.ts";
import { NONE } from "../problem/problem.ts";
import type { SeatGroup } from "../problem/seat-rules.ts";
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
  /** R5 and R11: the student is locked or pinned to another class of the course. */
  held: 16,
  /** R3: the request that this reserve stands in for has a seat, or one of that request's own reserves has. */
  alternative: 32,
  /** R12: the student is barred from the class. */
  barred: 64,
  /** R13 and R14: the class has a student whom this one is kept apart from, or as many with their tag as it may. */
  limit: 128,
  /** R13: someone whom the student must sit with is in another class of the course. */
  together: 256,
  /** R17: the class's lesson has no seat left. */
  lesson: 512,
  /** R18: the class is too early or too late in the year for another that the student has. */
  order: 1024,
} as const;

/** The obstacles that go away when the student's own seats change. */
export const OWN_SEATS =
  SEAT_OBSTACLE.clash | SEAT_OBSTACLE.seatLimit | SEAT_OBSTACLE.alternative | SEAT_OBSTACLE.order;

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
  const { students, wishes, seatRules } = seating.problem;
  const student = wishes.student[wish];
  const own = seating.seatOf[wish];
  let obstacles = 0;
  if ((blocks & students.unavailable[student]) !== 0) obstacles |= SEAT_OBSTACLE.unavailable;
  if ((blocks & seating.busy[student] & ~seating.blocksOf(wish)) !== 0) obstacles |= SEAT_OBSTACLE.clash;
  if (own === NONE && seating.seatCount[student] >= students.requestCount[student])
    obstacles |= SEAT_OBSTACLE.seatLimit;
  if (!seating.hasRoomFor(wish, klass)) obstacles |= SEAT_OBSTACLE.full;
  return seatRules.isRuled[wish] === 0 ? obstacles : obstacles | obstaclesByRule(seating, wish, klass, blocks);
}

/** The obstacles that only a wish with rules of its own can meet. */
function obstaclesByRule(seating: Seating, wish: number, klass: number, blocks: Mask): number {
  const { barredFrom, groupsOf } = seating.problem.seatRules;
  const own = seating.seatOf[wish];
  const { order } = seating.problem;
  let obstacles = 0;
  for (const pair of order.pairsOf[wish]) {
    if ((blocks & outOfOrder(order, wish === pair.first, seating.blocksOf(partnerIn(pair, wish)))) !== 0)
      obstacles = SEAT_OBSTACLE.order;
  }
  if (own === klass) return obstacles;
  if (seating.isHeld(wish)) obstacles |= SEAT_OBSTACLE.held;
  if (own === NONE && seatedAlternative(seating, wish) !== NONE) obstacles |= SEAT_OBSTACLE.alternative;
  if (barredFrom.size > 0 && barredFrom.get(wish)?.includes(klass)) obstacles |= SEAT_OBSTACLE.barred;
  for (const group of groupsOf[wish]) if (keepsOut(seating, group, wish, klass)) obstacles |= SEAT_OBSTACLE[group.kind];
  return obstacles;
}

/** Whether one of a wish's groups keeps it out of a class that it is not in. */
export function keepsOut(seating: Seating, group: SeatGroup, wish: number, klass: number): boolean {
  const { groupSeats, seatOf } = seating;
  if (group.kind === "together") return groupSeats.outside(group, klass) > (seatOf[wish] === NONE ? 0 : 1);
  const excess = groupSeats.inside(group, klass) - group.rule.most;
  return excess > 0 || (excess === 0 && (group.courses.length === 1 || !countsAlready(seating, group, wish, klass)));
}

/** Whether the student has another class of the same lesson. That is a clash, and they would not count twice. */
function countsAlready({ problem, seatOf }: Seating, group: SeatGroup, wish: number, klass: number): boolean {
  const { students, wishes, lessons, seatRules } = problem;
  const student = wishes.student[wish];
  for (let other = students.firstWish[student]; other < students.firstWish[student + 1]; other++) {
    const isThere = seatOf[other] !== NONE && lessons.ofClass[seatOf[other]] === lessons.ofClass[klass];
    if (isThere && seatRules.groupsOf[other].includes(group)) return true;
  }
  return false;
}

/** The other members of a group whose seats keep a wish out of a class. */
export function wishesBehind(seating: Seating, group: SeatGroup, wish: number, klass: number): number[] {
  const { seatOf } = seating;
  const { lessons } = seating.problem;
  if (!keepsOut(seating, group, wish, klass)) return [];
  const seated = group.wishes.filter((other) => other !== wish && seatOf[other] !== NONE);
  return seated.filter(
    (other) => (taughtAs(lessons, seatOf[other]) === taughtAs(lessons, klass)) !== (group.kind === "together"),
  );
}

/** The student's other seats that are too early or too late in the year for a wish to have these blocks. */
export function seatsOutOfOrder(seating: Seating, wish: number, blocks: Mask): number[] {
  const { order } = seating.problem;
  return order.pairsOf[wish]
    .filter((pair) => (blocks & outOfOrder(order, wish === pair.first, seating.blocksOf(partnerIn(pair, wish)))) !== 0)
    .map((pair) => partnerIn(pair, wish));
}

/** Of a wish and its alternatives, the one that has a seat, or `NONE`. */
export function seatedAlternative({ problem, seatOf }: Seating, wish: number): number {
  const { firstAlternative, nextAlternative } = problem.wishes;
  let each = firstAlternative[wish];
  while (each !== NONE && seatOf[each] === NONE) each = nextAlternative[each];
  return each;
}

/** Whether a wish may have a seat in a class, or if the class is full, a place on its waiting list. */
export function mayJoin(seating: Seating, wish: number, klass: number, blocks: Mask = seating.blocks[klass]): boolean {
  return (seatObstacles(seating, wish, klass, blocks) & ~SEAT_OBSTACLE.full) === 0;
}

/** Whether a seated wish's class and lesson stay valid without it. */
export function mayLeave(seating: Seating, wish: number): boolean {
  const klass = seating.seatOf[wish];
  return (
    seating.size[klass] > seating.problem.classes.minSize[klass] &&
    seating.lessonSizes.surplusOf(klass) > 0 &&
    !seating.isHeld(wish)
  );
}
