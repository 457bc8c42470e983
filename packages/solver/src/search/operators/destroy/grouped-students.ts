import { lookUp } from "../../../model/collections.ts";
import { NONE } from "../../../problem/problem.ts";
import { mayJoin } from "../../../state/seat-obstacles.ts";
import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";
import { studentQuota } from "../picks.ts";

/** Moves students who must sit together as one, or takes their seats from some of those who share a limit in a course. */
export const groupedStudents: Operator = {
  name: "grouped-students",
  level: "students",
  suits: ({ seatRules }) => seatRules.groups.length > 0,
  apply(state) {
    const { problem, random } = state;
    const { kind, wishes } = random.pick(problem.seatRules.groups);
    if (kind === "together") moveTogether(state, lookUp(problem.seatRules.tiedTo, wishes[0]));
    else
      for (let left = 1 + studentQuota(state); left > 0; left--)
        state.removeStudent(problem.wishes.student[random.pick(wishes)]);
  },
};

/** Puts the wishes into a random class of their course, and takes out as many others as it then has too many. */
function moveTogether(state: SearchState, tied: readonly number[]): void {
  const { problem, seating, random } = state;
  const { wishes, courses, seatRules } = problem;
  const askers = courses.wishes[wishes.course[tied[0]]];
  const klass = seating.seatOf[random.pick(askers)];
  for (const wish of tied) state.removeStudent(wishes.student[wish]);
  if (klass === NONE) return;
  for (const wish of tied)
    if (seating.seatOf[wish] === NONE && mayJoin(seating, wish, klass)) seating.seat(wish, klass);

  const first = random.below(askers.length);
  for (let step = 0; step < askers.length && seating.size[klass] > seating.capacity[klass]; step++) {
    const other = askers[(first + step) % askers.length];
    if (seating.seatOf[other] !== klass || tied.includes(other)) continue;
    for (const wish of seatRules.tiedTo.get(other) ?? [other]) state.removeSeat(wish);
  }
}
