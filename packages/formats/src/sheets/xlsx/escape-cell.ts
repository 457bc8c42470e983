/** The most characters that Excel accepts in a cell. One more, and it calls the whole file damaged. */
export const MAX_CELL_LENGTH = 32_767;

/** What XML cannot carry, and the underscore of text that looks like an escape. */
const NEEDS_ESCAPE = /[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}]|_(?=x[\da-f]{4})/giu;

/**
 * Prepares text for a cell, with the `_xHHHH_` escapes that spreadsheets undo on reading. Text that is too long for a
 * cell is cut to `MAX_CELL_LENGTH`, the last character being "…".
 *
 * @example
 * escapeCell("a\u0007b"); // "a_x0007_b"
 */
export function escapeCell(text: string): string {
  const fitted = text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH - 1)}…` : text;
  return fitted.replace(NEEDS_ESCAPE, escapeCharacter);
}

function escapeCharacter(character: string): string {
  const codes = character.split("").map((unit) => unit.charCodeAt(0).toString(16).toUpperCase());
  return codes.map((code) => `_x${code.padStart(4, "0")}_`).join("");
}
