// Programs write lists as ['Art', 'Music'] or as "MA101 CS202", and the whole numbers of a column with gaps as 12.0.
import type { Sheet } from "../sheets/sheet.ts";
import { ENOUGH, SAMPLE, SHARE } from "./evidence.ts";
import { share } from "./profile.ts";

type Unpacker = (cell: string) => string[] | undefined;

const WIDEST = 50;
const WHOLE = /^(-?\d+)\.0$/;
const LONGEST = 2_000;

const inBrackets: Unpacker = (cell) => {
  if (!/^\[.*\]$/.test(cell) || cell.length > LONGEST) return undefined;
  const items = cell.slice(1, -1).match(/'[^']*'|"[^"]*"|[^,\s][^,]*/g) ?? [];
  return items.map((item) => item.replace(/^(['"])(.*)\1$/, "$2"));
};

const spacedCodes: Unpacker = (cell) => {
  const codes = cell.split(" ");
  return codes.every((code) => /^\p{L}{0,6}-?\d{1,4}\p{L}?$/u.test(code)) ? codes : undefined;
};

/** The sheet as a person would have typed it: with semicolons in its lists, and whole numbers. */
export function asTyped(sheet: Sheet): Sheet {
  const sample = sheet.rows.slice(0, SAMPLE.rows);
  const rewrites = Array.from({ length: WIDEST }, (_, index) => rewriteOf(sample.flatMap((row) => row[index] || [])));
  if (!rewrites.some(Boolean)) return sheet;
  const rewritten = (cell: string, index: number): string => rewrites[index]?.(cell) ?? cell;
  return { ...sheet, rows: sheet.rows.map((cells) => (cells.length > 0 ? cells.map(rewritten) : cells)) };
}

function rewriteOf(cells: readonly string[]): ((cell: string) => string | undefined) | undefined {
  if (cells.length < ENOUGH) return undefined;
  const decimals = cells.filter((cell) => /^-?\d+\.\d+$/.test(cell));
  if (decimals.length > cells.length / 2 && decimals.every((cell) => WHOLE.test(cell)))
    return (cell) => WHOLE.exec(cell)?.[1];
  const unpack = [inBrackets, spacedCodes].find((unpack) => holdsLists(cells, unpack));
  return unpack && ((cell) => unpack(cell)?.join("; "));
}

/** In a list, what stands first in one cell stands later in another. A code and its section never change places. */
function holdsLists(cells: readonly string[], unpack: Unpacker): boolean {
  const lists = cells.map(unpack).filter((items) => items !== undefined);
  if (lists.length < SHARE.nearlyAll * (cells.length - 1)) return false;
  const later = new Set(lists.flatMap((items) => items.slice(1)));
  return later.size < lists.flat().length / 2 && share(lists, ([first]) => later.has(first)) > SHARE.repeats;
}
