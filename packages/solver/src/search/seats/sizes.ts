import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";
import { closeUnit, recallCourse } from "./follow.ts";
import { TUNE } from "../tune.ts";

/** The extra price that pushes a student on from one full class to another, where someone else may have a way out. */
const PUSH_SHARE = 0.1;
/** How many times one move may push a student on. */
const PUSHES = TUNE.pushes ?? 3;

/** How many more courses one move may visit than it has disturbed itself. */
const CHAIN_LENGTH = TUNE.cl ?? 30;

/** Seats everyone in `unseated`, in random order. */
export function seatWaiting({ unseated, usher, random }: State): void {
  unseated.shuffle(random);
  while (unseated.size > 0) usher.reseat(unseated.pop());
}

/** Completes a move by bringing the classes that it disturbed within their sizes (R4), as far as it can. */
export function settleSizes(state: State): void {
  fillOrClose(state);
  relieveOverfull(state);
  if (!state.allowsOverfill) evictOverfill(state);
  state.usher.stirred.clear();
}

/** Turns away the students who matter least from every overfull class. They take what other seats are free. */
export function evictOverfill({ problem, seating, usher, random }: State): void {
  usher.mayOverfill = false;
  while (seating.overfull.size > 0) {
    const klass = seating.overfull.items[0];
    let cheapest = NONE;
    let lowest = Infinity;
    for (let wish = seating.firstSeated[klass]; wish !== NONE; wish = seating.nextSeated[wish]) {
      const worth = seating.worth(wish, klass, 0) + usher.noise * random.next();
      if (worth < lowest && !seating.isPinned(wish)) {
        lowest = worth;
        cheapest = wish;
      }
    }
    seating.unseat(cheapest);
    usher.reseat(problem.wishes.student[cheapest]);
  }
  usher.mayOverfill = true;
}

/** Calls everyone who could join a class that is too small. If too few come, it closes, unless it is required. */
function fillOrClose(state: State): void {
  const { problem, seating } = state;
  const { underfull } = seating;
  for (let index = 0; index < underfull.size; index++)
    recallCourse(state, problem.classes.course[underfull.items[index]]);
  seatWaiting(state);
  for (let index = 0; index < underfull.size; index++) {
    const unit = problem.units.ofClass[underfull.items[index]];
    if (problem.units.required[unit] > 0) continue;
    closeUnit(state, unit);
    seatWaiting(state);
    index = -1;
  }
}

/** Finds chains through full classes: someone leaves an overfull class, which may overfill a class of another course. */
function relieveOverfull(state: State): void {
  const { problem, seating, usher } = state;
  const { courses, classes } = problem;
  let pushes = PUSHES;
  // Noise can send students round in circles, so the passes are counted.
  for (let passes = usher.stirred.size + CHAIN_LENGTH; passes > 0; passes--) {
    if (usher.stirred.size === 0 || seating.overfull.size === 0) return;
    const course = usher.stirred.pop();
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (seating.size[klass] <= classes.maxSize[klass]) continue;
      const hasRoom = roomBeside(state, klass) > 0;
      if (askToLeave(state, klass, 0, hasRoom) || !hasRoom || pushes === 0) continue;
      pushes--;
      askToLeave(state, klass, PUSH_SHARE * courses.refusalPrice[course], true);
    }
    usher.stirred.delete(course);
  }
}

/** How many seats are free in the other open classes of the same course. */
function roomBeside({ problem, seating }: State, klass: number): number {
  const { classes, courses } = problem;
  const course = classes.course[klass];
  let room = 0;
  for (let other = courses.firstClass[course]; other < courses.firstClass[course + 1]; other++) {
    if (seating.blocks[other] !== 0) room += Math.max(0, classes.maxSize[other] - seating.size[other]);
  }
  return room;
}

/**
 * Lets the students of an overfull class choose again, until it fits.
 *
 * @param everyone whether to ask even those who have all their requests, and so can only leave for a sibling class
 */
function askToLeave({ problem, seating, usher }: State, klass: number, push: number, everyone: boolean): boolean {
  const { wishes, classes } = problem;
  for (let wish = seating.firstSeated[klass], next = NONE; wish !== NONE; wish = next) {
    next = seating.nextSeated[wish];
    const student = wishes.student[wish];
    if (everyone || seating.unmet[student] > 0) usher.reseat(student, klass, -push);
    if (seating.size[klass] <= classes.maxSize[klass]) return true;
  }
  return false;
}
