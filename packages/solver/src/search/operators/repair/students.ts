import { NONE } from "../../../problem/problem.ts";
import { reseatWithGroup } from "../../seats/groups.ts";
import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";

/** Seats first the students whose best seats are worth most. */
export const greedyStudents: Operator = {
  name: "greedy-students",
  level: "students",
  apply: (state) => seatByUrgency(state, 0),
};

/** Seats first the students who would lose most by having to take their second-best seats. */
export const regretStudents: Operator = {
  name: "regret-students",
  level: "students",
  apply: (state) => seatByUrgency(state, 1),
};

/** A student's urgency is their best seats' worth, less `secondShare` of their second-best seats'. */
function seatByUrgency(state: SearchState, secondShare: number): void {
  const { unseated } = state;
  while (unseated.size > 0) {
    let winner = unseated.items[0];
    let highest = -Infinity;
    for (let index = 0; index < unseated.size && unseated.size > 1; index++) {
      const urgency = urgencyOf(state, unseated.items[index], secondShare);
      if (urgency <= highest) continue;
      winner = unseated.items[index];
      highest = urgency;
    }
    unseated.delete(winner);
    reseatWithGroup(state, winner);
  }
}

function urgencyOf({ problem, seating, seater, random }: SearchState, student: number, secondShare: number): number {
  const { firstWish } = problem.students;
  let urgency = seater.noise * random.next();
  for (let wish = firstWish[student]; wish < firstWish[student + 1]; wish++) {
    if (seating.seatOf[wish] === NONE) urgency += seater.lead(wish, secondShare);
  }
  return urgency;
}
