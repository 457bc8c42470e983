import { NONE } from "../../problem/problem.ts";
import { OVERFILL_SHARE } from "../../seats/usher.ts";
import type { State } from "../../state/state.ts";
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
function seatByUrgency(state: State, secondShare: number): void {
  const { unseated, usher } = state;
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
    usher.reseat(winner);
  }
}

function urgencyOf({ problem, seating, usher, random }: State, student: number, secondShare: number): number {
  const { students, wishes, courses } = problem;
  let urgency = usher.noise * random.next();
  for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
    if (seating.seatOf[wish] !== NONE) continue;
    const course = wishes.course[wish];
    let best = 0;
    let second = 0;
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (seating.blocks[klass] === 0 || (seating.blocks[klass] & seating.busy[student]) !== 0) continue;
      const worth = seating.worth(wish, klass, OVERFILL_SHARE * courses.refusalPrice[course]);
      second = Math.max(second, Math.min(best, worth));
      best = Math.max(best, worth);
      usher.effort++;
    }
    urgency += best - secondShare * second;
  }
  return urgency;
}
