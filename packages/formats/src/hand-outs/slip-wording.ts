// What a slip tells a student. It is made from the plan's data and never from an `explanation`, which is written for
// the planner and may name other students, tags and rules.
import type { UnmetRequest } from "@blockplan/solver";
import { waitingPlace } from "../plan-view/lottery.ts";
import type { StudentView } from "../plan-view/plan-view.ts";
import { formatList, formatOrdinal } from "../plan-view/wording.ts";

/** A rule about students and a matter of weights get the same words, so that the words do not give a rule away. */
const NO_PLACE = "A place could not be arranged for you.";
const BY_LOT = "It is full, and the last places were drawn by lot.";

const REASONS: Record<UnmetRequest["reason"], (request: UnmetRequest, student: StudentView) => string> = {
  "not-running": () => "It is not running.",
  unavailable: () => "It meets when you cannot attend.",
  clash: ({ clashes, full }, { classes }) => {
    const inTheWay = new Set(clashes.flatMap((clash) => clash.with));
    const courses = classes.filter(({ offer }) => inTheWay.has(offer.id)).map(({ offer }) => offer.course);
    const isFullToo = clashes.length > 0 && clashes.every((clash) => full.includes(clash.class));
    return `It ${isFullToo ? "is full, and " : ""}meets at the same time as ${formatList(courses) || "another of your classes"}.`;
  },
  full: ({ clashes, unavailable, full }) => {
    const outOfReach = [...clashes.map((clash) => clash.class), ...unavailable];
    return outOfReach.every((id) => full.includes(id)) ? "It is full." : "It is full at the times that you are free.";
  },
  outweighed: () => NO_PLACE,
  "ruled-out": () => NO_PLACE,
};

export function tellWhy(student: StudentView, request: UnmetRequest): string {
  const place = waitingPlace(student, request.course);
  return [
    request.byLot ? BY_LOT : REASONS[request.reason](request, student),
    place && `You are ${formatOrdinal(place)} on the waiting list.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** After a re-plan: what differs from the student's last slip. */
export function tellChanges({ moves }: StudentView): string {
  return moves
    .map(({ course, from, to }) => {
      if (!to) return `You are no longer in ${course}.`;
      if (!from) return `${course} is new.`;
      return from.class === to.class ? `${course} has a new time.` : `You have a new class in ${course}.`;
    })
    .join(" ");
}
