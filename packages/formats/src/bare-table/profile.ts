import { readMark } from "../choices/marks.ts";
import type { Candidate } from "../choices/student-columns.ts";
import { type Column, repeatsHeader, type Table } from "../choices/table.ts";
import { type HeaderRole, isTotalsLabel, STRENGTH } from "../choices/vocabulary.ts";
import { fold, meansNothing } from "../sheets/cell-text.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { SAMPLE, SHARE } from "./evidence.ts";
import { hintOf, type Topic, topicOf } from "./header-words.ts";
import { stemOf } from "./numbering.ts";
import { readYesOrNo, saysNoChoice } from "./value-words.ts";

/** What sort of thing a cell is. A measure has decimals, and prose is too long for a name. */
export type Kind = "empty" | "time" | "email" | "flag" | "number" | "measure" | "prose" | "words";

/** What a column's header and values show, before any role is settled. */
export interface Profile extends Candidate {
  topic: Topic;
  /** Equal for the headers of one numbered series. */
  stem?: string;
  kind: Kind;
  /** A folded cell for each sampled row, and "" where it says nothing. */
  cells: string[];
  /** The cells that say something, and how often each does. */
  values: string[];
  counts: Map<string, number>;
  /** The values, with each list taken apart. */
  items: string[];
}

const TIME = /^\d{1,4}([-./])\d{1,2}\1\d{1,4}(\D|$)/;
const SEPARATOR = / ?[,;|] ?| \/ | \+ /;
const MOST_WORDS = 14;

export function profileColumns(table: Table): Profile[] {
  const { sheet } = table;
  const columns = table.columns.filter(({ header, sample }) => header !== "" || sample.length > 0);
  const rows = sampleRows(sheet, table.rows).filter(
    (row) => !repeatsHeader(table, row) && !isTotalsLabel(sheet.rows[row].find(Boolean) ?? ""),
  );
  const said = remembering((cell: string): string => (meansNothing(cell) || saysNoChoice(cell) ? "" : fold(cell)));
  const kindOf = remembering(kindOfCell);
  return columns.map((column): Profile => {
    const { index, header, sample } = column;
    const cells = rows.map((row) => said(sheet.rows[row][index] ?? ""));
    const values = cells.filter(Boolean);
    const kinds = (values.length > 0 ? values : sample).map(kindOf);
    const words = { meaning: hintOf(header), topic: topicOf(header), stem: stemOf(header) };
    return {
      ...column,
      ...words,
      kind: commonKind(kinds),
      cells,
      values,
      counts: tally(values),
      items: values.flatMap(itemsIn),
    };
  });
}

/** The first of these rows: as many as can be looked at closely, however wide they are. */
export function sampleRows(sheet: Sheet, rows: readonly number[]): number[] {
  let { cells, characters }: Record<string, number> = SAMPLE;
  return rows.slice(0, SAMPLE.rows).filter((row) => {
    if (cells < 0 || characters < 0) return false;
    cells -= sheet.rows[row].length;
    characters -= sheet.rows[row].join("").length;
    return true;
  });
}

export function itemsIn(cell: string): string[] {
  return cell.split(SEPARATOR).filter(Boolean);
}

export function kindOfCell(cell: string): Kind {
  if (/^-?\d+([.,]0+)?$/.test(cell)) return "number";
  if (/^-?\d+[.,]\d+$/.test(cell)) return "measure";
  if (TIME.test(cell)) return "time";
  if (/^\S{1,99}@\S{1,99}\.\S+$/.test(cell)) return "email";
  if (cell.split(/[,;|\n]/).some((part) => part.split(" ").length > MOST_WORDS)) return "prose";
  const mark =
    cell.length <= 10 ? (readMark(cell) ?? (/^[a-z]$/i.test(cell) ? undefined : readYesOrNo(cell))) : undefined;
  return mark?.kind === "no" || (mark?.kind === "request" && cell.length <= 5 && !mark.rank) ? "flag" : "words";
}

function commonKind(kinds: readonly Kind[]): Kind {
  const [[kind, count] = ["empty" as const, 0]] = [...tally(kinds)].sort((a, b) => b[1] - a[1]);
  if (kinds.includes("measure") && (kind === "number" || kind === "measure")) return "measure";
  return count >= (kind === "prose" ? SHARE.most : SHARE.nearlyAll) * kinds.length ? kind : "words";
}

/** Whether the header is nothing but a term for one of the roles. */
export function isHeaded({ meaning }: Candidate, ...roles: HeaderRole[]): boolean {
  return meaning !== undefined && meaning.strength > STRENGTH.loose && roles.includes(meaning.role);
}

/** 1 if no value occurs twice. */
export function uniqueness({ counts, values }: Profile): number {
  return counts.size / Math.max(1, values.length);
}

export function fillOf({ cells, values }: Profile): number {
  return values.length / Math.max(1, cells.length);
}

/** The share of the pairs with one `left` in which that always goes with one `right`. Empty cells do not count. */
export function agreement(left: readonly string[], right: readonly string[]): number {
  const partners = new Map<string, string>();
  const agrees = left.flatMap((cell, row) => {
    if (cell === "" || right[row] === "") return [];
    if (partners.has(cell)) return partners.get(cell) === right[row];
    partners.set(cell, right[row]);
    return [];
  });
  return agrees.length === 0 ? 1 : share(agrees, Boolean);
}

/** The cells of several columns, row by row, without the empty ones. */
export function rowsOf(columns: readonly Profile[]): string[][] {
  return (columns[0]?.cells ?? []).map((_, row) => columns.map(({ cells }) => cells[row]).filter(Boolean));
}

export function share<Item>(items: readonly Item[], test: (item: Item, at: number) => unknown): number {
  return items.filter(test).length / Math.max(1, items.length);
}

export function tally<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

export function byIndex(a: Column, b: Column): number {
  return a.index - b.index;
}

/** A table has few different cells, and each is looked at many times. */
export function remembering<Result>(find: (cell: string) => Result): (cell: string) => Result {
  const found = new Map<string, Result>();
  return (cell) => {
    if (!found.has(cell)) found.set(cell, find(cell));
    return found.get(cell) as Result;
  };
}
