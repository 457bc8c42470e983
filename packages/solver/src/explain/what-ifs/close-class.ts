import { NONE } from "../../problem/problem.ts";
import { countOf } from "../../text/words.ts";
import { classId } from "../names.ts";
import { membersOf, openClasses, wishesOf } from "../seats.ts";
import { type Baseline, type Proposal, withClass } from "./trial.ts";

/** Closing one class, the smallest first. A class that must open, has locked students or is tied to another or taught with it is not for closing. */
export function closeClassProposals(baseline: Baseline): Proposal[] {
  const { plan, reseating } = baseline;
  const { problem, seating } = plan;
  const { classes, units, wishes } = problem;
  const closable = openClasses(plan)
    .filter((klass) => classes.required[klass] === 0 && classes.hasLocks[klass] === 0)
    .filter((klass) => units.classes[units.ofClass[klass]].length === 1)
    .filter((klass) => units.partners[units.ofClass[klass]].every((other) => plan.placement.blocks[other] === 0))
    .sort((first, second) => seating.size[first] - seating.size[second]);
  return closable.map((klass) => () => {
    const id = classId(plan, klass);
    const members = membersOf(plan, klass);
    const otherChoices = members
      .flatMap((member) => wishesOf(plan, wishes.student[member]))
      .filter((wish) => seating.seatOf[wish] === NONE);
    const toSeat = [...members, ...reseating.outOfReach(otherChoices)];
    return [
      {
        change: { kind: "close-class", class: id },
        action: `Close ${id}, which has ${countOf(members.length, "student")}`,
        instance: withClass(baseline, klass, { blocks: [] }),
        apply: () => {
          const before = seating.score;
          plan.place(units.ofClass[klass], 0);
          reseating.grantAll(toSeat);
          return seating.score - before;
        },
      },
    ];
  });
}
