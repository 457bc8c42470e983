import { countOf, type Plan, type UnmetRequest } from "@blockplan/solver";
import type { StudentView } from "./plan-view.ts";
import { formatOrdinal } from "./wording.ts";

/** From 1. It is undefined if the student does not wait for the course. */
export function waitingPlace({ places }: StudentView, course: string): number | undefined {
  return places.find((each) => each.course === course)?.place;
}

/** Why a request is unmet, for the planner, and the student's place if they wait for it. */
export function explainWithPlace(student: StudentView, { course, explanation }: UnmetRequest): string {
  const place = waitingPlace(student, course);
  return place ? `${explanation} The student is ${formatOrdinal(place)} on the waiting list.` : explanation;
}

/** How much was left to the lottery, if anything was. It holds no text from the input. */
export function describeLottery({ unmet, waiting = [] }: Plan): string | undefined {
  const lost = unmet.filter(({ byLot }) => byLot).length;
  const lists = waiting.filter(({ students }) => students.length > 0);
  const students = new Set(lists.flatMap((list) => list.students)).size;
  const sentences = [
    lost > 0 && `Lost by lot: ${countOf(lost, "request")}`,
    students > 0 && `Waiting for a seat: ${countOf(students, "student")}, in ${countOf(lists.length, "course")}`,
  ];
  return sentences.filter(Boolean).join(". ") || undefined;
}
