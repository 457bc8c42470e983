// A report names each student in a heading, with their courses in the rows below. It becomes a table by a column for
// each label of the headings. These are added on the right, so that every cell keeps its address.
import { SCHOOL_LIMITS } from "@blockplan/solver";
import { filledRows, IDENTIFYING, tableOf } from "../choices/table.ts";
import { STRENGTH } from "../choices/vocabulary.ts";
import { TABLE_LIMITS } from "../common/limits.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { SAMPLE, SHARE } from "./evidence.ts";
import type { Layout } from "./header-row.ts";
import { hintOf } from "./header-words.ts";
import { remembering, share, tally } from "./profile.ts";

type Cells = readonly string[];
/** The labels and values of a heading, or none if the row is no heading. */
type HeadingReader = (cells: Cells) => [label: string, value: string][];

const WIDEST = 100;
const MOST_LABELS = 8;
/** Where more of the rows look like headings, they are the table itself. */
const MOST_HEADINGS = 0.7;
/** A printed header may stand this many columns beside its values. */
const DRIFT = [1, -1, 2, -2];

/** For headings such as "ID,1001" and "Student: Ann Lee". */
export function labelledReport(sheet: Sheet): Layout | undefined {
  const namesStudent = remembering((label: string): boolean => {
    const meaning = hintOf(label);
    return meaning !== undefined && meaning.strength > STRENGTH.loose && IDENTIFYING.includes(meaning.role);
  });
  const labels = tally(sampleOf(sheet).flatMap((cells) => pairsIn(cells)[0]?.[0] ?? []));
  const recurring = new Set([...labels].flatMap(([label, count]) => (count > 1 && namesStudent(label) ? label : [])));
  const unknown = recurring.size === 0 ? unknownLabel(sampleOf(sheet)) : undefined;
  if (unknown !== undefined) recurring.add(unknown);
  if (recurring.size === 0) return undefined;
  return flatten(sheet, (cells) => {
    const pairs = pairsIn(cells);
    return recurring.has(pairs[0]?.[0]) && !hintOf(pairs[0][1].replace(/\d/g, "0 x")) ? pairs : [];
  });
}

/** In any language, a label starts the report and comes again every few rows, each time with a value found nowhere else. */
function unknownLabel(rows: readonly Cells[]): string | undefined {
  const uses = tally(rows.flat());
  const pairs = rows.map((cells) => (partsOf(cells).length === 2 ? partsOf(cells) : []));
  const labels = pairs.slice(0, 2).flatMap(([label]) => (label === undefined || /\d/.test(label) ? [] : label));
  const isOnlyOnce = (value: string): boolean => (uses.get(value) ?? 1) === 1;
  // Where every row has a value of its own, each is a student's.
  if (share(rows, (cells) => cells[1] && isOnlyOnce(cells[1])) >= SHARE.most) return undefined;
  return labels.find((label) => {
    const headings = pairs.flatMap(([first, value], row) => (first === label ? { row, value } : []));
    const areApart = share(headings, ({ row }, at) => headings[at - 1]?.row !== row - 1) > SHARE.most;
    const areMany = headings.length > Math.max(2, rows.length / SCHOOL_LIMITS.requestsPerStudent);
    return areApart && areMany && headings.every(({ value }) => isOnlyOnce(value));
  });
}

/** For headings that are one cell, alone in its row. */
export function plainReport(sheet: Sheet): Layout | undefined {
  return flatten(sheet, (cells) => (cells[0] && cells.filter(Boolean).length === 1 ? [["", cells[0]]] : []));
}

function sampleOf(sheet: Sheet): Cells[] {
  return sheet.rows.slice(0, SAMPLE.rows).filter((cells) => cells.length > 0);
}

function partsOf(cells: Cells): string[] {
  return cells.slice(0, WIDEST).flatMap((cell) => cell.split(/: +|:$/, 2).filter(Boolean));
}

function pairsIn(cells: Cells): [string, string][] {
  const parts = partsOf(cells);
  return parts.flatMap((label, at): [string, string][] =>
    at % 2 === 0 && parts[at + 1] ? [[label, parts[at + 1]]] : [],
  );
}

function flatten(sheet: Sheet, headingOf: HeadingReader): Layout | undefined {
  const sampled = sampleOf(sheet)
    .map(headingOf)
    .filter((pairs) => pairs.length > 0);
  const values = new Set(sampled.map(([[, value]]) => value));
  if (values.size < Math.max(2, sampled.length / 2) || sampled.length > MOST_HEADINGS * sampleOf(sheet).length)
    return undefined;
  const filled = filledRows(sheet);
  const width = filled.reduce((most, row) => Math.max(most, sheet.rows[row].length), 0);
  if (width > WIDEST || width * filled.length > TABLE_LIMITS.cells) return undefined;

  const uses = tally(sampled.flat().map(([label]) => label));
  const labels = [...uses.keys()];
  // Labels recur. What does not is the row of a student whose name happens to be a label.
  if (labels.length > MOST_LABELS || share([...uses.values()], (count) => count === 1) >= 0.5) return undefined;
  const start = filled.findIndex((row) => headingOf(sheet.rows[row]).length > 0);
  const headerRow = findHeader(sheet, filled, start, headingOf);
  const header = headerRow === undefined ? [] : sheet.rows[headerRow];
  const headerText = header.join();
  const rows = sheet.rows.map((cells, row) => (row < filled[start] ? cells : []));
  let student = new Map<string, string>();
  let bare: number | undefined;
  const widened = (cells: Cells, added: Cells): string[] => [
    ...Array.from({ length: width }, (_, at) => cells[at] ?? ""),
    ...added,
  ];
  for (const row of filled.slice(start)) {
    const pairs = headingOf(sheet.rows[row]);
    if (pairs.length === 0 && sheet.rows[row].join() === headerText) continue;
    if (pairs.length > 0 && (bare === undefined || student.has(pairs[0][0]))) [student, bare] = [new Map(), undefined];
    // A heading stays as a row only if nothing follows it, for a student who has chosen nothing.
    if (bare !== undefined) rows[bare] = [];
    for (const [label, value] of pairs) student.set(label, value);
    rows[row] = widened(
      pairs.length > 0 ? [] : sheet.rows[row],
      labels.map((label) => student.get(label) ?? ""),
    );
    bare = pairs.length > 0 ? row : undefined;
  }
  const body = filled.slice(start).filter((row) => rows[row].length > 0);
  const top = headerRow ?? filled[start];
  const headers = widened(
    aligned(
      header,
      body.slice(0, SAMPLE.rows).map((row) => rows[row]),
    ),
    labels,
  );
  if (headerRow !== undefined) rows[top] = headers;
  const table = tableOf({ ...sheet, rows }, top, headerRow === undefined ? [] : headers, body);
  for (const [at, label] of labels.entries()) table.columns[width + at].header = label;
  return {
    table,
    note: "The file is a report in groups. The heading of each group was read as further columns of its rows.",
  };
}

/** The header stands under each heading, or once above them all. */
function findHeader(
  { rows }: Sheet,
  filled: readonly number[],
  start: number,
  headingOf: HeadingReader,
): number | undefined {
  const isHeader = (row: number): boolean =>
    rows[row].some((cell) => !/\d/.test(cell) && (hintOf(cell)?.strength ?? 0) > STRENGTH.loose);
  const first = filled.slice(start).find((row) => headingOf(rows[row]).length === 0);
  if (first !== undefined && isHeader(first)) return first;
  return filled.slice(0, start).findLast((row) => rows[row].filter(Boolean).length > 1);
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
