import { refuse } from "../../common/findings.ts";
import { TABLE_LIMITS } from "../../common/limits.ts";
import { addressOf, CELL_TOO_LONG, columnIndex, placeOf, type Sheet, UNCOMPUTED } from "../sheet.ts";
import type { ZipEntry } from "../zip.ts";
import { generalFormat, type NumberFormat } from "./number-formats.ts";
import { type Attributes, decodeOfficeEscapes, refuseDamaged, walkXml } from "./read-xml.ts";

/** What the sheets of one workbook share. */
export interface WorkbookContext {
  strings: readonly string[];
  formats: readonly NumberFormat[];
  /** Counts down as rows and cells are made, gaps included, so that a few far-flung cells cannot take all memory. */
  cellsLeft: number;
}

const EMPTY_ROW: string[] = [];
const REFERENCE = /^\$?([a-z]*)\$?(\d*)$/i;

export function readSharedStrings(part: ZipEntry): string[] {
  const strings: string[] = [];
  walkValues(part, {
    open() {},
    close(tag, value) {
      if (tag !== "si") return;
      if (strings.push(decodeOfficeEscapes(value ?? "").trim()) > TABLE_LIMITS.cells) refuseDamaged(part.path);
    },
  });
  return strings;
}

/** Reads the cells that hold something. The size that the sheet claims to have is never used. */
export function readWorksheet(part: ZipEntry, name: string, context: WorkbookContext): Sheet {
  const sheet = { name, rows: [] as string[][], hiddenRows: [] as number[], fractions: new Set<string>() };
  let row = -1;
  let column = -1;
  let cell: Attributes = {};
  let hasFormula = false;
  walkValues(part, {
    open(tag, attributes) {
      if (tag === "c") {
        cell = attributes();
        [row, column] = locate(cell.r, row, column) ?? refuseDamaged(part.path);
        hasFormula = false;
      } else if (tag === "row") {
        const { r, hidden } = attributes();
        row = r ? Number(r) - 1 : row + 1;
        column = -1;
        if (hidden === "1" || hidden === "true") sheet.hiddenRows.push(row);
      } else if (tag === "f") hasFormula = true;
      else if (tag === "mergeCell") fillMerged(sheet, attributes().ref ?? "", context);
    },
    close(tag, value) {
      if (tag !== "c") return;
      // A formula whose result is empty text is typed "str"; one that was never computed has no value of any type.
      const uncomputed = hasFormula && (value === undefined || (value === "" && cell.t !== "str"));
      const text = uncomputed ? UNCOMPUTED : value && cellText(cell, value, context);
      if (!text) return;
      if (!(Number.isInteger(row) && row >= 0 && column >= 0)) refuseDamaged(part.path);
      if ((cell.t ?? "n") === "n" && text.includes(".")) sheet.fractions.add(addressOf(row, column));
      put(sheet, row, column, text, context);
    },
  });
  return sheet;
}

/** Some programs write a cell's reference as "c7" or "$C$7", as the column's number, or not at all. */
function locate(reference: string | undefined, row: number, previous: number): [number, number] | undefined {
  if (!reference) return [row, previous + 1];
  const [, letters, digits] = REFERENCE.exec(reference) ?? [];
  if (letters) return [Number(digits) > 0 ? Number(digits) - 1 : row, columnIndex(letters.toUpperCase())];
  return Number(digits) > previous ? [row, Number(digits)] : undefined;
}

interface ValueListener {
  open(tag: string, attributes: () => Attributes): void;
  close(tag: string, value: string | undefined): void;
}

/** Gathers the value of each cell or shared string: its runs of text, without their phonetic guides. */
function walkValues(part: ZipEntry, listener: ValueListener): void {
  let value: string | undefined;
  let inline: string | undefined;
  let inValue = false;
  let inGuide = false;
  walkXml(part, {
    open(tag, attributes) {
      // A cell may have its text twice, inline and as a value. The inline one counts.
      if (tag === "c" || tag === "si" || tag === "is") value = undefined;
      if (tag === "v") [inline, value] = [value, undefined];
      if (tag === "rPh") inGuide = true;
      inValue = (tag === "v" || tag === "t") && !inGuide;
      if (inValue) value ??= "";
      listener.open(tag, attributes);
    },
    text(text) {
      if (inValue) value += text;
    },
    close(tag) {
      inValue = false;
      if (tag === "rPh") inGuide = false;
      if (tag === "v") value = inline ?? value;
      listener.close(tag, value);
    },
  });
}

function cellText({ t: type = "n", s: style }: Attributes, value: string, context: WorkbookContext): string {
  if (type === "s") return context.strings[Number(value)] ?? refuseDamaged("sharedStrings.xml");
  if (type === "b") return value === "1" || value === "true" ? "TRUE" : "FALSE";
  // More digits than a double holds can only be an id.
  const isNumber = type === "n" && Number.isFinite(Number(value)) && !/^\d{16,}$/.test(value);
  if (isNumber) return (context.formats[Number(style ?? 0)] ?? generalFormat)(Number(value));
  return decodeOfficeEscapes(value).trim();
}

/** A cell merged downwards speaks for each of its rows. One merged sideways is a heading, and stays where it is. */
function fillMerged(sheet: Sheet, range: string, context: WorkbookContext): void {
  const [, letters, top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  if (!letters) return;
  const column = columnIndex(letters);
  const text = sheet.rows[Number(top) - 1]?.[column];
  if (!text) return;
  const end = Math.min(Number(bottom), sheet.rows.length);
  for (let row = Number(top); row < end; row++) put(sheet, row, column, text, context);
}

function put(sheet: Sheet, row: number, column: number, text: string, context: WorkbookContext): void {
  const { rows } = sheet;
  if (text.length > TABLE_LIMITS.charactersPerCell) refuse(placeOf(sheet, row, column), CELL_TOO_LONG);
  context.cellsLeft -= Math.max(0, row - rows.length) + Math.max(1, column + 1 - (rows[row]?.length ?? 0));
  if (row >= TABLE_LIMITS.rows || column >= TABLE_LIMITS.columns || context.cellsLeft < 0) {
    const limit = `${TABLE_LIMITS.cells.toLocaleString("en")} cells`;
    refuse(placeOf(sheet, row), `The workbook spreads over more than ${limit}. Copy the table to a new workbook.`);
  }
  while (rows.length <= row) rows.push(EMPTY_ROW);
  if (rows[row] === EMPTY_ROW) rows[row] = [];
  while (rows[row].length < column) rows[row].push("");
  rows[row][column] = text;
}
