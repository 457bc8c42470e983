import { type Findings, quote } from "../common/findings.ts";
import { addressOf, placeOf, type Sheet } from "./sheet.ts";

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
/** Digits in threes with one kind of mark between them, then perhaps decimals after another. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads a number with a decimal point or a decimal comma. Rejects the cell if it is none, or could be two. */
export function readNumber(sheet: Sheet, row: number, column: number, findings: Findings): number | undefined {
  const cell = sheet.rows[row][column];
  const place = placeOf(sheet, row, column);
  const [, groups, , decimals = "0"] = GROUPED.exec(cell) ?? [];
  if (AMBIGUOUS.test(cell) && !sheet.fractions?.has(addressOf(row, column))) {
    const whole = cell.replace(/[.,]/, "");
    const fraction = cell.endsWith("0") ? Number(whole) / 1000 : `${cell}0`;
    findings.reject(place, `${quote(cell)} could have a thousands or a decimal mark. Write ${whole} or ${fraction}.`);
  } else if (DECIMAL.test(cell)) return Number(cell.replace(",", "."));
  else if (groups) return Number(`${groups.replace(/[^\d-]/g, "")}.${decimals}`);
  else findings.reject(place, `${quote(cell)} is not a number. Write digits only, such as 28 or 2.5.`);
  return undefined;
}
