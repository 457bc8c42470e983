import { type Findings, quote, some } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { ChoiceTable } from "./choose-tables.ts";
import { without } from "./columns.ts";
import { settingName } from "./settings.ts";
import { type Column, labelOf, shareOf, type Table } from "./table.ts";

/** Warns of the filled columns that have no role: of each that looks like choices, and of the others in one line. */
export function reportUnused({ table, columns, doubtful = [] }: ChoiceTable, findings: Findings): void {
  const unused = without(table.columns, Object.values(columns).flat()).filter(({ sample }) => sample.length > 0);
  rejectShiftedRows(table, unused, findings);
  const chosen = new Set(columns.choice.flatMap(({ sample }) => sample));
  const namesCourses = (column: Column): boolean => shareOf(column, (cell) => chosen.has(cell)) > 0.5;
  const routine = without(unused, doubtful).filter((column) => !namesCourses(column));
  for (const column of without(unused, routine)) {
    const doubt = namesCourses(column)
      ? "it names courses"
      : `it looks like choices, such as ${quote(column.sample[0])}`;
    const advice = `Give it the role choice, reserve or ignore with ${settingName("columns")}.`;
    const message = `${subjectOf(column)} was ignored, though ${doubt}. ${advice}`;
    findings.warn("ignored columns that look like choices", placeOfColumn(table, column), message);
  }
  if (routine.length === 0) return;
  const message =
    routine.length === 1
      ? `${subjectOf(routine[0])} was ignored. If it is needed`
      : `The columns ${some(routine.map(labelOf), 40)} were ignored. If one is needed`;
  const advice = `give its role with ${settingName("columns")}`;
  findings.warn("ignored columns", placeOfColumn(table, routine[0]), `${message}, ${advice}.`);
}

function subjectOf({ header, sample }: Column): string {
  return header ? `The column ${quote(header)}` : `This column has no header, holds ${quote(sample[0])}, and`;
}

function placeOfColumn({ sheet, headerRow, rows }: Table, { header, index }: Column): string {
  return placeOf(sheet, header ? headerRow : rows.find((row) => sheet.rows[row][index]), index);
}

/** In a CSV file, cells past the header's end are a shifted row. */
function rejectShiftedRows(table: Table, unused: readonly Column[], findings: Findings): void {
  const { sheet, headerRow, hasHeader, rows } = table;
  const width = sheet.name === "" && hasHeader ? sheet.rows[headerRow].length : Infinity;
  const [spill] = unused.filter(({ index, header }) => index >= width && header === "");
  for (const row of spill ? rows.filter((row) => sheet.rows[row].slice(spill.index).some(Boolean)) : []) {
    const message = "The row has more cells than the header. Put a name with a comma or semicolon in double quotes";
    findings.reject(placeOf(sheet, row, spill.index), `${message}, or give this column a header.`);
  }
}
