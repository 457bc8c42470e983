import { InputError, type Timetable } from "@blockplan/solver";
import { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, SHEETS } from "./layout.ts";
import { readClasses } from "./read-classes.ts";
import { readBlockColumns, readSeats } from "./read-students.ts";
import { refuseBoardEdits, refuseListEdits } from "./read-views.ts";
import { Names, type Reading, sameText, Table, type TextSheet } from "./table.ts";

/**
 * Reads the plan in a plan.xlsx that a planner may have edited. One sheet says where each class sits and another who
 * is in it. Whether the plan meets the school's rules is for `checkPlan` to say.
 *
 * @throws InputError for every edit that is unreadable, contradicts another, or would otherwise be lost.
 * @example
 * const timetable = readPlanWorkbook(await readSheets(bytes));
 */
export function readPlanWorkbook(sheets: TextSheet[]): Timetable {
  const find = (name: string): TextSheet | undefined => sheets.find((sheet) => sameText(sheet.name.trim(), name));
  const reading: Reading = { written: new Fingerprints(find(SHEETS.fingerprints)?.rows), problems: [] };
  const open = (name: string, key: string): Table => {
    const sheet = find(name);
    if (sheet) return new Table(sheet, (cell) => sameText(cell, key), reading);
    const message = "This sheet is missing. Use a plan.xlsx that blockplan wrote, and keep the names of its sheets.";
    throw new InputError([{ place: `sheet "${name}"`, message }]);
  };
  // Each step builds on the one before, so going on after a problem would only report its echoes.
  const stopAtProblems = (): void => {
    if (reading.problems.length > 0) throw new InputError(reading.problems);
  };

  const studentTable = open(SHEETS.students, COLUMNS.student);
  const classTable = open(SHEETS.classes, COLUMNS.class);
  const blockColumns = readBlockColumns(studentTable);
  stopAtProblems();
  const blocks = new Names(blockColumns.values());
  const classes = readClasses(classTable, blocks);
  stopAtProblems();
  readSeats(studentTable, blockColumns, classes, reading.written);
  stopAtProblems();

  const board = find(SHEETS.board);
  if (board) {
    const table = new Table(board, (cell) => blocks.find(cell) !== undefined, reading);
    refuseBoardEdits(table, classes, reading.written);
  }
  if (find(SHEETS.lists)) refuseListEdits(open(SHEETS.lists, COLUMNS.class), classes, reading.written);
  stopAtProblems();
  return { classes: [...classes.values()].filter((candidate) => candidate.blocks.length > 0) };
}
