import type { CandidateClass } from "@blockplan/solver";
import { listChoices } from "../plan-view/choices.ts";
import { type ClassView, compareClasses, type PlanView } from "../plan-view/plan-view.ts";
import { columnLetter } from "../sheets/sheet.ts";
import type { Column, Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { CHOICE_DETAILS, CLASS_DETAILS, COLUMNS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { detailText, labelOf } from "./labels.ts";

/** Empty rows that invite an addition, and bring it under the filter and the drop-down lists. */
const SPARE_ROWS: Value[][] = Array.from({ length: 10 }, () => []);
const NOTES_WIDTH = { least: 30, most: 80 };
const FIRST_BLOCK_COLUMN = 1 + STUDENT_DETAILS.length;

/** Where each class sits. The closed classes follow the open ones, so that a planner can open one. */
export function classSheet({ school, classes, notes }: PlanView, written: Fingerprints): Sheet {
  const opened = new Set(classes.map(({ offer }) => offer));
  const closed = school.classes.filter((offer) => !opened.has(offer)).sort(compareClasses);
  const widestSpan = Math.min(Math.max(1, ...school.classes.map(({ span }) => span)), school.blocks.length);
  const choices = blockHeaderRange(school.blocks.length);
  const blockColumns = Array.from(
    { length: widestSpan },
    (_, index): Column => ({ header: index === 0 ? COLUMNS.block : COLUMNS.furtherBlock, style: "editable", choices }),
  );

  const toRow = (offer: CandidateClass, open?: ClassView): Value[] => {
    const blocks = open?.blocks ?? [];
    const details = [offer.course, offer.teacher, open?.students.length, offer.maxSize];
    written.add("class", offer.id);
    for (const block of blocks) written.add("placed", offer.id, block);
    const labels = blocks.map(labelOf);
    const shown = recordDetails(written, offer.id, CLASS_DETAILS, details);
    return [labelOf(offer.id), ...blockColumns.map((_, index) => labels[index]), ...shown, notes.class.get(offer.id)];
  };

  return {
    name: SHEETS.classes,
    hint: "Edit the yellow cells. Change a block to move the class with its students. A class with no block is closed.",
    columns: withNotes([COLUMNS.class, ...blockColumns, ...CLASS_DETAILS], notes.class),
    rows: [...classes.map((open) => toRow(open.offer, open)), ...closed.map((offer) => toRow(offer)), ...SPARE_ROWS],
    frozenColumns: 1,
    sortable: true,
  };
}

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

/** The student sheet's block headers, as an absolute reference. */
function blockHeaderRange(blockCount: number): string {
  const ends = [FIRST_BLOCK_COLUMN, FIRST_BLOCK_COLUMN + blockCount - 1].map((index) => `$${columnLetter(index)}$1`);
  return `'${SHEETS.students}'!${ends.join(":")}`;
}

function withNotes(columns: (Column | string)[], notes: ReadonlyMap<string, string>): Column[] {
  const given = columns.map((column) => (typeof column === "string" ? { header: column } : column));
  const width = [...notes.values()].reduce((most, { length }) => Math.max(most, length + 2), NOTES_WIDTH.least);
  return [...given, { header: COLUMNS.notes, style: "editable", width: Math.min(width, NOTES_WIDTH.most) }];
}

/** Remembers the cells that only repeat the school's file, and returns them as they are to be shown. */
function recordDetails(written: Fingerprints, id: string, columns: readonly string[], values: Value[]): Value[] {
  return values.map((value, index) => {
    const shown = typeof value === "string" ? detailText(value) : value;
    if (shown !== undefined) written.add("detail", id, columns[index], String(shown));
    return shown;
  });
}
