import { formatNumber, type RivalReading, type TableReading } from "@blockplan/formats";

const WIDEST_CELL = 20;
const WIDEST_COURSE = 50;
const WIDEST_LINE = 110;
const MOST_COLUMNS = 40;
const MOST_COURSES = 60;
const GAP = "  ";

/** The first rows under their roles, and the courses with their demand, so that a misreading shows at a glance. */
export function readingLines({ tables, courses }: TableReading, rivals: readonly RivalReading[]): string[] {
  const shown = courses.slice(0, MOST_COURSES);
  const figures = (key: "requests" | "reserves"): string[] =>
    [key, ...shown.map((course) => formatNumber(course[key]))].map((text) => text.padStart(key.length));
  const demand = [
    aligned(["course", ...shown.map(({ id }) => id)], WIDEST_COURSE),
    figures("requests"),
    ...(courses.some(({ reserves }) => reserves > 0) ? [figures("reserves")] : []),
  ];
  return [
    ...tables.flatMap(tableLines),
    "",
    ...linesOf(demand),
    ...more(courses.length - shown.length, "courses"),
    ...rivals.flatMap(({ description, flags }) => ["", `To read ${description} instead, use: ${flags}`]),
  ];
}

/** A wide table goes on in a further band below. */
function tableLines({ sheet, columns, rows }: TableReading["tables"][number]): string[] {
  const numbers = aligned(["read as", "column", ...rows.map(({ row }) => `row ${row}`)], WIDEST_CELL);
  const bands = [[numbers]];
  for (const [at, { letter, header, role = "(unused)" }] of columns.slice(0, MOST_COLUMNS).entries()) {
    const column = aligned([role, `${letter} ${header}`, ...rows.map(({ cells }) => cells[at])], WIDEST_CELL);
    const band = bands[bands.length - 1];
    if ([...band, column].map(([top]) => top).join(GAP).length <= WIDEST_LINE) band.push(column);
    else bands.push([numbers, column]);
  }
  return [
    ...(sheet ? ["", `Sheet "${sheet}"`] : []),
    ...bands.flatMap((band) => ["", ...linesOf(band)]),
    ...more(columns.length - MOST_COLUMNS, "columns"),
  ];
}

/** Cuts or pads the cells of a column to one width. */
function aligned(cells: readonly string[], widest: number): string[] {
  const letters = cells.map((cell) => [...cell.replace(/\s+/g, " ").trim()]);
  const width = Math.min(widest, Math.max(...letters.map(({ length }) => length)));
  return letters.map((cell) =>
    cell.length > width ? `${cell.slice(0, width - 1).join("")}…` : cell.join("").padEnd(width),
  );
}

function linesOf(columns: readonly string[][]): string[] {
  return columns[0].map((_, row) =>
    columns
      .map((column) => column[row])
      .join(GAP)
      .trimEnd(),
  );
}

function more(count: number, things: string): string[] {
  return count > 0 ? [`... and ${formatNumber(count)} more ${things}, which --json lists`] : [];
}
