// A report names each student in a heading, with their courses in the rows below. It becomes a table by a column for
// each label of the headings. These are added on the right, so that every cell keeps its address.
import { filledRows, tableOf } from "../choices/table.ts";
import { isTotalsLabel, STRENGTH } from "../choices/vocabulary.ts";
import { refuse } from "../common/findings.ts";
import { TABLE_LIMITS } from "../common/limits.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { SAMPLE } from "./evidence.ts";
import type { Layout } from "./header-row.ts";
import { hintOf } from "./header-words.ts";
import { share, tally } from "./profile.ts";

export type Cells = readonly string[];
/** The labels and values of a heading, or none if the row is no heading. */
type HeadingReader = (cells: Cells) => [label: string, value: string][];

export const WIDEST = 100;
const MOST_LABELS = 8;
/** Where more of the rows look like headings, they are the table itself. */
const MOST_HEADINGS = 0.7;
/** The header stands within so many rows of the first heading. */
const HEADER_WITHIN = 8;
/** A printed header may stand this many columns beside its values. */
const DRIFT = [1, -1, 2, -2];
const NOTE = "The file is a report in groups. The heading of each group was read as further columns of its rows.";

export function sampleOf(sheet: Sheet): Cells[] {
  return sheet.rows.slice(0, SAMPLE.rows).filter((cells) => cells.length > 0);
}

/** Gives undefined if the sheet has no such headings. */
export function flatten(sheet: Sheet, headingOf: HeadingReader): Layout | undefined {
  const labels = labelsOf(sampleOf(sheet), headingOf);
  if (!labels) return undefined;
  const filled = filledRows(sheet);
  const width = filled.reduce((most, row) => Math.max(most, sheet.rows[row].length), 0);
  if (width > WIDEST || width * filled.length > TABLE_LIMITS.cells) return undefined;
  const widened = (cells: Cells, added: Cells): string[] => [
    ...Array.from({ length: width }, (_, at) => cells[at] ?? ""),
    ...added,
  ];

  const start = filled.findIndex((row) => headingOf(sheet.rows[row]).length > 0);
  const headerRow = findHeader(sheet, filled, start, headingOf);
  const header = headerRow === undefined ? [] : sheet.rows[headerRow];
  const kindOf = rowKinds(sheet, header, filled.slice(0, start), headingOf);
  const rows = sheet.rows.map((cells, row) => (row < filled[start] ? cells : []));
  const skipped: number[] = [];
  let student = new Map<string, string>();
  let bare: number | undefined;
  for (const row of filled.slice(start)) {
    const pairs = headingOf(sheet.rows[row]);
    const kind = pairs.length > 0 ? "heading" : row < (headerRow ?? 0) ? "note" : kindOf(sheet.rows[row]);
    if (kind === "note") skipped.push(row);
    if (kind === "note" || kind === "repeat") continue;
    if (pairs[0]?.[1] === "") refuse(placeOf(sheet, row), "The heading does not say which student it is about.");
    if (kind === "heading" && (bare === undefined || student.has(pairs[0][0])))
      [student, bare] = [new Map(), undefined];
    // A heading stays as a row only if nothing follows it, for a student who has chosen nothing.
    if (bare !== undefined) rows[bare] = [];
    for (const [label, value] of pairs) student.set(label, value);
    rows[row] = widened(
      kind === "heading" ? [] : sheet.rows[row],
      labels.map((label) => student.get(label) ?? ""),
    );
    bare = kind === "heading" ? row : undefined;
  }
  const body = filled.slice(start).filter((row) => rows[row].length > 0);
  const headers =
    headerRow === undefined
      ? []
      : widened(
          aligned(
            header,
            body.slice(0, SAMPLE.rows).map((row) => rows[row]),
          ),
          labels,
        );
  if (headerRow !== undefined) rows[headerRow] = headers;
  const table = tableOf({ ...sheet, rows }, headerRow ?? filled[start], headers, body);
  for (const [at, label] of labels.entries()) table.columns[width + at].header = label;
  return { table, note: NOTE, skipped };
}

function labelsOf(sample: readonly Cells[], headingOf: HeadingReader): string[] | undefined {
  const headings = sample.map(headingOf).filter((pairs) => pairs.length > 0);
  const values = new Set(headings.map(([[, value]]) => value));
  if (values.size < Math.max(2, headings.length / 2) || headings.length > MOST_HEADINGS * sample.length)
    return undefined;
  const uses = tally(headings.flat().map(([label]) => label));
  // Labels recur. What does not is the row of a student whose name happens to be a label.
  return uses.size <= MOST_LABELS && share([...uses.values()], (count) => count === 1) < 0.5
    ? [...uses.keys()]
    : undefined;
}

/** A printed report repeats its title and its header, and has totals and page numbers between the courses. */
function rowKinds(
  sheet: Sheet,
  header: Cells,
  titleRows: readonly number[],
  headingOf: HeadingReader,
): (cells: Cells) => "repeat" | "note" | "course" {
  const startOf = (cells: Cells): string => fold(cells.find(Boolean) ?? "");
  const repeated = new Set([header, ...titleRows.map((row) => sheet.rows[row])].map(startOf).filter(Boolean));
  const isLone = (cells: Cells): boolean => cells.filter(Boolean).length === 1;
  const details = sampleOf(sheet).filter((cells) => headingOf(cells).length === 0);
  const areWide = share(details, (cells) => cells.filter(Boolean).length > 2) > 0.5;
  return (cells) => {
    if (repeated.has(startOf(cells))) return "repeat";
    return (areWide && isLone(cells)) || isTotalsLabel(cells.find(Boolean) ?? "") ? "note" : "course";
  };
}

/** The header stands under each heading, or once above them all. */
function findHeader(
  { rows }: Sheet,
  filled: readonly number[],
  start: number,
  headingOf: HeadingReader,
): number | undefined {
  const isTerm = (cell: string): boolean => !/\d/.test(cell) && (hintOf(cell)?.strength ?? 0) > STRENGTH.loose;
  const headsCourses = (row: number): boolean =>
    rows[row].some((cell) => isTerm(cell) && hintOf(cell)?.role === "choice");
  const below = filled.slice(start, start + HEADER_WITHIN).filter((row) => headingOf(rows[row]).length === 0);
  if (below.length > 0 && rows[below[0]].some(isTerm) && !below.some(headsCourses)) return below[0];
  const above = filled.slice(0, start).findLast((row) => rows[row].filter(Boolean).length > 1);
  return below.find(headsCourses) ?? above;
}

/** Moves each header that stands over nothing to the unheaded values next to it. */
function aligned(header: Cells, body: readonly Cells[]): string[] {
  const isFilled = (index: number): boolean => body.some((cells) => cells[index]);
  const moved = [...header];
  for (const [index, text] of header.entries()) {
    const step =
      text && !isFilled(index) ? DRIFT.find((step) => isFilled(index + step) && !moved[index + step]) : undefined;
    if (step !== undefined) [moved[index], moved[index + step]] = ["", text];
  }
  return moved;
}
