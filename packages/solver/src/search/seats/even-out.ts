import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";

/** Imbalance that costs less than this many temperatures hardly sways a move's acceptance, and is left for later. */
const NEGLIGIBLE = 0.15;

/** In each course with a moved class, lets students of the larger classes choose again until the sizes are close. */
export function evenOut(state: State): void {
  const { units, classes } = state.problem;
  const { touched, blocks, committedBlocks, classCount } = state.layout;
  for (let index = 0; index < touched.size; index++) {
    const unit = touched.items[index];
    if (blocks[unit] === committedBlocks[unit]) continue;
    for (const klass of units.classes[unit]) {
      if (classCount[classes.course[klass]] > 1) evenOutCourse(state, classes.course[klass]);
    }
  }
}

function evenOutCourse(state: State, course: number): void {
  const { problem, seating, usher, random } = state;
  const list = problem.courses.wishes[course];
  const slack = Math.max(1, (NEGLIGIBLE * state.temperature) / problem.weights.balance);
  const first = random.below(list.length);
  let smallest = smallestSize(state, course);
  for (let step = 0; step < list.length; step++) {
    const wish = list[(first + step) % list.length];
    const klass = seating.seatOf[wish];
    if (klass === NONE || seating.size[klass] <= smallest + slack) continue;
    usher.reseat(problem.wishes.student[wish]);
    if (seating.seatOf[wish] !== klass) smallest = smallestSize(state, course);
  }
}

function smallestSize({ problem, seating }: State, course: number): number {
  let smallest = Infinity;
  for (let klass = problem.courses.firstClass[course]; klass < problem.courses.firstClass[course + 1]; klass++) {
    if (seating.blocks[klass] !== 0) smallest = Math.min(smallest, seating.size[klass]);
  }
  return smallest;
}
