import { NONE } from "../../problem/problem.ts";
import type { State } from "../../state/state.ts";
import type { Operator } from "../operator.ts";

/** A class this many students larger than another is never picked before it. */
const SIZE_NOISE = 6;

/**
 * Seats a form at a time, drawing all its students to one class. Taken one by one they would scatter, since each alone
 * does better by evening out the sizes.
 */
export const formsTogether: Operator = {
  name: "forms-together",
  level: "students",
  apply(state) {
    const { problem, unseated, usher, random } = state;
    const { form } = problem.students;
    while (unseated.size > 0) {
      const leader = unseated.pick(random);
      const klass = smallClassFor(state, leader);
      const pull = klass === NONE ? 0 : pullOf(state, klass);
      for (let index = unseated.size - 1; index >= 0; index--) {
        const student = unseated.items[index];
        if (student !== leader && (form[student] !== form[leader] || form[leader] === 0)) continue;
        unseated.delete(student);
        usher.reseat(student, klass, pull);
      }
    }
  },
};

/** Enough to outweigh what one student can lose to forms and imbalance by joining the class. */
function pullOf({ problem, layout }: State, klass: number): number {
  return 2 * (problem.weights.form + problem.weights.balance * layout.classCount[problem.classes.course[klass]]);
}

/** An open class of a course in which the student has no seat, the smaller the likelier; or `NONE`. */
function smallClassFor({ problem, seating, random }: State, student: number): number {
  const { students, wishes, courses } = problem;
  let chosen = NONE;
  let smallest = Infinity;
  for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
    if (seating.seatOf[wish] !== NONE) continue;
    const course = wishes.course[wish];
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      const size = seating.size[klass] + SIZE_NOISE * random.next();
      if (seating.blocks[klass] === 0 || size >= smallest) continue;
      chosen = klass;
      smallest = size;
    }
  }
  return chosen;
}
