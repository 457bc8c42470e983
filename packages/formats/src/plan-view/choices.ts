// What a student asked for, and how they came by each seat.
import type { Reserve, Student } from "@blockplan/solver";
import type { ClassView } from "./classes.ts";
import { rankLabel } from "./outcomes.ts";
import type { PlanView, StudentView } from "./plan-view.ts";
import { formatOrdinal } from "./wording.ts";

/**
 * What a course is to a student: "1st choice", "reserve" or "reserve for French". It is undefined for a request where
 * order means nothing, and for a course that they did not name.
 */
export function describeChoice({ outcomes }: PlanView, student: Student, course: string): string | undefined {
  const reserve = student.reserves.find((each) => each.course === course);
  if (reserve?.request !== undefined) return `reserve for ${reserve.request}`;
  if (!outcomes.ranks) return reserve && "reserve";
  const kind = reserve ? "reserve" : "request";
  const position = reserve?.position ?? student.requests.findIndex((request) => request.course === course);
  const rank = outcomes.ranks.find((each) => each.kind === kind && each.rank === position + 1);
  return rank && rankLabel(rank);
}

/** The remarks on a student's seat, for the planner: which choice it is, and whether it is pinned. */
export function seatRemarks(view: PlanView, { student, pinnedTo }: StudentView, open: ClassView): string[] {
  const choice = describeChoice(view, student, open.offer.course);
  return [...(choice ? [choice] : []), ...(pinnedTo.includes(open) ? ["pinned"] : [])];
}

/** "1st French (or else Spanish), 2nd Art. Reserves: Film, Drama". The numbers are there only if order counts. */
export function listChoices({ outcomes }: PlanView, { requests, reserves }: Student): string {
  const reservesFor = (request: Reserve["request"]): string =>
    reserves.flatMap((reserve) => (reserve.request === request ? reserve.course : [])).join(", ");
  const requested = requests.map(({ course }, position) => {
    const own = reservesFor(course);
    return `${outcomes.ranks ? `${formatOrdinal(position + 1)} ` : ""}${course}${own && ` (or else ${own})`}`;
  });
  const general = reservesFor(undefined);
  return `${requested.join(", ") || "Nothing"}${general && `. Reserves: ${general}`}`;
}
