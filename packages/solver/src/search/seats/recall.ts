import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";
import { reseatWithGroup } from "./groups.ts";

/** Has the seating follow the classes that were placed, and lets those who may now do better choose again. */
export function followAndReseat(state: SearchState): void {
  const { problem, placement, seating, plan } = state;
  for (let index = 0; index < placement.touched.size; index++) {
    const members = problem.units.classes[placement.touched.items[index]];
    for (let member = 0; member < members.length; member++) {
      const klass = members[member];
      if (seating.blocks[klass] === placement.classBlocks[klass]) continue;
      (seating.blocks[klass] === 0 ? state.openedCourses : state.movedCourses).add(problem.classes.course[klass]);
    }
  }
  plan.followPlacement();
  reseatRecalled(state);
}

/** Seats anew, in random order, the `unseated` students and those whom the opened and moved courses recall. */
export function reseatRecalled(state: SearchState): void {
  const { openedCourses, movedCourses, unseated, random, stopping } = state;
  while (openedCourses.size > 0) recall(state, openedCourses.pop(), true);
  while (movedCourses.size > 0) recall(state, movedCourses.pop(), false);
  unseated.shuffle(random);
  while (unseated.size > 0) reseatWithGroup(state, unseated.pop(), stopping.isLate());
}

/** Of those who wished for a course, recalls everyone, or those who lack a request or sit in an overfull class. */
function recall(state: SearchState, course: number, everyone: boolean): void {
  const { problem, seating, unseated, seater } = state;
  const list = problem.courses.wishes[course];
  for (let index = 0; index < list.length; index++) {
    const student = problem.wishes.student[list[index]];
    if (everyone || seating.unmet[student] > 0 || sitsInOverfull(state, student)) unseated.add(student);
  }
  seater.disturbed.add(course);
}

function sitsInOverfull({ problem, seating }: SearchState, student: number): boolean {
  const { firstWish } = problem.students;
  for (let wish = firstWish[student]; wish < firstWish[student + 1] && seating.overfull.size > 0; wish++) {
    const klass = seating.seatOf[wish];
    if (klass !== NONE && seating.size[klass] > seating.capacity[klass]) return true;
  }
  return false;
}
