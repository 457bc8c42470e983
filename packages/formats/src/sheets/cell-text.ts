import { quote } from "../common/findings.ts";
import { UNCOMPUTED } from "./sheet.ts";

const LONGEST_CELL = 2_000;
const PLAIN_ASCII = /^[ -~]*$/;
const UNTIDY = /[^ -~]|^ | $| {2}/;
/** Soft hyphen, zero-width space, direction marks, word joiner and byte-order mark: pasted in, and never seen. */
const INVISIBLE = /[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/g;
const ERROR_VALUE = /^(#(N\/A|NV|I\/T|[\p{Lu}\d/_]{3,20}[!?])|#{3,}|Err:\d{3})$/u;
const DITTO = /^-? ?(["”“„〃]|'') ?-?$/;
const NOTHING = new RegExp(
  `^([\\p{P}\\s]*|0|\\(?(${[
    "none|no|nil|null|nan|n/a|n\\.a\\.?|na|blank|empty|nothing|undecided|tb[cd]|not applicable",
    "no (choice|preference|option|elective|reserve)|none (selected|of these|of the above)",
    "ingen|intet|nej|tom|(ingen|intet) valg(fag)?|ikke valgt|ved ikke",
    "kein[es]?|nichts|nein|leer|entfällt|keine (wahl|angabe)|kein wunsch|k\\. ?a\\.",
  ].join("|")})\\)?|- ?(none|ingen|keine) ?-|−)$`,
  "u",
);

/** Text as it looks: in one Unicode form, on one line, and with single spaces. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text;
  const visible = text.replace(INVISIBLE, "").normalize("NFC");
  return visible.replace(/\s+/g, " ").trim();
}

/** Equal for spellings that differ only in letter case, spacing, Unicode form, or the style of quotes and dashes. */
export function fold(text: string): string {
  if (PLAIN_ASCII.test(text)) return tidy(text).toLowerCase();
  const plain = text.replace(/[‘’´`]/g, "'").replace(/\p{Pd}/gu, "-");
  return tidy(plain.normalize("NFKC")).toLowerCase().toUpperCase().toLowerCase();
}

/** The text of a cell. In double quotes, with JSON's escapes, it is taken exactly as it stands. */
export function readText(cell: string): string {
  return exactText(cell) ?? tidy(cell);
}

export function exactText(cell: string): string | undefined {
  if (!cell.startsWith('"') || !cell.endsWith('"')) return undefined;
  try {
    return JSON.parse(cell);
  } catch {
    return undefined;
  }
}

/** Whether a cell is empty, or says so: "-", "none", "ingen", "keine" and their like. */
export function meansNothing(cell: string): boolean {
  return cell.length <= 20 && !cell.includes('"') && NOTHING.test(tidy(cell).toLowerCase());
}

/** The items of a list that has semicolons or line breaks between them. Quoted items keep their quotes. */
export function splitList(cell: string): string[] {
  const items = cell.match(/ *"(?:[^"\\\n]|\\.)*" *(?=[;\n]|$)|[^;\n]+/g) ?? [];
  return items.map((item) => item.trim()).filter((item) => item !== "");
}

/** Why a cell in a table of choices cannot be used. */
export function describeFault(cell: string): string | undefined {
  if (DITTO.test(cell)) return "This looks like a ditto mark. Write the value out, or empty the cell.";
  if (cell.length <= LONGEST_CELL) return describeErrorValue(cell);
  return `The cell has ${cell.length} characters, and the limit is ${LONGEST_CELL}. Is a closing quote missing?`;
}

/** Why a cell has no value, if it shows a spreadsheet's error in place of one. */
export function describeErrorValue(cell: string): string | undefined {
  if (!ERROR_VALUE.test(cell)) return undefined;
  return cell === UNCOMPUTED
    ? "The formula was saved without its result. Open the file in a spreadsheet program and save it again."
    : `The cell shows the error ${quote(cell)}. Mend the formula, or type the value.`;
}
