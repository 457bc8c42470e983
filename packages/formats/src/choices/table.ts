import { type Findings, quote, refuse, some } from "../common/findings.ts";
import { fold, tidy } from "../sheets/cell-text.ts";
import { columnLetter, placeOf, type Sheet } from "../sheets/sheet.ts";
import type { ReadSettings } from "./settings.ts";
import { type HeaderRole, isTotalsLabel, meaningOf, STRENGTH } from "./vocabulary.ts";

export type NamedColumns = NonNullable<ReadSettings["columns"]>;

/** The part of a sheet from its header down. */
export interface Table {
  sheet: Sheet;
  /** Without a header, the first row of the table. */
  headerRow: number;
  hasHeader: boolean;
  columns: Column[];
  /** The rows under the header that hold something. */
  rows: number[];
  /** How many of them the columns' samples come from. */
  sampled: number;
}

export interface Column {
  index: number;
  header: string;
  /** Its cells that are not empty, from enough rows to tell what the column holds. */
  sample: string[];
}

export const HEADER_WITHIN = 50;
const WIDEST_SCORED = 200;
const SAMPLED_ROWS = 1_000;
const LEAST_SAMPLE = 50;
export const IDENTIFYING: readonly HeaderRole[] = [
  "id",
  "counter",
  "email",
  "student",
  "name",
  "firstName",
  "lastName",
];

/** 0 unless some cell names the students; then the more kinds of header the row has, the higher. */
export function scoreHeader(cells: readonly string[], named: NamedColumns = {}, understand = meaningOf): number {
  const wanted = new Set(
    Object.values(named)
      .flatMap((names) => names ?? [])
      .map(fold),
  );
  const strengths = new Map<HeaderRole, number>();
  let found = 0;
  for (const cell of cells.filter(Boolean).slice(0, WIDEST_SCORED)) {
    // A one-letter name is likely a column's letter, and would match a tick.
    if (cell.length > 1 && wanted.has(fold(cell))) found++;
    const meaning = understand(cell);
    // "No" heads a column of numbers, but far more often it is an answer.
    if (!meaning || /^no$/i.test(cell)) continue;
    const points = meaning.strength === STRENGTH.loose ? 1 : 3;
    strengths.set(meaning.role, Math.max(points, strengths.get(meaning.role) ?? 0));
  }
  if (found === 0 && !IDENTIFYING.some((role) => strengths.has(role))) return 0;
  return [...strengths.values()].reduce((sum, points) => sum + points, 10 * found);
}

/** Finds the header under any title, or gives undefined if no row names the students. */
export function findTable(sheet: Sheet, named: NamedColumns = {}): Table | undefined {
  const filled = filledRows(sheet);
  const top = filled.slice(0, HEADER_WITHIN);
  const widths = top.map((row) => sheet.rows[row].filter(Boolean).length);
  const isWide = (at: number): boolean => widths[at] > Math.max(...widths) / 2;
  const scores = top.map((row, at) => scoreHeader(sheet.rows[row], named) * (isWide(at) ? 2 : 1));
  const best = Math.max(0, ...scores);
  // Columns named only by letter say nothing of the header, so it is taken to be the first full row.
  const at = best > 0 ? scores.indexOf(best) : named.id || named.name ? top.findIndex((_, at) => isWide(at)) : -1;
  if (at < 0) return undefined;

  const header = sheet.rows[filled[at]];
  const joined = joinHeaderRows(header, sheet.rows[filled[at] + 1] ?? []);
  return tableOf(sheet, filled[at], joined ?? header, filled.slice(at + (joined ? 2 : 1)));
}

export function filledRows({ rows }: Sheet): number[] {
  const filled: number[] = [];
  for (let row = 0; row < rows.length; row++) if (rows[row].length > 0) filled.push(row);
  return filled;
}

/** A header may have a second row, which divides a heading such as "Choices" into 1, 2, 3 or into courses. */
function joinHeaderRows(upper: readonly string[], lower: readonly string[]): string[] | undefined {
  const identifying = [...upper.keys()].filter((at) => IDENTIFYING.some((role) => meaningOf(upper[at])?.role === role));
  const namesNobody = identifying.length > 0 && identifying.every((at) => !lower[at] || lower[at] === upper[at]);
  if (!namesNobody || !lower.some((cell, at) => cell && !upper[at])) return undefined;
  let heading = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) => {
    heading = upper[at] || heading;
    if (/^\d+(\.|st|nd|rd|th)?$/.test(lower[at] ?? "")) return `${heading} ${Number.parseInt(lower[at], 10)}`;
    return lower[at] || upper[at] || "";
  });
}

export function tableOf(sheet: Sheet, headerRow: number, header: readonly string[], rows: number[]): Table {
  const width = rows.reduce((most, row) => Math.max(most, sheet.rows[row].length), header.length);
  const columns = Array.from({ length: width }, (_, index): Column => {
    return { index, header: tidy(header[index] ?? ""), sample: [] };
  });
  const hasHeader = header.length > 0;
  let sampled = 0;
  for (const row of rows) {
    const cells = sheet.rows[row];
    if (repeatsHeader({ sheet, headerRow, hasHeader }, row) || isTotalsLabel(cells.find(Boolean) ?? "")) continue;
    // A column that is rarely filled must not seem empty, so later rows make up what it lacks.
    const wanted = sampled < SAMPLED_ROWS ? Infinity : LEAST_SAMPLE;
    if (wanted === Infinity) sampled++;
    cells.forEach((cell, index) => {
      if (cell && columns[index].sample.length < wanted) columns[index].sample.push(cell);
    });
  }
  return { sheet, headerRow, hasHeader, columns, rows, sampled };
}

/** Tables that were pasted together, or printed by the page, have their header more than once. */
export function repeatsHeader(table: Pick<Table, "sheet" | "headerRow" | "hasHeader">, row: number): boolean {
  const { rows } = table.sheet;
  return table.hasHeader && rows[table.headerRow].every((cell, column) => cell === (rows[row][column] ?? ""));
}

/** Such as `C ("Form")`. */
export function labelOf({ index, header }: Column): string {
  return header ? `${columnLetter(index)} (${quote(header)})` : columnLetter(index);
}

/** The fraction of a column's cells that pass a test. */
export function shareOf({ sample }: Column, test: (cell: string) => unknown): number {
  return sample.filter(test).length / Math.max(1, sample.length);
}

/** The fraction of the rows in which a column is filled. */
export function fillOf({ sample }: Column, { sampled }: Table): number {
  return sample.length / Math.max(1, sampled);
}

/** Reports the rows that are not what they seem: hidden, above the header, or in a CSV file shifted or cut off. */
export function checkRows({ sheet, headerRow, hasHeader, rows }: Table, findings: Findings): void {
  const above = sheet.rows.slice(0, headerRow).filter((cells) => new Set(cells).size > 2);
  if (above.length > 2) {
    const message = `This was taken as the header, so the ${above.length} rows above it were not read.`;
    findings.warn("skipped rows", placeOf(sheet, headerRow), message);
  }
  const hidden = sheet.hiddenRows?.filter((row) => row > headerRow && sheet.rows[row]?.length > 0) ?? [];
  if (hidden.length > 0) {
    const message = `Hidden rows were read like the others: ${some(hidden.map((row) => row + 1))}.`;
    findings.warn("hidden rows", placeOf(sheet, hidden[0]), `${message} Delete any that should not count.`);
  }
  if (sheet.name !== "" || !hasHeader) return;

  const width = sheet.rows[headerRow].length;
  const uneven = rows.filter((row) => sheet.rows[row].length !== width);
  // Where many rows are uneven, the file simply leaves off its empty cells.
  if (uneven.length > rows.length / 10) return;
  for (const row of uneven.filter((row) => sheet.rows[row].length < width)) {
    const message = `The row has ${sheet.rows[row].length} of the header's ${width} cells.`;
    if (sheet.endsInMidLine && uneven.length === 1 && row === sheet.rows.length - 1) {
      refuse(placeOf(sheet, row), `${message} The file seems cut off. Save it again or, if it is whole, end the line.`);
    }
    findings.warn("short rows", placeOf(sheet, row), `${message} Check that they are in the right columns.`);
  }
}
