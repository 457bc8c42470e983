import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";

/**
 * Moves the seating's classes to where the layout has them. Students stay in a moved class where they can, locked
 * students are seated, and those who may now do better are left in `unseated`, to choose again.
 */
export function followLayout(state: State): void {
  const { layout } = state;
  const { items, size } = layout.touched;
  for (let index = 0; index < size; index++) if (layout.blocks[items[index]] === 0) followUnit(state, items[index]);
  for (let index = 0; index < size; index++) followUnit(state, items[index]);
  for (let index = 0; index < size; index++) {
    if (layout.blocks[items[index]] !== 0 && !seatLocked(state, items[index])) closeUnit(state, items[index]);
  }
}

/** Closes a unit in both the layout and the seating. */
export function closeUnit(state: State, unit: number): void {
  state.layout.place(unit, 0);
  followUnit(state, unit);
}

/** Leaves everyone who wished for a course to choose again. */
export function recallCourse({ problem, unseated, usher }: State, course: number): void {
  const list = problem.courses.wishes[course];
  for (let index = 0; index < list.length; index++) unseated.add(problem.wishes.student[list[index]]);
  usher.stirred.add(course);
}

/** Leaves those to choose again who wished for a course and lack a request, or sit in an overfull class. */
function recallTroubled(state: State, course: number): void {
  const { problem, seating, unseated, usher } = state;
  const list = problem.courses.wishes[course];
  for (let index = 0; index < list.length; index++) {
    const student = problem.wishes.student[list[index]];
    if (seating.unmet[student] > 0 || sitsInOverfull(state, student)) unseated.add(student);
  }
  usher.stirred.add(course);
}

function sitsInOverfull({ problem, seating }: State, student: number): boolean {
  const { firstWish } = problem.students;
  for (let wish = firstWish[student]; wish < firstWish[student + 1] && seating.overfull.size > 0; wish++) {
    const klass = seating.seatOf[wish];
    if (klass !== NONE && seating.size[klass] > problem.classes.maxSize[klass]) return true;
  }
  return false;
}

function followUnit(state: State, unit: number): void {
  const { problem, layout, seating } = state;
  const blocks = layout.blocks[unit];
  const members = problem.units.classes[unit];
  for (let index = 0; index < members.length; index++) {
    const klass = members[index];
    if (seating.blocks[klass] === blocks) continue;
    const opens = seating.blocks[klass] === 0;
    const entered = blocks & ~seating.blocks[klass];
    for (let wish = seating.firstSeated[klass], next = NONE; wish !== NONE; wish = next) {
      next = seating.nextSeated[wish];
      if (blocks === 0 || (seating.busy[problem.wishes.student[wish]] & entered) !== 0) seating.unseat(wish);
    }
    seating.place(klass, blocks);
    if (opens) recallCourse(state, problem.classes.course[klass]);
    else recallTroubled(state, problem.classes.course[klass]);
  }
}

/** Keeps R5 for an open unit. It fails if a student's locks call for a course twice, or for too many seats (R3). */
function seatLocked(state: State, unit: number): boolean {
  const { problem, seating } = state;
  const { students, wishes } = problem;
  for (const klass of problem.units.classes[unit]) {
    for (const wish of problem.classes.locked[klass]) {
      if (seating.seatOf[wish] === klass) continue;
      const student = wishes.student[wish];
      state.removeStudent(student);
      if (seating.seatOf[wish] !== NONE || seating.countSeats(student) === students.requestCount[student]) return false;
      seating.seat(wish, klass);
    }
  }
  return true;
}
