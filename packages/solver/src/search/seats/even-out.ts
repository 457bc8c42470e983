import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";
import { reseatWithGroup } from "./groups.ts";

/** In each course with a moved class, lets students of the larger classes choose again until the sizes are close. */
export function evenOut(state: SearchState): void {
  const { units, classes } = state.problem;
  const { touched, blocks, committedBlocks, classCount } = state.placement;
  for (let index = 0; index < touched.size; index++) {
    const unit = touched.items[index];
    if (blocks[unit] === committedBlocks[unit]) continue;
    for (const klass of units.classes[unit]) {
      if (classCount[classes.course[klass]] > 1) evenOutCourse(state, classes.course[klass]);
    }
  }
}

function evenOutCourse(state: SearchState, course: number): void {
  const { problem, seating, random, params, stopping } = state;
  const list = problem.courses.wishes[course];
  const slack = Math.max(1, (params.seating.negligibleImbalance * state.temperature) / problem.weights.balance);
  const first = random.below(list.length);
  let smallest = smallestSize(state, course);
  for (let step = 0; step < list.length; step++) {
    const wish = list[(first + step) % list.length];
    const klass = seating.seatOf[wish];
    if (klass === NONE || seating.size[klass] <= smallest + slack) continue;
    if (stopping.isLate()) return;
    reseatWithGroup(state, problem.wishes.student[wish]);
    const joined = seating.seatOf[wish];
    if (joined !== NONE && seating.size[joined] === smallest + 1) smallest = smallestSize(state, course);
  }
}

/** The size of the course's smallest class with a free seat. */
function smallestSize({ problem, seating }: SearchState, course: number): number {
  const { order, firstFull } = seating.openClasses;
  let smallest = Infinity;
  for (let at = problem.courses.firstClass[course]; at < firstFull[course]; at++) {
    smallest = Math.min(smallest, seating.size[order[at]]);
  }
  return smallest;
}
