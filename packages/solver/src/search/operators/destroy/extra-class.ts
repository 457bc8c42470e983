import { NONE } from "../../problem/problem.ts";
import type { Operator } from "../operator.ts";
import { ANYWHERE, anyOpenUnit, troubledWish } from "../picks.ts";
import { openUnitOf, relatedCourse, spareUnitOf } from "../relatedness.ts";
import { forceIn } from "./displace.ts";
import { TUNE } from "../../tune.ts";

/**
 * Opens one more class of a course that someone is missing. It also removes a class of a neighbouring course, which the
 * new class may have made unnecessary: so the extra classes can pass from course to course.
 */
export const extraClass: Operator = {
  name: "extra-class",
  level: "classes",
  apply(state) {
    const { problem, layout, random } = state;
    const course = problem.wishes.course[random.chance(0.5) ? troubledWish(state) : random.below(problem.wishes.count)];
    const unit = spareUnitOf(state, course);
    if (unit === NONE) return;
    let donor = NONE;
    for (let attempt = 0; attempt < 8 && donor === NONE; attempt++) {
      const other = relatedCourse(state, unit);
      if (other !== NONE && other !== course && layout.classCount[other] > 1)
        donor = openUnitOf(state, other, ANYWHERE);
    }
    if (layout.openClasses >= problem.maxClasses && random.chance(0.5)) donor = anyOpenUnit(state);
    if (donor !== NONE) state.removeUnit(donor);
    if (random.chance(TUNE.force ?? 0.5)) forceIn(state, unit);
    else {
      state.removeUnit(unit);
      const own = openUnitOf(state, course, ANYWHERE);
      if (own !== NONE) state.removeUnit(own);
    }
  },
};
