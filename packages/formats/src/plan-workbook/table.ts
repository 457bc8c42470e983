import { type Findings, quote } from "../common/findings.ts";
import { describeErrorValue } from "../sheets/cell-text.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { MAX_CELL_LENGTH } from "../sheets/xlsx/escape-cell.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { idOf } from "./labels.ts";

export interface Row {
  /** As the spreadsheet shows it, from 1. */
  number: number;
  cells: string[];
}

/** What the readers of one workbook's sheets share. */
interface Reading {
  written: Fingerprints;
  findings: Findings;
}

/** A sheet's headers and its rows that are not empty, with a way to refuse any of its cells. */
export class Table {
  readonly header: Row;
  readonly rows: Row[];
  readonly #name: string;
  readonly #reading: Reading;

  /** The header is the first row with a cell that `isHeader` accepts, so a planner may put a title above it. */
  constructor(sheet: Sheet, isHeader: (cell: string) => boolean, reading: Reading) {
    const rows = sheet.rows
      .map((cells, index) => ({ number: index + 1, cells }))
      .filter((row) => row.cells.some(Boolean));
    const start = Math.max(
      0,
      rows.findIndex(({ cells }) => cells.some(isHeader)),
    );
    this.header = rows[start] ?? { number: 1, cells: [] };
    this.rows = rows.slice(start + 1);
    this.#name = sheet.name;
    this.#reading = reading;
    // Sorting a sheet together with its header leaves rows of the plan above it.
    const stray = rows.slice(0, start).find(({ cells }) => cells.filter(Boolean).length > 1);
    if (stray) {
      const message = `This row stands above the headers, which are in row ${this.header.number}. Move the headers back to the top.`;
      this.refuse(stray, stray.cells.findIndex(Boolean), message);
    }
  }

  /** The columns under any of these headers. */
  columns(...headers: readonly string[]): number[] {
    return this.header.cells.flatMap((cell, index) =>
      headers.some((header) => sameText(cell, header)) ? [index] : [],
    );
  }

  /** The one column under this header. Refuses the sheet when there is none, or several. */
  keyColumn(header: string): number | undefined {
    const [first, second] = this.columns(header);
    if (first === undefined) this.refuse(this.header, 0, `No column is headed "${header}". Put that header back.`);
    if (second !== undefined) this.refuse(this.header, second, `Two columns are headed "${header}". Delete one.`);
    return second === undefined ? first : undefined;
  }

  /** The rows by the id in `column`. Refuses a row without one, and an id that comes twice. */
  rowsById(column: number, kind: "class" | "student"): Map<string, Row> {
    const found = new Map<string, Row>();
    for (const row of this.rows) {
      const label = row.cells[column] ?? "";
      const earlier = found.get(idOf(label));
      const repeat = earlier && `${quote(label)} is also in row ${earlier.number}. Keep one row for each ${kind}.`;
      const problem = describeBadId(label, kind) ?? repeat;
      if (problem) this.refuse(row, column, problem);
      else found.set(idOf(label), row);
    }
    return found;
  }

  /** Refuses a changed name, teacher or the like in the row of a class or student that the workbook was written with. */
  checkDetails(row: Row, kind: "class" | "student", id: string, headers: readonly string[]): void {
    const { written } = this.#reading;
    if (!written.has(kind, id)) return;
    for (const header of headers) {
      for (const column of this.columns(header)) {
        const text = row.cells[column];
        if (!text || written.has("detail", id, header, text)) continue;
        const cause = `"${header}" of ${quote(id)} was changed to ${quote(text)}, but the column is for reading only.`;
        const fix =
          "Undo the edit or clear the cell. For other names, forms, choices, teachers, rooms or seats, edit the school's file.";
        this.refuse(row, column, `${cause} ${fix}`);
      }
    }
  }

  refuse(row: Row, column: number, message: string): void {
    const place = placeOf({ name: this.#name }, row.number - 1, column);
    this.#reading.findings.reject(place, message);
  }
}

export function sameText(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function describeBadId(label: string, kind: string): string | undefined {
  if (!label) return `This row names no ${kind}. Type the id, or delete the row.`;
  if (label.length >= MAX_CELL_LENGTH) return "This id was too long for a cell, and was cut. Use plan.json instead.";
  return describeErrorValue(label);
}
