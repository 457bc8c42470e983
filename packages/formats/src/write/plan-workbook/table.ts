import { type InputProblem, suggest } from "@blockplan/solver";
import { plainText } from "../plain-text.ts";
import { MAX_CELL_LENGTH } from "../xlsx-text.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { idOf } from "./labels.ts";
import { columnLetter } from "./layout.ts";

/** A sheet as trimmed text. `rows[0]` is row 1. */
export interface TextSheet {
  name: string;
  rows: string[][];
}

export interface Row {
  /** As the spreadsheet shows it, from 1. */
  number: number;
  cells: string[];
}

/** What the readers of one workbook's sheets share. */
export interface Reading {
  written: Fingerprints;
  problems: InputProblem[];
}

/** A sheet's headers and its rows that are not empty, with a way to refuse any of its cells. */
export class Table {
  readonly header: Row;
  readonly rows: Row[];
  readonly #name: string;
  readonly #reading: Reading;

  /** The header is the first row that holds `key`, so a planner may put a title above it. */
  constructor(sheet: TextSheet, key: (cell: string) => boolean, reading: Reading) {
    const rows = sheet.rows
      .map((cells, index) => ({ number: index + 1, cells }))
      .filter((row) => row.cells.some(Boolean));
    const start = Math.max(
      0,
      rows.findIndex(({ cells }) => cells.some(key)),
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
      if (!label) this.refuse(row, column, `This row names no ${kind}. Type the id, or delete the row.`);
      else if (label.length >= MAX_CELL_LENGTH)
        this.refuse(row, column, "This id was too long for a cell. Use plan.json.");
      else if (earlier)
        this.refuse(row, column, `${quote(label)} is also in row ${earlier.number}. Keep one row for each ${kind}.`);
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
        const cause = `"${header}" of ${quote(id)} was changed to ${quote(text)}, but a plan cannot change it.`;
        this.refuse(row, column, `${cause} Undo the edit or clear the cell. To change it, edit the school's file.`);
      }
    }
  }

  refuse(row: Row, column: number, message: string): void {
    const place = `sheet "${this.#name}", row ${row.number}, column ${columnLetter(column)}`;
    this.#reading.problems.push({ place, message });
  }
}

export function sameText(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function quote(text: string): string {
  return `"${plainText(text.length > 80 ? `${text.slice(0, 80)}…` : text)}"`;
}

/** The ids that a cell may name. A planner need not match their letter case, unless two differ in nothing else. */
export class Names {
  readonly #ids: Set<string>;
  readonly #byLooseForm = new Map<string, string | undefined>();
  readonly #hints = new Map<string, string>();

  constructor(ids: Iterable<string>) {
    this.#ids = new Set(ids);
    for (const id of this.#ids) {
      const key = looseForm(id);
      this.#byLooseForm.set(key, this.#byLooseForm.has(key) ? undefined : id);
    }
  }

  find(label: string): string | undefined {
    const id = idOf(label);
    return this.#ids.has(id) ? id : this.#byLooseForm.get(looseForm(id));
  }

  /** A question about the nearest id, to follow a sentence. Only the first few get one, as each is a search. */
  hint(label: string): string {
    if (!this.#hints.has(label) && this.#hints.size < 100) {
      const nearest = suggest(label, [...this.#ids]);
      this.#hints.set(label, nearest ? ` Did you mean ${quote(nearest)}?` : "");
    }
    return this.#hints.get(label) ?? "";
  }
}

function looseForm(id: string): string {
  return id.normalize().toLowerCase().replace(/\s+/g, " ");
}
