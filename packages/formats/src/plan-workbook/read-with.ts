import type { Plan } from "@blockplan/solver";
import type { Sheet as Cells } from "../sheets/sheet.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { SHEETS } from "./headers.ts";

const HEADING = "blockplan uses this sheet to read the school's file as it did for this plan. Format 1.";

/** The plan's `readWith` as JSON, a line to a row, so that no cell grows too long. */
export function readWithSheet(readWith: NonNullable<Plan["readWith"]>): Sheet {
  const lines = JSON.stringify(readWith, null, 1).split("\n");
  return { name: SHEETS.readWith, columns: [{ header: HEADING }], rows: lines.map((line) => [line]), hidden: true };
}

/** The value on that sheet, not yet validated. It is null when the sheet is no longer JSON. */
export function parseReadWith({ rows }: Cells): unknown {
  try {
    return JSON.parse(rows.slice(1).flat().join(""));
  } catch {
    return null;
  }
}
