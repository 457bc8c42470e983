import { plainText, unicodeEscape } from "../common/plain-text.ts";
import type { TermView } from "../plan-view/terms.ts";
import { describeErrorValue, exactText } from "../sheets/cell-text.ts";
import { STUDENT_COLUMNS } from "./headers.ts";

/** What XML has no room for. Excel would take these as escapes, but LibreOffice shows the escapes instead. */
const UNWRITABLE = /\p{Noncharacter_Code_Point}/gu;
const FRAGILE = new RegExp(
  String.raw`[^\S ]|[\p{Cc}\p{Cs}\p{Bidi_Control}]|_(?=x[\dA-Fa-f]+_)|${UNWRITABLE.source}`,
  "gu",
);
const MAX_DETAIL_LENGTH = 1000;
const RESERVED = new Set(STUDENT_COLUMNS.map((header) => header.toLowerCase()));

/**
 * How an id stands in a cell. Nearly every id stands as it is. One that would not come back the same (it has a space at
 * an end, or a control character) or that would pass for a header or an error stands in quotes, as in JSON.
 */
export function labelOf(id: string): string {
  const survives = id === id.trim() && id.search(FRAGILE) < 0 && idOf(id) === id;
  if (survives && !RESERVED.has(id.toLowerCase()) && !describeErrorValue(id)) return id;
  return JSON.stringify(id).replace(FRAGILE, unicodeEscape);
}

/** The inverse of `labelOf`. */
export function idOf(label: string): string {
  return exactText(label) ?? label;
}

/** How a name, form, course or teacher stands in a cell: on one line, and short enough to come back unchanged. */
export function detailText(text: string): string {
  const short = text.length > MAX_DETAIL_LENGTH ? `${text.slice(0, MAX_DETAIL_LENGTH)}…` : text;
  return plainText(short).replace(UNWRITABLE, "\ufffd").trim();
}

/** A header for each block, in the order of the year: "Mon", or with terms "1A (Autumn)". */
export function blockHeaders(terms: readonly TermView[]): string[] {
  return terms.flatMap(({ name, blocks }) =>
    blocks.map((block) => labelOf(block) + (name ? ` (${detailText(name)})` : "")),
  );
}

/** The block in one of `blockHeaders`. Blocks and terms may have brackets of their own, so the longest block that fits wins. */
export function blockOfHeader(header: string, blocks: readonly string[]): string {
  const fitting = blocks.filter((block) => `${header} (`.startsWith(`${labelOf(block)} (`));
  return fitting.sort((a, b) => b.length - a.length)[0] ?? idOf(header);
}

export function blocksText(blocks: readonly string[]): string {
  return detailText(blocks.join(" + "));
}
