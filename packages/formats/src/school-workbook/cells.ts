import { seemsConverted } from "../choices/identities.ts";
import { readMark } from "../choices/marks.ts";
import { isTotalsLabel } from "../choices/vocabulary.ts";
import { type Findings, quote } from "../common/findings.ts";
import { describeErrorValue, describeFault, meansNothing, readText, splitList, tidy } from "../sheets/cell-text.ts";
import { readNumber } from "../sheets/numbers.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { readNumberList, writeNumberList } from "./number-lists.ts";
import { splitPatterns } from "./pattern-cells.ts";
import type { Field } from "./sheet-formats.ts";

/** When read, the items of a list keep their quotes until `Names` resolves them. */
export type Value = string | number | boolean | readonly string[] | readonly number[] | Patterns | undefined;
type Patterns = readonly (readonly string[])[];

/** Tells the texts that need quotes in one cell, though not in others. */
export type Misread = Pick<RegExp, "test">;

/** The values of one row, by the keys of its fields. */
export type Row = Record<string, Value>;

/** An empty cell means the default, which for allowed blocks is all of them. So none at all needs its own sign. */
const EMPTY_LIST = "[]";

/** Puts in quotes whatever text the reader would otherwise tidy, split, skip or refuse. */
function writeText(text: string, misread?: Misread): string {
  const isPlain =
    !misread?.test(text) &&
    text === tidy(text) &&
    !/^"|[;\p{Cc}\p{Cs}]/u.test(text) &&
    !(meansNothing(text) || describeFault(text) || seemsConverted(text) || isTotalsLabel(text));
  return isPlain ? text : JSON.stringify(text);
}

export function writeValue(value: Value, misread?: Misread): string | number | undefined {
  if (typeof value === "string") return writeText(value, misread);
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return value;
  if (value.length === 0) return EMPTY_LIST;
  if (value.every((item) => typeof item === "number")) return writeNumberList(value);
  const writeItem = (item: string | readonly string[]): string =>
    typeof item === "string" ? writeText(item, misread) : item.map((block) => writeText(block, misread)).join(" + ");
  return value.map(writeItem).join("; ");
}

/** Gives undefined for an empty cell, and for one that it rejects. */
export function readValue(sheet: Sheet, row: number, column: number, field: Field, findings: Findings): Value {
  const cell = sheet.rows[row][column] ?? "";
  if (cell === "") return undefined;
  const reject = (message: string): undefined => void findings.reject(placeOf(sheet, row, column), message);
  const fault = describeErrorValue(cell);
  if (fault) return reject(fault);
  if (field.kind === "flag" && !(field.hasThreeStates && /^\p{Pd}+$/u.test(cell))) {
    const mark = readMark(cell);
    return mark ? mark.kind !== "no" : reject(`${quote(cell)} is unclear. Write yes or no.`);
  }
  if (field.kind === "list" && cell === EMPTY_LIST) return [];
  // 0 is a number, and "NA" may be a teacher's initials.
  if (!field.required && meansNothing(cell) && !/^(0|\p{Lu}{2})$/u.test(cell)) {
    findings.assume(`${quote(cell)} under ${quote(field.header)} is the same as an empty cell.`);
    return undefined;
  }
  if (field.kind === "number") return readNumber(sheet, row, column, findings);
  if (field.kind === "numbers") return readNumberList(sheet, row, column, findings);
  if (field.kind === "patterns") return splitPatterns(cell);
  if (field.kind === "name") return cell;
  return field.kind === "list" ? splitList(cell) : readText(cell);
}
