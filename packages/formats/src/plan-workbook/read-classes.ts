import type { OpenClass } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import type { Names } from "../sheets/names.ts";
import { CLASS_DETAILS, COLUMNS, SHEETS } from "./headers.ts";
import { idOf } from "./labels.ts";
import type { TeacherColumn } from "./read-teachers.ts";
import type { Row, Table } from "./table.ts";

/** The classes by id, as yet without students. A closed class has no blocks. */
export function readClasses(table: Table, blocks: Names, teachers: TeacherColumn): Map<string, OpenClass> {
  const classes = new Map<string, OpenClass>();
  const idColumn = table.keyColumn(COLUMNS.class);
  if (idColumn === undefined || table.keyColumn(COLUMNS.block) === undefined) return classes;
  const blockColumns = table.columns(COLUMNS.block, COLUMNS.furtherBlock);
  const otherColumns = table.columns(COLUMNS.teacher, ...CLASS_DETAILS, COLUMNS.notes);
  refuseUnknownColumns(table, new Set([idColumn, ...blockColumns, ...otherColumns]));
  for (const [id, row] of table.rowsById(idColumn, "class")) {
    table.checkDetails(row, "class", id, CLASS_DETAILS);
    const open = { id, blocks: readBlocks(table, row, blockColumns, blocks), students: [] };
    const teacher = teachers.read(row, open);
    classes.set(id, teacher === undefined ? open : { ...open, teacher });
  }
  return classes;
}

function readBlocks(table: Table, row: Row, columns: number[], blocks: Names): string[] {
  const found: string[] = [];
  for (const column of columns) {
    const label = row.cells[column];
    if (!label) continue;
    const block = blocks.find(idOf(label));
    if (block === undefined) {
      const fix = `Type one block, as it heads its column on "${SHEETS.students}", or clear the cell to close the class.`;
      table.refuse(row, column, `There is no block ${quote(label)}.${blocks.hint(label)} ${fix}`);
    } else if (found.includes(block)) {
      table.refuse(row, column, `${quote(block)} is in this row twice. Clear one, or choose another block.`);
    } else found.push(block);
  }
  return found;
}

function refuseUnknownColumns(table: Table, known: Set<number>): void {
  for (const row of table.rows) {
    for (const [column, text] of row.cells.entries()) {
      if (!text || known.has(column)) continue;
      const fix = `Head it "${COLUMNS.furtherBlock}" for a further block or "${COLUMNS.notes}" for remarks, or delete it.`;
      table.refuse(row, column, `${quote(text)} is in a column that is no part of a plan. ${fix}`);
      known.add(column);
    }
  }
}
