import type { Operator } from "../operator.ts";
import { movableWish } from "../picks.ts";

const MOST_GROUPS = 3;

/** Takes a few whole forms out of one course. A form costs until its last student has left a class, so they go as one. */
export const formGroups: Operator = {
  name: "form-groups",
  level: "students",
  apply(state) {
    const { wishes, courses } = state.problem;
    let member = movableWish(state);
    const classmates = courses.wishes[wishes.course[member]];
    for (let left = state.random.between(1, MOST_GROUPS); left > 0; left--) {
      const group = wishes.formGroup[member];
      state.removeSeat(member);
      for (let index = 0; index < classmates.length && group !== 0; index++) {
        if (wishes.formGroup[classmates[index]] === group) state.removeSeat(classmates[index]);
      }
      member = state.random.pick(classmates);
    }
  },
};
