import { courseOf, NONE } from "../../../problem/problem.ts";
import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";
import { ANYWHERE, anyOpenUnit, openUnitOf, spareUnitOf, unmetWish } from "../picks.ts";
import { relatedCourse } from "../relatedness.ts";
import { forceIn } from "./displace.ts";

/**
 * Offers one more class of a course, often one that someone is missing. It also removes a donor, which the new class may
 * have made unnecessary: so the school's extra classes can pass from course to course.
 */
export const extraClass: Operator = {
  name: "extra-class",
  level: "classes",
  apply(state) {
    const { problem, placement, random } = state;
    const course = problem.wishes.course[random.chance(0.5) ? unmetWish(state) : random.below(problem.wishes.count)];
    const unit = spareUnitOf(state, course);
    if (unit === NONE) return;

    const isAtLimit = placement.openClasses >= problem.maxClasses;
    const donor = isAtLimit && random.chance(0.75) ? leastNeededUnit(state) : neighbourWithSeveral(state, unit);
    if (donor !== NONE) {
      state.removeUnit(donor);
      removeOneOf(state, courseOf(problem, donor));
    }
    if (random.chance(0.5)) removeOneOf(state, course);
    if (random.chance(0.5)) forceIn(state, unit);
    else state.removeUnit(unit);
  },
};

/** A class that gains or loses a sibling often belongs in another block. */
function removeOneOf(state: SearchState, course: number): void {
  const unit = openUnitOf(state, course, ANYWHERE);
  if (unit !== NONE) state.removeUnit(unit);
}

/** An open unit of a related course that has more than one class, or `NONE`. */
function neighbourWithSeveral(state: SearchState, unit: number): number {
  for (let attempt = 0; attempt < state.params.destroy.unitDraws; attempt++) {
    const course = relatedCourse(state, unit);
    if (course === NONE || course === courseOf(state.problem, unit)) continue;
    if (state.placement.classCount[course] > 1) return openUnitOf(state, course, ANYWHERE);
  }
  return NONE;
}

/** Of a few random open units, the one without which the fewest requests would lack a seat. */
function leastNeededUnit(state: SearchState): number {
  const { problem, placement } = state;
  let chosen = NONE;
  let fewest = Infinity;
  for (let attempt = 0; attempt < state.params.destroy.unitDraws; attempt++) {
    const unit = anyOpenUnit(state);
    const course = courseOf(problem, unit);
    const lacking =
      problem.courses.demand[course] -
      placement.seats[course] +
      problem.classes.maxSize[problem.units.classes[unit][0]];
    if (lacking >= fewest) continue;
    chosen = unit;
    fewest = lacking;
  }
  return chosen;
}
