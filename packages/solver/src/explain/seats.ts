// Questions about a working plan's seats, answered as lists in the school's order.

import { groupBy, range } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import { NONE } from "../problem/problem.ts";
import { mayJoin, seatedAlternative, seatsOutOfOrder } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";

export function wishesOf({ problem }: WorkingPlan, student: number): number[] {
  return range(problem.students.firstWish[student], problem.students.firstWish[student + 1]);
}

function isUnmet({ problem, seating }: WorkingPlan, wish: number): boolean {
  return problem.wishes.isRequest[wish] === 1 && seating.seatOf[wish] === NONE;
}

/** A student's requests that have no seat, in the order in which they made them. */
export function unmetOf(plan: WorkingPlan, student: number): number[] {
  if (plan.seating.unmet[student] === 0) return [];
  const { school, wishes } = plan.problem;
  const { requests } = school.students[student];
  const position = (wish: number): number =>
    requests.findIndex(({ course }) => course === school.courses[wishes.course[wish]].id);
  const unmet = wishesOf(plan, student).filter((wish) => isUnmet(plan, wish));
  return unmet.sort((first, second) => position(first) - position(second));
}

/** The unmet requests for a course. */
export function waitingFor(plan: WorkingPlan, course: number): number[] {
  return Array.from(plan.problem.courses.wishes[course]).filter((wish) => isUnmet(plan, wish));
}

/** A student's reserves that have a seat. */
export function givenReservesOf(plan: WorkingPlan, student: number): number[] {
  const { problem, seating } = plan;
  if (seating.seatCount[student] + seating.unmet[student] === problem.students.requestCount[student]) return [];
  return wishesOf(plan, student).filter(
    (wish) => problem.wishes.isRequest[wish] === 0 && seating.seatOf[wish] !== NONE,
  );
}

/** The seats that a student would have to give up for a wish to sit in these blocks: those there or out of order, and an alternative's. */
export function clashesOf(plan: WorkingPlan, wish: number, blocks: Mask): number[] {
  const alternative = seatedAlternative(plan.seating, wish);
  const mistimed = seatsOutOfOrder(plan.seating, wish, blocks);
  const others = wishesOf(plan, plan.problem.wishes.student[wish]).filter((other) => other !== wish);
  return others.filter(
    (other) => other === alternative || mistimed.includes(other) || (plan.seating.blocksOf(other) & blocks) !== 0,
  );
}

export function classesOf({ problem }: WorkingPlan, course: number): number[] {
  return range(problem.courses.firstClass[course], problem.courses.firstClass[course + 1]);
}

export function openClassesOf(plan: WorkingPlan, course: number): number[] {
  return classesOf(plan, course).filter((klass) => plan.seating.blocks[klass] !== 0);
}

/**
 * By course: its open classes, grouped by their blocks, with the full ones last in each group. A student who cannot come
 * in those blocks need not look at the rest of a group, which in a large course saves most of the work.
 */
export function classesByBlocks(plan: WorkingPlan): number[][][] {
  const { blocks, size, capacity } = plan.seating;
  const isFull = (klass: number): number => Number(size[klass] >= capacity[klass]);
  return range(0, plan.problem.courses.count).map((course) => {
    const roomFirst = openClassesOf(plan, course).sort((first, second) => isFull(first) - isFull(second));
    return [...groupBy(roomFirst, (klass) => [blocks[klass]]).values()];
  });
}

/** Whether a class, and any lesson that it is part of, can take one more student. */
export function hasRoom({ seating }: WorkingPlan, klass: number): boolean {
  return seating.size[klass] < seating.capacity[klass] && seating.lessonSizes.roomIn(klass) > 0;
}

/** Every open class. */
export function openClasses({ problem, seating }: WorkingPlan): number[] {
  return range(0, problem.classes.count).filter((klass) => seating.blocks[klass] !== 0);
}

/** The wishes that sit in a class. */
export function membersOf({ seating }: WorkingPlan, klass: number): number[] {
  const members: number[] = [];
  for (let wish = seating.firstSeated[klass]; wish !== NONE; wish = seating.nextSeated[wish]) members.push(wish);
  return members.sort((first, second) => first - second);
}

/** Asks a question as if the student had been given no reserve. A reserve follows from a refusal, and is no cause of it. */
export function withoutReserves<Answer>(plan: WorkingPlan, student: number, question: () => Answer): Answer {
  return plan.explore(() => {
    for (const reserve of givenReservesOf(plan, student)) plan.seating.unseat(reserve);
    return question();
  });
}

/** The blocks in which the student of a wish could come to a class with room, if they gave up their reserves. */
export function attendableBlocks(plan: WorkingPlan, wish: number, klass: number): Mask {
  const { problem, seating } = plan;
  return withoutReserves(plan, problem.wishes.student[wish], () => {
    let blocks = 0;
    for (let block = 0; block < problem.blockCount; block++) {
      if (mayJoin(seating, wish, klass, 1 << block)) blocks |= 1 << block;
    }
    return blocks;
  });
}
