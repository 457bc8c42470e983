import type { PlanView } from "../plan-view/plan-view.ts";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { classSheet, studentSheet } from "./editable-sheets.ts";
import { Fingerprints } from "./fingerprints.ts";
import { SHEETS } from "./headers.ts";
import { leftOverSheet } from "./notes.ts";
import { readWithSheet } from "./read-with.ts";
import { summarySheet } from "./summary-sheet.ts";
import { boardSheet, classChangeSheet, listSheet, moveSheet, unmetSheet } from "./view-sheets.ts";

export function writePlanWorkbook(view: PlanView): Uint8Array {
  const written = new Fingerprints();
  const sheets = [
    summarySheet(view),
    boardSheet(view),
    classSheet(view, written),
    studentSheet(view, written),
    listSheet(view, written),
    unmetSheet(view),
    ...(view.plan.moves ? [moveSheet(view), classChangeSheet(view)] : []),
    ...(view.notes.leftOver.length > 0 ? [leftOverSheet(view.notes.leftOver)] : []),
  ];
  const { readWith } = view.plan;
  return writeSheets([...sheets, fingerprintSheet(written), ...(readWith ? [readWithSheet(readWith)] : [])]);
}

function fingerprintSheet(written: Fingerprints): Sheet {
  const [[header], ...rows] = written.toRows();
  return { name: SHEETS.fingerprints, columns: [{ header }], rows, hidden: true };
}
