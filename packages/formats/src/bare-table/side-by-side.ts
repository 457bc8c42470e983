import type { NamedColumns, Table } from "../choices/table.ts";
import { columnLetter } from "../sheets/sheet.ts";
import { findLayout, type Layout } from "./header-row.ts";

const MOST_TABLES = 6;

/**
 * The tables that stand side by side in what seemed one. An empty column between them is not enough, since people
 * use those as spacers: they must also end in different rows.
 */
export function sideBySide({ sheet, columns, rows }: Table, named: NamedColumns): Layout[] {
  const spans: { from: number; to: number }[] = [];
  for (const { index } of columns.filter(({ header, sample }) => header !== "" || sample.length > 0)) {
    const last = spans.at(-1);
    if (last?.to === index) last.to++;
    else spans.push({ from: index, to: index + 1 });
  }
  if (spans.length < 2 || spans.length > MOST_TABLES) return [];
  const heights = spans.map(({ from, to }) => {
    const filled = rows.map((row) => sheet.rows[row].slice(from, to).some(Boolean));
    const height = filled.lastIndexOf(true) + 1;
    return filled.slice(0, height).every(Boolean) ? height : undefined;
  });
  if (heights.includes(undefined) || new Set(heights).size === 1) return [];
  return spans.flatMap(({ from, to }) => {
    const own = sheet.rows.map((cells) => {
      return cells.slice(from, to).some(Boolean)
        ? Array.from({ length: to }, (_, at) => (at < from ? "" : (cells[at] ?? "")))
        : [];
    });
    const note = `Tables stand side by side. Only that in columns ${columnLetter(from)} to ${columnLetter(to - 1)} was read.`;
    return to - from > 1 ? { ...findLayout({ ...sheet, rows: own }, named), note } : [];
  });
}
