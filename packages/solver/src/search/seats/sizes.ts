import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";
import { closeUnit, recallCourse } from "./follow.ts";

/** How many more courses one move may visit than it has disturbed itself. */
const CHAIN_LENGTH = 30;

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
export function evictOverfill(state: State): void {
  const { seating, usher, random } = state;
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
    state.removeSeat(cheapest);
  }
  // Only now, or they would also give up their seats in classes that are still overfull.
  usher.mayOverfill = false;
  seatWaiting(state);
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
  // Noise can send students round in circles, so the passes are counted.
  for (let passes = usher.stirred.size + CHAIN_LENGTH; passes > 0; passes--) {
    if (usher.stirred.size === 0 || seating.overfull.size === 0) return;
    const course = usher.stirred.pop();
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (seating.size[klass] > classes.maxSize[klass]) askToLeave(state, klass);
    }
    usher.stirred.delete(course);
  }
}

/** Lets the students of an overfull class choose again, until it fits. */
function askToLeave(state: State, klass: number): void {
  const { problem, seating, usher } = state;
  const maxSize = problem.classes.maxSize[klass];
  // A student who has every request can only leave for another class of the course.
  const asksEveryone = hasFreeSeat(state, problem.classes.course[klass]);
  for (
    let wish = seating.firstSeated[klass], next = NONE;
    wish !== NONE && seating.size[klass] > maxSize;
    wish = next
  ) {
    next = seating.nextSeated[wish];
    const student = problem.wishes.student[wish];
    if (asksEveryone || seating.unmet[student] > 0) usher.reseat(student);
  }
}

function hasFreeSeat({ problem, seating }: State, course: number): boolean {
  const { classes, courses } = problem;
  for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
    if (seating.blocks[klass] !== 0 && seating.size[klass] < classes.maxSize[klass]) return true;
  }
  return false;
}
