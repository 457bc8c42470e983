import { quote } from "../common/findings.ts";

/** A worksheet or a CSV file, as text. Rows and columns count from 0 in code, and from 1 and A in messages. */
export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  /** Trimmed cells. Rows differ in length, and an empty row has no cells. */
  rows: string[][];
  hidden?: boolean;
  hiddenRows?: number[];
  /** The addresses of the cells that store a fraction as a number, whose point cannot be a thousands mark. */
  fractions?: ReadonlySet<string>;
  /** Whether a CSV file lacks its last line end, as one that was cut off does. */
  endsInMidLine?: boolean;
}

/** The text of a formula that was saved without its result. */
export const UNCOMPUTED = "#UNCOMPUTED!";

export const CELL_TOO_LONG = "A cell holds more text than a spreadsheet allows. Is the file a table?";

/** A for 0, Z for 25, AA for 26. */
export function columnLetter(column: number): string {
  const last = String.fromCharCode(65 + (column % 26));
  return column < 26 ? last : columnLetter(Math.floor(column / 26) - 1) + last;
}

/** The column of an address such as "C7", or of the letter alone. */
export function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

export function addressOf(row: number, column: number): string {
  return `${columnLetter(column)}${row + 1}`;
}

/** Where to look, such as `sheet "Students", row 4, column C`. */
export function placeOf(sheet: Pick<Sheet, "name">, row?: number, column?: number): string {
  const parts: string[] = [];
  if (sheet.name) parts.push(`sheet ${quote(sheet.name)}`);
  if (row !== undefined) parts.push(`row ${row + 1}`);
  if (column !== undefined) parts.push(`column ${columnLetter(column)}`);
  return parts.join(", ") || "file";
}

/** What `placeOf` was given, from a place that it wrote. A sheet's name is as `quote` left it. */
export function parsePlace(place: string): { sheet?: string; row?: number; column?: number } {
  const [, sheet, row, column] =
    /^(?:sheet (".*"))?(?:(?:, )?row (\d+))?(?:(?:, )?column ([A-Z]+))?$/.exec(place) ?? [];
  return {
    sheet: sheet && JSON.parse(sheet),
    row: row ? Number(row) - 1 : undefined,
    column: column ? columnIndex(column) : undefined,
  };
}
