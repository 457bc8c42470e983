import type { Operator } from "../operator.ts";
import { movableWish, studentQuota } from "../picks.ts";

/** Takes all their seats from students picked at random. */
export const randomStudents: Operator = {
  name: "random-students",
  level: "students",
  apply(state) {
    for (let left = studentQuota(state); left > 0; left--) {
      state.removeStudent(state.problem.wishes.student[movableWish(state)]);
    }
  },
};
