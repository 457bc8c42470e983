import type { Timetable } from "@blockplan/solver";
import { Findings, refuse } from "../common/findings.ts";
import type { PlannerNote } from "../plan-view/notes.ts";
import { Names } from "../sheets/names.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { blockOfHeader } from "./labels.ts";
import { readNotes } from "./notes.ts";
import { readClasses } from "./read-classes.ts";
import { readBlockColumns, readSeats } from "./read-students.ts";
import { TeacherColumn } from "./read-teachers.ts";
import { refuseBoardEdits, refuseListEdits } from "./read-views.ts";
import { parseReadWith } from "./read-with.ts";
import { sameText, Table } from "./table.ts";
import { readTeacherNames } from "./teacher-choices.ts";
import { refuseTimetableEdits, TIMETABLE_KEYS } from "./timetable-sheets.ts";
import { readUnmet, readWaiting } from "./waiting.ts";

export interface WorkbookPlan extends Timetable {
  plannerNotes: PlannerNote[];
  /** Not yet validated. */
  readWith: unknown;
}

/**
 * Reads the plan in a plan.xlsx that a planner may have edited. One sheet says where each class sits and who teaches
 * it, and another who is in it. Whether the plan meets the school's rules is for `checkPlan` to say.
 *
 * @throws InputError for every edit that is unreadable, contradicts another, or would otherwise be lost.
 * @example
 * const timetable = readPlanWorkbook(await readSheets(bytes));
 */
export function readPlanWorkbook(sheets: Sheet[]): WorkbookPlan {
  const find = (name: string): Sheet | undefined => sheets.find((sheet) => sameText(sheet.name.trim(), name));
  const written = new Fingerprints(find(SHEETS.fingerprints)?.rows);
  const findings = new Findings();
  const open = (name: string, isHeader: (cell: string) => boolean, problems = findings): Table => {
    const fix = "Use a plan.xlsx that blockplan wrote, and keep the names of its sheets.";
    const sheet = find(name) ?? refuse(placeOf({ name }), `This sheet is missing. ${fix}`);
    return new Table(sheet, isHeader, { written, findings: problems });
  };

  // Each step builds on the one before, so going on after a problem would only report its echoes.
  const studentTable = open(SHEETS.students, headed(COLUMNS.student));
  const classTable = open(SHEETS.classes, headed(COLUMNS.class));
  const blockColumns = readBlockColumns(studentTable);
  findings.throwIfRejected();
  const blockIds = [...blockColumns.values()];
  const blocks = new Names(blockIds);
  const teachers = new TeacherColumn(classTable, readTeacherNames(find(SHEETS.teacherChoices)), written);
  const classes = readClasses(classTable, blocks, teachers);
  findings.throwIfRejected();
  readSeats(studentTable, blockColumns, classes, written);
  findings.throwIfRejected();

  if (find(SHEETS.board))
    refuseBoardEdits(
      open(SHEETS.board, (cell) => blocks.find(blockOfHeader(cell, blockIds)) !== undefined),
      blockIds,
      classes,
      written,
    );
  if (find(SHEETS.lists)) refuseListEdits(open(SHEETS.lists, headed(COLUMNS.class)), classes, written);
  for (const name of [SHEETS.teachers, SHEETS.rooms]) {
    const [key] = TIMETABLE_KEYS[name];
    // In a workbook that was written without it, a sheet of this name is the planner's own.
    if (find(name) && written.has("column", name, key)) refuseTimetableEdits(open(name, headed(key)), name, written);
  }
  const leftOver = find(SHEETS.leftOverNotes) && open(SHEETS.leftOverNotes, headed(COLUMNS.notes));
  const plannerNotes = [
    ...readNotes(studentTable, ["student"]),
    ...readNotes(classTable, ["class"]),
    ...(leftOver && leftOver.rows.length > 0 && leftOver.keyColumn(COLUMNS.notes) !== undefined
      ? readNotes(leftOver, ["student", "class"])
      : []),
  ];
  const waiting = find(SHEETS.waiting) && readWaiting(open(SHEETS.waiting, headed(COLUMNS.student)));
  findings.throwIfRejected();
  const unmet = find(SHEETS.unmet) && readUnmet(open(SHEETS.unmet, headed(COLUMNS.student), new Findings()));
  const readWith = find(SHEETS.readWith);
  return {
    classes: [...classes.values()].filter((candidate) => candidate.blocks.length > 0),
    waiting,
    unmet,
    plannerNotes,
    readWith: readWith && parseReadWith(readWith),
  };
}

function headed(header: string): (cell: string) => boolean {
  return (cell) => sameText(cell, header);
}
