import { refuse } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import { MAX_CELL_LENGTH } from "../sheets/xlsx/escape-cell.ts";
import type { Choices } from "../sheets/xlsx/write-validations.ts";
import type { Value as Content, Sheet } from "../sheets/xlsx/write-worksheet.ts";
import type { Field, SheetFormat } from "./sheet-formats.ts";

/** The cells that the drop-down lists of courses, students, teachers and rooms show. */
export type Ranges = Record<"courses" | "students" | "teachers" | "rooms", string>;

/** Wide enough for the help. */
const WIDTH = { least: 21, most: 80 };
/** The help and the header. */
const TOP_ROWS = 2;

/** The help goes above the header, where the reader passes over it as it does over any title. */
export function layOut({ name, fields }: SheetFormat, rows: Content[][], ranges: Ranges): Sheet {
  const columns = fields.map((field, column) => {
    const { header, help, kind, width: least = WIDTH.least } = field;
    const lengths = rows.map((cells) => String(cells[column] ?? "").length);
    const tooLong = lengths.findIndex((length) => length > MAX_CELL_LENGTH);
    if (tooLong >= 0)
      refuse(placeOf({ name }, tooLong + TOP_ROWS, column), "This is too long for a cell. Keep the school as JSON.");
    const width = Math.min(
      lengths.reduce((most, length) => Math.max(most, length + 2), least),
      WIDTH.most,
    );
    return { header, help, width, numeric: kind === "number", choices: choicesOf(field, ranges) };
  });
  return { name, columns, rows, frozenColumns: 1, extensible: true };
}

export function choicesOf({ kind, offers }: Field, ranges: Ranges): Choices | undefined {
  if (kind === "flag") return ["yes", "no"];
  return typeof offers === "string" ? ranges[offers] : offers;
}

/**
 * A formula for one column of a sheet's rows, however many there come to be. A fixed range with room to spare would
 * open on its blank lines. It hangs from the header, which stays when the planner deletes the example.
 */
export function rangeOf({ name, fields }: SheetFormat, key: string): string {
  const column = fields.findIndex((field) => field.key === key);
  return `OFFSET('${name}'!$A$${TOP_ROWS},1,${column},MAX(1,COUNTA('${name}'!$A:$A)-${TOP_ROWS}),1)`;
}
