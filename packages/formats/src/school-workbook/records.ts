import { suggest } from "@blockplan/solver";
import { checkRows, filledRows, type Table, tableOf } from "../choices/table.ts";
import { keyOf } from "../choices/vocabulary.ts";
import { type Findings, quote, refuse } from "../common/findings.ts";
import { columnLetter, placeOf, type Sheet } from "../sheets/sheet.ts";
import { readValue, type Value } from "./cells.ts";
import { STAFF_SETTING_ADVICE } from "./setting-formats.ts";
import type { Field, SheetFormat } from "./sheet-formats.ts";

/** One row of a sheet with fixed columns. */
export interface SheetRecord {
  row: number;
  /** By field key, without the empty cells. */
  values: Record<string, Value>;
  columnOf(key: string): number | undefined;
  placeOf(key?: string | number): string;
}

const HEADER_WITHIN = 50;

export function isCalled(text: string, name: string, aliases: readonly string[] = []): boolean {
  const key = keyOf(text);
  return [name, ...aliases].some((known) => keyOf(known) === key);
}

/** A column, a setting or a rule. */
type Headed = Pick<Field, "header" | "aliases">;

/** A field's own header outranks another's alias. */
export function fieldCalled<Kind extends Headed>(text: string, fields: readonly Kind[]): Kind | undefined {
  return (
    fields.find(({ header }) => isCalled(text, header)) ??
    fields.find(({ header, aliases }) => isCalled(text, header, aliases))
  );
}

export function didYouMean(text: string, fields: readonly Headed[]): string {
  const headers = fields.map(({ header }) => header);
  const likely = suggest(text, headers);
  return likely ? `Did you mean ${quote(likely)}?` : `The known ones are ${headers.join(", ")}.`;
}

/** A sheet from the row that has the most of these headers, or undefined if it is empty. */
export function findRecords(sheet: Sheet, fields: readonly Field[]): Table | undefined {
  const filled = filledRows(sheet);
  if (filled.length === 0) return undefined;
  const matches = filled.slice(0, HEADER_WITHIN).map((row) => {
    const cells = sheet.rows[row].filter(Boolean).slice(0, 100);
    return new Set(cells.flatMap((cell) => fieldCalled(cell, fields) ?? [])).size;
  });
  const at = matches.indexOf(Math.max(...matches));
  return tableOf(sheet, filled[at], sheet.rows[filled[at]], filled.slice(at + 1));
}

/** Reads the rows under a sheet's header. Its columns may come in any order, and optional ones may be missing. */
export function readRecords(
  sheet: Sheet | undefined,
  format: SheetFormat,
  findings: Findings,
  hasStaff = false,
): SheetRecord[] {
  const fields = format.fields.filter(({ needsStaffSetting }) => hasStaff || !needsStaffSetting);
  const table = sheet && findRecords(sheet, fields);
  if (!sheet || !table) return [];
  checkRows(table, findings);

  const columns = new Map<Field, number>();
  const headed = table.columns.map((column) => ({
    ...column,
    field: column.header && fieldCalled(column.header, fields),
  }));
  const isAlias = ({ header, field }: (typeof headed)[number]): number =>
    Number(!field || !isCalled(header, field.header));
  for (const column of headed.sort((a, b) => isAlias(a) - isAlias(b))) {
    const { index, header, field, sample } = column;
    const place = placeOf(sheet, table.headerRow, index);
    const taken = field ? columns.get(field) : undefined;
    if (field && taken === undefined) columns.set(field, index);
    else if (sample.length === 0) continue;
    else if (taken !== undefined && !isAlias(column)) {
      refuse(place, `Column ${columnLetter(taken)} is also headed ${quote(header)}. Keep one of them.`);
    } else if (!field && header && fieldCalled(header, format.fields)) {
      const message = `The column ${quote(header)} was ignored. ${STAFF_SETTING_ADVICE}`;
      findings.warn("columns that need the setting", place, message);
    } else {
      const subject = header ? `The column ${quote(header)}` : "This column has no header and";
      findings.warn("ignored columns", place, `${subject} was ignored. ${didYouMean(header, fields)}`);
    }
  }
  const missing = fields.find((field) => field.required && !columns.has(field));
  if (missing) {
    const advice = "Add it, or rename the sheet if it is not meant for blockplan.";
    refuse(placeOf(sheet, table.headerRow), `No column is headed ${quote(missing.header)}. ${advice}`);
  }
  return table.rows.flatMap((row) => readRecord(sheet, row, columns, findings) ?? []);
}

function readRecord(
  sheet: Sheet,
  row: number,
  columns: ReadonlyMap<Field, number>,
  findings: Findings,
): SheetRecord | undefined {
  const isEmpty = (column: number): boolean => !sheet.rows[row][column];
  if ([...columns.values()].every(isEmpty)) return undefined;
  const values: Record<string, Value> = {};
  let isWhole = true;
  for (const [field, column] of columns) {
    const value = readValue(sheet, row, column, field, findings);
    if (value !== undefined) values[field.key] = value;
    else if (field.required) {
      isWhole = false;
      const message = `${quote(field.header)} is empty. Fill it in, or delete the row.`;
      if (isEmpty(column)) findings.reject(placeOf(sheet, row, column), message);
    }
  }
  const columnOf = (key: unknown): number | undefined => [...columns].find(([field]) => field.key === key)?.[1];
  return isWhole ? { row, values, columnOf, placeOf: (key) => placeOf(sheet, row, columnOf(key)) } : undefined;
}
