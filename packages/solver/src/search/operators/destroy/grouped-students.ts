import type { Operator } from "../operator.ts";
import { studentQuota } from "../picks.ts";

/** Takes all their seats from students who must sit together, or from some of those who share a limit in a course. */
export const groupedStudents: Operator = {
  name: "grouped-students",
  level: "students",
  suits: ({ seatRules }) => seatRules.groups.length > 0,
  apply(state) {
    const { problem, random } = state;
    const { kind, wishes } = random.pick(problem.seatRules.groups);
    const removed =
      kind === "together" ? wishes : Array.from({ length: 1 + studentQuota(state) }, () => random.pick(wishes));
    for (const wish of removed) state.removeStudent(problem.wishes.student[wish]);
  },
};
