import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";
import { movableWish, studentQuota } from "../picks.ts";
import { studentRelatedness } from "../relatedness.ts";

/** Shaw removal: students of one course who also share other courses or a form, and so can move as a group. */
export const relatedStudents: Operator = {
  name: "related-students",
  level: "students",
  apply: (state) => removeByRelatedness(state, 1),
};

/** Shaw removal of the less related: students of one course with little else in common, who can take each other's seats. */
export const unrelatedStudents: Operator = {
  name: "unrelated-students",
  level: "students",
  apply: (state) => removeByRelatedness(state, -1),
};

function removeByRelatedness(state: SearchState, sign: number): void {
  const { problem, random } = state;
  const { wishes, courses } = problem;
  const first = movableWish(state);
  const classmates = courses.wishes[wishes.course[first]];
  state.removeSeat(first);
  for (let left = studentQuota(state); left > 0; left--) {
    let winner = first;
    let highest = -Infinity;
    for (let contestant = 0; contestant < state.params.destroy.tournamentSize; contestant++) {
      const wish = random.pick(classmates);
      const relatedness = sign * studentRelatedness(state, wishes.student[first], wishes.student[wish]);
      if (wish !== first && relatedness > highest) {
        winner = wish;
        highest = relatedness;
      }
    }
    state.removeSeat(winner);
  }
}
