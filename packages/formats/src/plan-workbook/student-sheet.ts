import { listChoices } from "../plan-view/choices.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import type { Column, Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { recordDetails, SPARE_ROWS, withNotes } from "./editable-parts.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { CHOICE_DETAILS, COLUMNS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { labelOf } from "./labels.ts";

export function studentSheet(view: PlanView, written: Fingerprints): Sheet {
  const { school, students, notes } = view;
  const blockColumns = school.blocks.map((block): Column => ({ header: labelOf(block), style: "editable" }));
  const hasPins = students.some(({ pinnedTo }) => pinnedTo.length > 0);
  const choiceColumns = [
    { header: COLUMNS.choices, style: "prose" } as const,
    COLUMNS.missing,
    ...(hasPins ? [COLUMNS.pins] : []),
  ];
  const rows = students.map(({ student, classes, unmet, pinnedTo }): Value[] => {
    written.add("student", student.id);
    for (const { offer } of classes) written.add("seated", offer.id, student.id);
    const seats = school.blocks.map((block) => classes.find(({ blocks }) => blocks.includes(block)));
    const choices = [
      listChoices(view, student),
      unmet.map(({ course }) => course).join(", ") || undefined,
      ...(hasPins ? [pinnedTo.map(({ offer }) => offer.id).join(", ") || undefined] : []),
    ];
    return [
      labelOf(student.id),
      ...recordDetails(written, student.id, STUDENT_DETAILS, [student.name, student.form]),
      ...seats.map((seat) => seat && labelOf(seat.offer.id)),
      ...recordDetails(written, student.id, CHOICE_DETAILS, choices),
      notes.student.get(student.id),
    ];
  });
  return {
    name: SHEETS.students,
    hint: "Edit the yellow cells. Type a class under its block to seat a student, and clear the cell to take them out.",
    columns: withNotes([COLUMNS.student, ...STUDENT_DETAILS, ...blockColumns, ...choiceColumns], notes.student),
    rows: [...rows, ...SPARE_ROWS],
    frozenColumns: 2,
    sortable: true,
  };
}
