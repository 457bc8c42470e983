import {
  filledRows,
  HEADER_WITHIN,
  IDENTIFYING,
  type NamedColumns,
  scoreHeader,
  type Table,
  tableOf,
} from "../choices/table.ts";
import { meaningOf, STRENGTH } from "../choices/vocabulary.ts";
import { fold } from "../sheets/cell-text.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { ENOUGH, SHARE } from "./evidence.ts";
import { hintOf } from "./header-words.ts";
import { numberIn, slotIn, stemOf } from "./numbering.ts";
import { itemsIn, kindOfCell, sampleRows, share, tally } from "./profile.ts";
import { arePeople } from "./who.ts";

/** A table, and whether its first row could as well have been a student's, or a header. */
export interface Layout {
  table: Table;
  isHeaderDoubtful?: boolean;
  /** How the table was taken out of its sheet, to tell the user. */
  note?: string;
  /** The rows that were left out in doing so. */
  skipped?: number[];
}

const COMPARED = { rows: 200, columns: 60 };
/** Natural logarithms of the odds that a row is a header. */
const ODDS = {
  studentTerm: 6,
  term: 3,
  otherKind: 2.5,
  series: 3,
  blankCorner: 2,
  recurs: -2,
  sameKind: -1,
  sameRareKind: -5,
  sure: 1.5,
};
const RARE_IN_HEADERS = ["long number", "measure", "time", "email"];

/** Finds the header by its words or, failing that, as the row that is unlike those below it. There may be none. */
export function findLayout(sheet: Sheet, named: NamedColumns): Layout {
  const filled = filledRows(sheet);
  const top = filled.slice(0, HEADER_WITHIN).map((row) => sheet.rows[row]);
  const widths = top.map((cells) => cells.filter(Boolean).length);
  const isWide = (at: number): boolean => widths[at] > Math.max(...widths) / 2;
  const oddsAt = (at: number): number =>
    headerOdds(
      top[at],
      sampleRows(sheet, filled.slice(at + 1, at + COMPARED.rows)).map((row) => sheet.rows[row]),
    );

  const scores = top.map((cells, at) => scoreHeader(cells, named, hintOf) * (isWide(at) ? 2 : 1));
  const byWords = scores.indexOf(Math.max(1, ...scores));
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1];
  const firstWide = Math.max(
    0,
    widths.findIndex((width) => width > usual / 2 && (width > 1 || usual === 1)),
  );
  // A title may mention students too, and so may a student's own answer.
  const isTitle = byWords < firstWide && widths[byWords] === 1;
  if (byWords >= 0 && !isTitle && oddsAt(byWords) > 0) return { table: headedAt(sheet, filled, byWords) };

  const odds = oddsAt(firstWide);
  const isHeaderDoubtful = Math.abs(odds) < ODDS.sure;
  if (odds >= 0) return { table: headedAt(sheet, filled, firstWide), isHeaderDoubtful };
  let start = firstWide;
  while (start > 0 && widths[start - 1] > 1 && oddsAt(start - 1) < 0) start--;
  // A short header may leave the columns of the later choices unheaded.
  if (
    start > 0 &&
    widths[start - 1] > 1 &&
    (top[start - 1].some(hintOf) || (widths[start - 1] > 2 && oddsAt(start - 1) > ODDS.sure))
  )
    return { table: headedAt(sheet, filled, start - 1) };
  return { table: tableOf(sheet, filled[start], [], filled.slice(start)), isHeaderDoubtful };
}

/** Above 0 if the cells are more likely a header than one more row like those below. */
function headerOdds(cells: readonly string[], below: readonly (readonly string[])[]): number {
  const header = cells.slice(0, COMPARED.columns);
  const body = below.filter((row) => row.join() !== cells.join()).map((row) => row.slice(0, COMPARED.columns));
  const itemsOf = (cell: string): string[] => itemsIn(fold(cell));
  const known = tally(body.flat().flatMap(itemsOf));
  // A grid's courses may be numbered, and then stand in order, as a student's numbers rarely do.
  const counts = numbersRise(header) && share(body, numbersRise) < SHARE.commonWords;
  const odds = header.map((cell, index) => {
    const column = body.flatMap((row) => row[index] || []);
    if (cell === "") return index === 0 && column.length === body.length ? ODDS.blankCorner : 0;
    if (counts && /^\d+$/.test(cell)) return 0;
    // Some exports repeat a grid's header as its tick.
    if (column.length > 0 && column.length < body.length && column.every((other) => other === cell)) return 0;
    if (itemsOf(cell).some((item) => known.has(item))) return ODDS.recurs;
    if (
      (hintOf(cell)?.strength ?? 0) > STRENGTH.loose &&
      !column.some((other) => shapeOf(other) === shapeOf(cell) && /\d/.test(cell))
    )
      return IDENTIFYING.some((role) => meaningOf(cell)?.role === role) ? ODDS.studentTerm : ODDS.term;
    if (column.length === 0) return 0;
    const alike = share(column, (other) => shapeOf(other) === shapeOf(cell));
    if (alike === 0 && share(column, (other) => shapeOf(other) === shapeOf(column[0])) > 0.8) return ODDS.otherKind;
    if (alike > 0.5 && shapeOf(cell) !== "words")
      return RARE_IN_HEADERS.includes(shapeOf(cell)) ? ODDS.sameRareKind : ODDS.sameKind;
    if (!hintOf(cell) && arePeople([cell]) && arePeople(column)) return ODDS.sameKind;
    // Good and Turing: a student's cell is a new value about as often as the values below occur only once.
    const once = column.filter((other) => itemsOf(other).every((item) => known.get(item) === 1)).length;
    return Math.log((column.length + 1) / (once + 1));
  });
  const stems = tally(
    header.filter((cell) => !known.has(fold(cell)) && !/^\d+$/.test(cell)).flatMap((cell) => stemOf(cell) ?? []),
  );
  const isNew = (stem: string): boolean =>
    !body
      .slice(0, 5)
      .flat()
      .some((cell) => stemOf(cell) === stem);
  const hasSeries = [...stems].some(([stem, count]) => count > 1 && isNew(stem));
  return odds.reduce((sum, odd) => sum + odd, hasSeries ? ODDS.series : 0);
}

function numbersRise(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => /^\d+$/.test(cell)).map(Number);
  const isLong =
    numbers.length >= ENOUGH || (numbers.length > 2 && numbers[numbers.length - 1] - numbers[0] < numbers.length);
  return isLong && numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
}

/** A cell's kind or, for a code such as S007, its pattern. */
function shapeOf(cell: string): string {
  const kind = kindOfCell(cell);
  if (kind === "number") return cell.length > 2 ? "long number" : kind;
  return kind === "words" && /\d/.test(cell) && cell.length <= 20
    ? cell.replace(/\d+/g, "0").replace(/(?<=0)\p{L}+$/u, "a")
    : kind;
}

/** A header may have a second row, above or below the one that names the students. */
function headedAt(sheet: Sheet, filled: readonly number[], at: number): Table {
  const [above, own, below] = [-1, 0, 1].map((step) => sheet.rows[filled[at] + step] ?? []);
  const body = filled.slice(at + 1, at + COMPARED.rows).map((row) => sheet.rows[row]);
  const identifying = [...own.keys()].filter((index) => IDENTIFYING.some((role) => hintOf(own[index])?.role === role));
  const namesNobody = identifying.every((index) => !below[index] || below[index] === own[index]);
  const fillsGap = below.some((cell, index) => cell && !own[index]);
  if (namesNobody && fillsGap && (identifying.length > 0 || headerOdds(below, body.slice(1)) > ODDS.sure)) {
    return tableOf(sheet, filled[at], joinRows(own, below), filled.slice(at + 2));
  }
  const headsGap = above.some((cell, index) => cell && !own[index] && body.some((cells) => cells[index]));
  const isHeading = above.filter(Boolean).length > 1 && (headsGap || above.filter(slotIn).length > 1);
  return tableOf(sheet, filled[at], isHeading ? joinRows(above, own) : own, filled.slice(at + 1));
}

/** A heading such as "Choices" or "Monday" stands over the columns up to the next one. */
function joinRows(upper: readonly string[], lower: readonly string[]): string[] {
  let heading = "";
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const cell = lower[index] ?? "";
    heading = upper[index] || heading;
    if (cell === "" || cell === heading) return upper[index] ?? "";
    if (/^\d+(\.|st|nd|rd|th)?$/.test(cell))
      return `${heading}${slotIn(heading) ? " choice" : ""} ${Number.parseInt(cell, 10)}`;
    if (!slotIn(heading) || IDENTIFYING.some((role) => hintOf(cell)?.role === role)) return cell;
    return numberIn(cell) !== undefined || hintOf(cell) ? `${heading}: ${cell}` : `${heading} [${cell}]`;
  });
}
