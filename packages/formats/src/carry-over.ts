import { countOf, type Instance, type Plan, resolveSchool } from "@blockplan/solver";
import { quote, some } from "./common/findings.ts";
import { type PlannerNote, viewNotes } from "./plan-view/notes.ts";
import { SHEETS } from "./plan-workbook/headers.ts";

/** What a plan passes on to the next one, and the search knows nothing of. */
export type CarriedOver = Pick<Plan, "readWith" | "plannerNotes">;

/** Adds to a new plan how its school was read, and the notes of the previous plan. */
export function carryOver(instance: Instance, plan: Plan, { readWith, plannerNotes }: CarriedOver): Plan {
  const carried = { ...plan, ...(readWith && { readWith }) };
  if (!plannerNotes?.length) return carried;
  const { leftOver } = viewNotes(resolveSchool(instance, plan), plannerNotes);
  const warnings = leftOver.length > 0 ? [...plan.warnings, describeLeftOver(leftOver)] : plan.warnings;
  return { ...carried, warnings, plannerNotes };
}

/** Leaves out the notes' text, since warnings are also printed and put in the report. */
function describeLeftOver(notes: readonly PlannerNote[]): string {
  const subjects = some([...new Set(notes.map(({ about, id }) => `${about} ${quote(id)}`))]);
  return (
    `The previous plan has ${countOf(notes.length, "note")} on students or classes that this input lacks: ${subjects}. ` +
    `The sheet "${SHEETS.leftOverNotes}" in plan.xlsx keeps such notes until you delete them there.`
  );
}
