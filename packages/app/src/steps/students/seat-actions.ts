import type { ClassView, StudentView } from "@blockplan/formats";
import { coursesOf, type Draft, type SeatMove } from "@blockplan/solver";
import { produce } from "immer";
import { changeChoice, dropLooseRules, keepNamedClasses } from "../../school/choices.ts";
import { describeGain } from "../../school/effects.ts";
import { takeEdit } from "../../state/edits.ts";
import { refuse } from "../../state/notices.ts";
import { working } from "../../state/work.ts";
import { foreground } from "../../state/workers.ts";

export function takeSeat(draft: Draft, { label }: StudentView, move: SeatMove): void {
  if ("obstacle" in move) refuse(`${label} cannot join ${move.class}`, move.obstacle);
  else
    takeEdit(
      `Pinned ${label} in ${move.class}${move.addsSeat ? ", with one more seat" : ""}. ${describeGain(move.edit)}`,
      draft,
      move.edit,
    );
}

/** Seats a student in a class. If they did not ask for its course, that is recorded as their choice in place of `missing`. */
export async function joinInstead(
  draft: Draft,
  entry: StudentView,
  { offer }: ClassView,
  missing?: string,
): Promise<void> {
  const { student, label } = entry;
  const isNew = !coursesOf(student).includes(offer.course);
  const instance = produce(draft.instance, (school) => {
    if (!isNew) return;
    changeChoice(
      school.students[draft.instance.students.findIndex(({ id }) => id === student.id)],
      offer.course,
      missing,
    );
    keepNamedClasses(draft.instance, school);
    dropLooseRules(school);
  });
  const [move] = await foreground.ask((api) => api.seatMoves({ ...draft, instance }, student.id, offer.id));
  if (!isNew || "obstacle" in move) return takeSeat(draft, entry, move);
  const choiceChanges = [
    ...(working.value?.choiceChanges ?? []),
    { student: student.id, from: missing, to: offer.course },
  ];
  const change = missing ? `in place of ${missing}` : "as their choice";
  takeEdit(`${label} now has ${offer.course} ${change}`, draft, { instance, ...move.edit }, { choiceChanges });
}
