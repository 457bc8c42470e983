import { range, unique } from "../../model/collections.ts";
import { NONE } from "../../problem/problem.ts";
import { mayJoin } from "../../state/seat-obstacles.ts";
import type { SearchState } from "../state.ts";

/**
 * Seats a student anew. One whom the rules tie to others can hardly move alone, so then they all choose again, this one
 * first, and keep their new seats if that loses nothing.
 */
export function reseatWithGroup(state: SearchState, student: number, isInHaste = false): void {
  const { problem, seater, seating, plan, random, params } = state;
  seater.reseat(student, isInHaste);
  if (problem.seatRules.groups.length === 0 || isInHaste) return;
  const others = studentsTiedTo(state, student);
  // Every member of a group gets here in turn, and a large one must not be seated as often as it has members.
  if (others.length === 0 || !random.chance(params.groups.tries / others.length)) return;

  const before = seating.objective;
  plan.attempt(() => {
    for (const member of [student, ...others]) plan.unseatStudent(member);
    if (!(random.chance(params.groups.blindLead) && leadBlindly(state, student))) seater.reseat(student);
    const first = random.below(others.length);
    for (let step = 0; step < others.length; step++) seater.reseat(others[(first + step) % others.length]);
    return seating.objective >= before;
  });
}

/** All whom a student must sit with, and for each seat that they lack, someone who uses up a limit that they share. */
function studentsTiedTo({ problem, seating, random }: SearchState, student: number): number[] {
  const { students, wishes, seatRules } = problem;
  const tied: number[] = [];
  for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
    for (const group of seatRules.groupsOf[wish]) {
      if (group.kind === "together") for (const other of group.wishes) tied.push(wishes.student[other]);
      else if (seating.unmet[student] > 0) tied.push(wishes.student[random.pick(group.wishes)]);
    }
  }
  return tied.length === 0 ? tied : unique(tied).filter((other) => other !== student);
}

/** Seats the first of a group in any class. The best class for all of them need not be the best for any one. */
function leadBlindly({ problem, seating, seater, random }: SearchState, student: number): boolean {
  const { students, wishes, courses, seatRules } = problem;
  const own = range(students.firstWish[student], students.firstWish[student + 1]);
  const wish = random.pick(own.filter((each) => seatRules.groupsOf[each].length > 0));
  const course = wishes.course[wish];
  const { order, firstFull, firstClosed } = seating.openClasses;
  const end = (seater.mayOverfill ? firstClosed : firstFull)[course];
  if (seating.seatOf[wish] !== NONE || end === courses.firstClass[course]) return false;
  const klass = order[random.between(courses.firstClass[course], end - 1)];
  if (!mayJoin(seating, wish, klass)) return false;
  seating.seat(wish, klass);
  seater.reseatAround(wish);
  return true;
}
