import { unique } from "../../model/collections.ts";
import type { SearchState } from "../state.ts";

/**
 * Seats a student anew. One whom the rules tie to others can hardly move alone, so then they all choose again, this one
 * first, and keep their new seats if that loses nothing.
 */
export function reseatWithGroup(state: SearchState, student: number, isInHaste = false): void {
  const { problem, seater, seating, plan, random, params } = state;
  seater.reseat(student, isInHaste);
  if (problem.seatRules.hasRules[student] === 0 || isInHaste) return;
  const others = studentsTiedTo(state, student);
  // Every member of a group gets here in turn, and a large one must not be seated as often as it has members.
  if (others.length === 0 || !random.chance(params.seating.groupTries / (1 + others.length))) return;

  const before = seating.objective;
  plan.attempt(() => {
    for (const member of [student, ...others]) plan.unseatStudent(member);
    seater.reseat(student);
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
    if (seatRules.isRuled[wish] === 0) continue;
    for (const other of seatRules.tiedTo.get(wish) ?? []) tied.push(wishes.student[other]);
    for (const group of seatRules.groupsOf[wish]) {
      if (group.kind !== "together" && seating.unmet[student] > 0) tied.push(wishes.student[random.pick(group.wishes)]);
    }
  }
  return tied.length === 0 ? tied : unique(tied).filter((other) => other !== student);
}
