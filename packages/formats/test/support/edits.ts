import { InputError } from "@blockplan/solver";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { columnIndex } from "../../src/sheets/sheet.ts";

/** A workbook after some edits: for each sheet, new cells by address, a function that changes its rows, or null. */
export function withEdits(written, edits) {
  return written
    .filter(({ name }) => edits[name] !== null)
    .map(({ name, rows }) => {
      const copy = rows.map((row) => [...row]);
      const edit = edits[name] ?? {};
      if (typeof edit === "function") return { name, rows: edit(copy) };
      for (const [address, text] of Object.entries(edit)) {
        const row = Number(address.slice(1)) - 1;
        while (copy.length <= row) copy.push([]);
        while (copy[row].length < columnIndex(address)) copy[row].push("");
        copy[row][columnIndex(address)] = text;
      }
      return { name, rows: copy };
    });
}

export function problemsOf(sheets) {
  try {
    readPlanWorkbook(sheets);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems;
  }
}

export const reverseRows = ([header, ...rows]) => [header, ...rows.reverse()];
export const reverseColumns = (rows) => rows.map((row) => rows[0].map((_, column) => row[column] ?? "").reverse());
