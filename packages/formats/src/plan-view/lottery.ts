import { countOf, type Plan, type UnmetRequest } from "@blockplan/solver";
import type { StudentView } from "./plan-view.ts";
import { formatOrdinal } from "./wording.ts";

/** From 1. It is undefined if the student does not wait for the course. */
export function waitingPlace({ places }: StudentView, course: string): number | undefined {
  return places.find((each) => each.course === course)?.place;
}

/** What the lottery meant for one request, as sentences to follow its explanation. */
export function describeLot(student: StudentView, { course, byLot }: UnmetRequest): string {
  const place = waitingPlace(student, course);
  return [byLot && "Decided by lot.", place && `${formatOrdinal(place)} on the waiting list.`]
    .filter(Boolean)
    .join(" ");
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
