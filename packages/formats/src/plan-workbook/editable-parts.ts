// What the two sheets that a planner edits have in common.
import type { Column, Value } from "../sheets/xlsx/write-worksheet.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { COLUMNS } from "./headers.ts";
import { detailText } from "./labels.ts";

/** Empty rows that invite an addition, and bring it under the filter and the drop-down lists. */
export const SPARE_ROWS: Value[][] = Array.from({ length: 10 }, () => []);
const NOTES_WIDTH = { least: 30, most: 80 };

export function withNotes(columns: (Column | string)[], notes: ReadonlyMap<string, string>): Column[] {
  const given = columns.map((column) => (typeof column === "string" ? { header: column } : column));
  const width = [...notes.values()].reduce((most, { length }) => Math.max(most, length + 2), NOTES_WIDTH.least);
  return [...given, { header: COLUMNS.notes, style: "editable", width: Math.min(width, NOTES_WIDTH.most) }];
}

/** Remembers the cells that only repeat the school's file, and returns them as they are to be shown. */
export function recordDetails(written: Fingerprints, id: string, columns: readonly string[], values: Value[]): Value[] {
  return values.map((value, index) => {
    const shown = typeof value === "string" ? detailText(value) : value;
    if (shown !== undefined) written.add("detail", id, columns[index], String(shown));
    return shown;
  });
}
