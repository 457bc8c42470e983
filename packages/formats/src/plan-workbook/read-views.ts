// The block board and the class lists repeat what the editable sheets say, so a planner may well try to edit them.
// Each may show the plan as it was written or as it is now. Anything else is an edit that would be lost.
import type { OpenClass } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, classOfBoardEntry, LIST_DETAILS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { blockOfHeader, blocksText, idOf } from "./labels.ts";
import type { Table } from "./table.ts";

export function refuseBoardEdits(
  table: Table,
  known: readonly string[],
  classes: Map<string, OpenClass>,
  written: Fingerprints,
): void {
  const fix = lostEditFix(SHEETS.classes);
  const blocks = table.header.cells.map((header) => blockOfHeader(header, known));
  const shown = new Set<string>();
  for (const row of table.rows) {
    for (const [column, entry] of row.cells.entries()) {
      if (!entry) continue;
      const id = idOf(classOfBoardEntry(entry));
      const block = blocks[column] ?? "";
      shown.add(JSON.stringify([id, block]));
      if (written.has("placed", id, block) || classes.get(id)?.blocks.includes(block)) continue;
      table.refuse(row, column, `${quote(id)} was put under ${quote(block)} on this sheet only. ${fix}`);
    }
  }
  for (const { id, blocks: placement } of classes.values()) {
    for (const block of placement) {
      if (!written.has("placed", id, block) || shown.has(JSON.stringify([id, block]))) continue;
      const message = `${quote(id)} was taken out of ${quote(block)} on this sheet only. ${fix}`;
      table.refuse(table.header, Math.max(0, blocks.indexOf(block)), message);
    }
  }
}

export function refuseListEdits(table: Table, classes: Map<string, OpenClass>, written: Fingerprints): void {
  const classColumn = table.keyColumn(COLUMNS.class);
  const studentColumn = table.keyColumn(COLUMNS.student);
  if (classColumn === undefined || studentColumn === undefined) return;
  const fix = lostEditFix(SHEETS.students);
  const [blockColumn] = table.columns(COLUMNS.block);
  // In a workbook that was written without them, such a column is the planner's own.
  const details = [COLUMNS.course, ...LIST_DETAILS.filter((header) => written.has("column", SHEETS.lists, header))];
  const seated = new Map([...classes].map(([id, { students }]) => [id, new Set(students)]));
  const unlisted = new Map([...seated].map(([id, students]) => [id, new Set(students)]));
  for (const row of table.rows) {
    const id = idOf(row.cells[classColumn] ?? "");
    const student = idOf(row.cells[studentColumn] ?? "");
    unlisted.get(id)?.delete(student);
    const unchanged = written.has("seated", id, student);
    if (!unchanged && !seated.get(id)?.has(student)) {
      table.refuse(row, classColumn, `${quote(student)} was put in ${quote(id)} on this sheet only. ${fix}`);
    } else if (unchanged) {
      table.checkDetails(row, "class", id, details);
      table.checkDetails(row, "student", student, STUDENT_DETAILS);
      const block = row.cells[blockColumn];
      const current = blocksText(classes.get(id)?.blocks ?? []);
      if (!block || block === current || written.has("detail", id, COLUMNS.block, block)) continue;
      const message = `${quote(id)} was put in ${quote(block)} on this sheet only. ${lostEditFix(SHEETS.classes)}`;
      table.refuse(row, blockColumn, message);
    }
  }
  for (const [id, students] of unlisted) {
    for (const student of students) {
      if (!written.has("seated", id, student)) continue;
      table.refuse(
        table.header,
        studentColumn,
        `${quote(student)} was taken out of ${quote(id)} on this sheet only. ${fix}`,
      );
    }
  }
}

function lostEditFix(editableSheet: string): string {
  return `Make the change on "${editableSheet}", or undo it here. You may also delete this sheet.`;
}
