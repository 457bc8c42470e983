import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";
import { openUnitOf } from "./picks.ts";

// Shaw's removal ranks everything by its relatedness to what was removed, and picks near the top. These functions get
// the same bias in constant time by following a random link: the more students two courses share, the more links.

/** A course drawn in proportion to the students that it shares with the unit, or `NONE`. */
export function relatedCourse({ problem, random }: SearchState, unit: number): number {
  const { units, classes, courses, wishes, students } = problem;
  const list = courses.wishes[classes.course[random.pick(units.classes[unit])]];
  if (list.length === 0) return NONE;
  const student = wishes.student[random.pick(list)];
  return wishes.course[random.between(students.firstWish[student], students.firstWish[student + 1] - 1)];
}

/** An open unit in one of `blocks`, drawn in proportion to the students that it shares with `unit`, or `NONE`. */
export function relatedUnit(state: SearchState, unit: number, blocks: number): number {
  for (let attempt = 0; attempt < state.params.destroy.unitDraws; attempt++) {
    const course = relatedCourse(state, unit);
    if (course !== NONE && (state.placement.cover[course] & blocks) !== 0) return openUnitOf(state, course, blocks);
  }
  return NONE;
}

/** How related two students are: one for each course that both wish for, and one for being in the same form. */
export function studentRelatedness({ problem }: SearchState, first: number, second: number): number {
  const { students, wishes } = problem;
  let shared = students.form[first] !== 0 && students.form[first] === students.form[second] ? 1 : 0;
  for (let mine = students.firstWish[first]; mine < students.firstWish[first + 1]; mine++) {
    for (let theirs = students.firstWish[second]; theirs < students.firstWish[second + 1]; theirs++) {
      if (wishes.course[mine] === wishes.course[theirs]) shared++;
    }
  }
  return shared;
}
