import { type Findings, quote } from "../common/findings.ts";
import { splitList } from "../sheets/cell-text.ts";
import { readNumber } from "../sheets/numbers.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";

/** "120 110 100" and "120,110,100" would each pass for one large number, so a list takes no thousands marks. */
const SEVERAL_MARKS = /\s|[.,].*[.,]/;
const ONE_OR_TWO = /^([1-9]\d*),(\d+)$/;

/** A fourth decimal keeps 1.234 from being refused as perhaps 1234. */
export function writeNumberList(numbers: readonly number[]): string {
  return numbers.map((number) => String(number).replace(/\.\d{3}$/, "$&0")).join("; ");
}

/** Reads numbers that have a semicolon, or a comma and a space, between them. */
export function readNumberList(sheet: Sheet, row: number, column: number, findings: Findings): number[] | undefined {
  const cell = sheet.rows[row][column];
  const reject = (message: string): undefined => void findings.reject(placeOf(sheet, row, column), message);
  const items = splitList(cell.replaceAll(", ", ";"));
  if (items.some((item) => SEVERAL_MARKS.test(item))) {
    return reject(`${quote(cell)} is unclear. Write numbers with ; between them, such as 120; 110; 100.`);
  }
  const [, left, right] = ONE_OR_TWO.exec(cell) ?? [];
  if (left) return reject(`${quote(cell)} could be one number or two. Write ${left}.${right} or ${left}; ${right}.`);
  // Each item is read as if it had the cell to itself.
  const alone = (item: string): Sheet => ({ ...sheet, rows: sheet.rows.with(row, sheet.rows[row].with(column, item)) });
  const numbers = items.map((item) => readNumber(alone(item), row, column, findings));
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}
