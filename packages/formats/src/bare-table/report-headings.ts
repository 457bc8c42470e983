// The ways in which a report heads each student's rows.
import { SCHOOL_LIMITS } from "@blockplan/solver";
import { IDENTIFYING } from "../choices/table.ts";
import { STRENGTH } from "../choices/vocabulary.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { SHARE } from "./evidence.ts";
import { type Cells, flatten, sampleOf, WIDEST } from "./grouped-report.ts";
import type { Layout } from "./header-row.ts";
import { hintOf } from "./header-words.ts";
import { remembering, share, tally } from "./profile.ts";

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
    const [label, value] = partsOf(cells);
    if (value === undefined) return recurring.has(label) ? [[label, ""]] : [];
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

function partsOf(cells: Cells): string[] {
  return cells.slice(0, WIDEST).flatMap((cell) => cell.split(/: +|:$/, 2).filter(Boolean));
}

function pairsIn(cells: Cells): [string, string][] {
  const parts = partsOf(cells);
  return parts.flatMap((label, at): [string, string][] =>
    at % 2 === 0 && parts[at + 1] ? [[label, parts[at + 1]]] : [],
  );
}
