import type { OpenClass } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { CHOICE_DETAILS, COLUMNS, SHEETS, STUDENT_COLUMNS, STUDENT_DETAILS } from "./headers.ts";
import { blocksText, idOf } from "./labels.ts";
import type { Row, Table } from "./table.ts";

/** The block that heads each of the student sheet's block columns. */
export function readBlockColumns(table: Table): Map<number, string> {
  const blocks = new Map<number, string>();
  if (table.keyColumn(COLUMNS.student) === undefined) return blocks;
  const others = table.columns(...STUDENT_COLUMNS);
  const seen = new Set<string>();
  for (const [column, label] of table.header.cells.entries()) {
    if (!label || others.includes(column)) continue;
    if (seen.has(label)) table.refuse(table.header, column, `Two columns are headed ${quote(label)}. Keep one.`);
    seen.add(label);
    blocks.set(column, idOf(label));
  }
  return blocks;
}

/** Adds each student to the classes in their row. */
export function readSeats(
  table: Table,
  blockColumns: Map<number, string>,
  classes: Map<string, OpenClass>,
  written: Fingerprints,
): void {
  const [idColumn] = table.columns(COLUMNS.student);
  const others = table.columns(...STUDENT_COLUMNS);
  const names = new Names(classes.keys());
  const blocks = [...blockColumns.values()];
  const rows = table.rowsById(idColumn, "student");
  for (const [student, row] of rows) {
    table.checkDetails(row, "student", student, [...STUDENT_DETAILS, ...CHOICE_DETAILS]);
    const padded = withLostZeros(student, written);
    if (padded !== undefined && !rows.has(padded)) {
      table.refuse(
        row,
        idColumn,
        `${quote(padded)} has lost its leading zeros. Format the cell as text, and retype it.`,
      );
    }
    for (const [seat, columns] of classesInRow(table, row, others, blockColumns, names)) {
      const open = classes.get(seat) as OpenClass;
      const formerBlocks = blocks.filter((block) => written.has("placed", seat, block));
      const problem = misplacement(open, [...columns.keys()], formerBlocks);
      if (problem) table.refuse(row, Math.min(...columns.values()), problem);
      else open.students.push(student);
    }
  }
}

/** For each class in the row, the blocks that it stands under, and their columns. */
function classesInRow(
  table: Table,
  row: Row,
  otherColumns: number[],
  blockColumns: Map<number, string>,
  names: Names,
): Map<string, Map<string, number>> {
  const found = new Map<string, Map<string, number>>();
  for (const [column, label] of row.cells.entries()) {
    if (!label || otherColumns.includes(column)) continue;
    const block = blockColumns.get(column);
    const id = names.find(idOf(label));
    if (block === undefined) {
      table.refuse(
        row,
        column,
        `${quote(label)} has no header above it. Move it under a block, or under "${COLUMNS.notes}".`,
      );
    } else if (id === undefined) {
      const fix = `Type one class from that sheet, or clear the cell. Remarks go under "${COLUMNS.notes}".`;
      table.refuse(row, column, `There is no class ${quote(label)} on "${SHEETS.classes}".${names.hint(label)} ${fix}`);
    } else found.set(id, (found.get(id) ?? new Map()).set(block, column));
  }
  return found;
}

/**
 * Why a class cannot stand under these blocks, if it cannot. It may stay under its former ones, which is what lets a
 * planner move a class by changing one cell.
 */
function misplacement({ id, blocks }: OpenClass, under: string[], formerBlocks: string[]): string | undefined {
  if (blocks.length === 0) {
    return `${quote(id)} is closed. Give it a block on "${SHEETS.classes}", or take this student out of it.`;
  }
  const matches = (expected: string[]): boolean =>
    expected.length === under.length && expected.every((block) => under.includes(block));
  if (matches(blocks) || matches(formerBlocks)) return undefined;
  const place = quote(blocksText(blocks));
  const cause = `${quote(id)} sits in ${place}, but here it stands under ${quote(blocksText(under))}.`;
  const columns = blocks.length > 1 ? "each of its blocks" : place;
  return `${cause} Put it under ${columns} and nowhere else, or move the whole class on "${SHEETS.classes}".`;
}

/** The id that a spreadsheet turned into this number, if the workbook was written with one. */
function withLostZeros(id: string, written: Fingerprints): string | undefined {
  if (!/^\d+$/.test(id) || written.has("student", id)) return undefined;
  const padded = Array.from({ length: 12 }, (_, zeros) => "0".repeat(zeros + 1) + id);
  return padded.find((candidate) => written.has("student", candidate));
}
