import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";
import { reseatWithGroup } from "./groups.ts";
import { reseatRecalled } from "./recall.ts";

/** Completes a move by bringing the classes that it disturbed within their sizes (R4 and R17), as far as it can. */
export function settleSizes(state: SearchState): void {
  fillOrClose(state);
  relieveOverfull(state);
  if (!state.allowsOverfill) evictOverfill(state);
  state.seater.disturbed.clear();
}

/** Turns away the students who matter least from every overfull class. They take what other seats are free. */
export function evictOverfill(state: SearchState): void {
  const { seating, seater } = state;
  while (seating.overfull.size > 0) {
    const klass = seating.overfull.items[0];
    // Half at a time, since the last student of a form matters less than the first did.
    const count = Math.ceil((seating.size[klass] - seating.capacity[klass]) / 2);
    for (const wish of leastWorthIn(state, klass, count)) state.removeSeat(wish);
  }
  // Only now, or they would join the waiting lists again.
  seater.mayOverfill = false;
  reseatRecalled(state);
  seater.mayOverfill = true;
}

function leastWorthIn(
  { problem, seating, seater, random, params }: SearchState,
  klass: number,
  count: number,
): number[] {
  // Of two whose seats are worth the same, the one who misses less goes, whatever the noise says.
  const tieBreak = seater.noise + params.cycles.tieBreak * problem.scale.tidiness;
  const members: { wish: number; worth: number }[] = [];
  for (let wish = seating.firstSeated[klass]; wish !== NONE; wish = seating.nextSeated[wish]) {
    if (seating.isHeld(wish)) continue;
    const worth = seating.worth(wish, klass, 0) + seating.fairnessWorth(wish);
    const missed = Math.max(0, seating.missed(problem.wishes.student[wish]));
    members.push({ wish, worth: worth + tieBreak * missed + seater.noise * random.next() });
  }
  if (count === 1) return [members.reduce((least, member) => (member.worth < least.worth ? member : least)).wish];
  members.sort((a, b) => a.worth - b.worth);
  return members.slice(0, count).map(({ wish }) => wish);
}

/** Calls everyone who could join a class or lesson that is too small. If too few come, it closes, unless it is required. */
function fillOrClose(state: SearchState): void {
  const { problem, seating, plan } = state;
  const { units, classes } = problem;
  if (seating.underfull.size + seating.lessonSizes.underfull.size === 0) return;
  for (const klass of tooSmall(state)) state.openedCourses.add(classes.course[klass]);
  for (;;) {
    reseatRecalled(state);
    const unit = tooSmall(state)
      .map((klass) => units.ofClass[klass])
      .find((each) => units.required[each] === 0);
    if (unit === undefined) return;
    for (const klass of units.classes[unit]) {
      for (let wish = seating.firstSeated[klass]; wish !== NONE; wish = seating.nextSeated[wish]) {
        state.unseated.add(problem.wishes.student[wish]);
      }
    }
    plan.place(unit, 0);
  }
}

/** The open classes that are below their minimum, or whose lesson is. */
function tooSmall({ problem, seating }: SearchState): number[] {
  const inLessons = seating.lessonSizes.underfull.toArray().flatMap((lesson) => problem.lessons.classes[lesson]);
  return [...seating.underfull.toArray(), ...inLessons.filter((klass) => seating.blocks[klass] !== 0)];
}

/** Finds chains through full classes: someone leaves an overfull class, which may overfill a class of another course. */
function relieveOverfull(state: SearchState): void {
  const { problem, seating, params } = state;
  const { disturbed } = state.seater;
  const { firstClass } = problem.courses;
  // Noise can send students round in circles, so the passes are counted.
  for (let passes = disturbed.size + params.seating.chainLength; passes > 0; passes--) {
    if (disturbed.size === 0 || seating.overfull.size === 0) return;
    const course = disturbed.pop();
    for (let klass = firstClass[course]; klass < firstClass[course + 1]; klass++) {
      if (seating.size[klass] > seating.capacity[klass]) askToLeave(state, klass);
    }
    disturbed.delete(course);
  }
}

/** Lets the students of an overfull class choose again, until it fits. */
function askToLeave(state: SearchState, klass: number): void {
  const { problem, seating, stopping } = state;
  // A student who has every request can only leave for another class of the course.
  const asksEveryone = seating.openClasses.hasFreeSeat(problem.classes.course[klass]);
  // A group that chooses again reorders the class, so the turns are counted.
  let turns = seating.size[klass];
  for (let wish = seating.firstSeated[klass], next = NONE; wish !== NONE && turns-- > 0; wish = next) {
    if (seating.size[klass] <= seating.capacity[klass] || stopping.isLate()) return;
    next = seating.nextSeated[wish];
    const student = problem.wishes.student[wish];
    if (asksEveryone || seating.unmet[student] > 0) reseatWithGroup(state, student);
  }
}
