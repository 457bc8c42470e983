import { NONE } from "../../../problem/problem.ts";
import type { Operator } from "../operator.ts";
import { ANYWHERE, openUnitOf, spareUnitOf, unitQuota } from "../picks.ts";
import { relatedUnit } from "../relatedness.ts";

/**
 * Removes a course's classes and a few of their neighbours, and half the time drops one of the course's for good. The
 * repair deals the rest out again, so it can make do with fewer.
 */
export const wholeCourse: Operator = {
  name: "whole-course",
  level: "classes",
  apply(state) {
    const { problem, placement, random } = state;
    const course = problem.wishes.course[random.below(problem.wishes.count)];
    const first = openUnitOf(state, course, ANYWHERE);
    const spare = spareUnitOf(state, course);
    if (first === NONE) {
      if (spare !== NONE) state.removeUnit(spare);
      return;
    }
    const drops = placement.classCount[course] > 1 && problem.units.required[first] === 0 && random.chance(0.5);
    if (drops) placement.place(first, 0);
    else if (spare !== NONE) state.removeUnit(spare);
    for (let left = state.params.destroy.mostUnits; left > 0 && placement.cover[course] !== 0; left--)
      state.removeUnit(openUnitOf(state, course, ANYWHERE));
    for (let left = unitQuota(state) - 2; left > 0; left--) {
      const unit = relatedUnit(state, first, ANYWHERE);
      if (unit !== NONE) state.removeUnit(unit);
    }
  },
};
