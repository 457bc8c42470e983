import { plainText } from "../plain-text.ts";
import { STUDENT_COLUMNS } from "./layout.ts";

const FRAGILE = /[^\S ]|[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu;
const MAX_DETAIL_LENGTH = 1000;
const RESERVED = new Set(STUDENT_COLUMNS.map((header) => header.toLowerCase()));

/**
 * How an id stands in a cell. Nearly every id stands as it is. One that would not come back the same (it has a space at
 * an end, or a control character) or that would pass for a header stands in quotes, as in JSON.
 */
export function labelOf(id: string): string {
  const safe = id === id.trim() && id.search(FRAGILE) < 0 && idOf(id) === id && !RESERVED.has(id.toLowerCase());
  if (safe) return id;
  return JSON.stringify(id).replace(FRAGILE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The inverse of `labelOf`. */
export function idOf(label: string): string {
  if (!label.startsWith('"')) return label;
  try {
    return JSON.parse(label);
  } catch {
    return label;
  }
}

/** How a name, form, course or teacher stands in a cell: on one line, and short enough to come back unchanged. */
export function detailText(text: string): string {
  const line = plainText(text).trim();
  return line.length > MAX_DETAIL_LENGTH ? plainText(`${line.slice(0, MAX_DETAIL_LENGTH)}…`) : line;
}
