import { type Findings, quote } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";
import { readMark } from "./marks.ts";
import { type Column, fillOf, shareOf, type Table } from "./table.ts";

/**
 * Picks out the columns that are courses.
 *
 * @param free - The columns whose headers could name a course.
 * @param marked - Those of them whose cells are marks.
 * @param areRanks - Whether the marks are known to be ranks.
 */
export function guessGrid(
  table: Table,
  free: readonly Column[],
  marked: readonly Column[],
  areRanks = false,
): Column[] {
  const rankShare = (column: Column): number => shareOf(column, (cell) => (readMark(cell)?.rank ?? 1) > 1);
  const isRanking = areRanks || marked.filter((column) => rankShare(column) > 0).length >= marked.length / 2;
  // Among columns of ticks, one of numbers is a count or an age. One that is always filled, in a way of its own, is
  // some other fact about the students.
  const odd = oddOnesOut(marked);
  const isOtherFact = (column: Column): boolean =>
    rankShare(column) > 0.5 || (odd.has(column) && fillOf(column, table) === 1);
  const grid = new Set(isRanking ? marked : marked.filter((column) => !isOtherFact(column)));
  const indexes = [...grid].map(({ index }) => index);
  const [first, last] = [Math.min(...indexes), Math.max(...indexes)];
  // An empty column within the grid, or right after it, is a course that nobody chose.
  const empty = new Set(free.filter(({ sample }) => sample.length === 0).map(({ index }) => index));
  let end = last + 1;
  while (empty.has(end)) end++;
  return free.filter(
    (column) => grid.has(column) || (empty.has(column.index) && column.index > first && column.index < end),
  );
}

/** Warns of the columns that were read as courses and may be something else, such as "Bus pass". */
export function checkGrid(table: Table, grid: readonly Column[], findings: Findings): void {
  const odd = oddOnesOut(grid);
  for (const column of grid) {
    const isUniversal = table.rows.length >= 10 && fillOf(column, table) * shareOf(column, isTick) === 1;
    if (!odd.has(column) && !isUniversal) continue;
    const doubt = isUniversal ? "everyone has ticked it" : "it is ticked in another way than the rest";
    const message = `${quote(column.header)} was read as a course, though ${doubt}. If it is none, use --column ignore=HEADER.`;
    findings.warn("doubtful course columns", placeOf(table.sheet, table.headerRow, column.index), message);
  }
}

function isTick(cell: string): boolean {
  const mark = readMark(cell);
  return mark?.kind === "request" && (mark.rank === undefined || cell === "1");
}

/** The ticked columns that never use the tick that most columns do. */
function oddOnesOut(columns: readonly Column[]): Set<Column> {
  const ticks = columns.map(({ sample }) => new Set([...new Set(sample)].filter(isTick).map(fold)));
  const users = (tick: string): number => ticks.filter((used) => used.has(tick)).length;
  const usual = [...new Set(ticks.flatMap((used) => [...used]))].find((tick) => users(tick) > columns.length / 2);
  return new Set(columns.filter((_, at) => usual !== undefined && ticks[at].size > 0 && !ticks[at].has(usual)));
}
