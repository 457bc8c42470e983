import type { PlanView } from "../plan-view/plan-view.ts";
import { hasPools } from "../plan-view/staffing.ts";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { classSheet } from "./class-sheet.ts";
import { Fingerprints } from "./fingerprints.ts";
import { SHEETS } from "./headers.ts";
import { leftOverSheet } from "./notes.ts";
import { readWithSheet } from "./read-with.ts";
import { studentSheet } from "./student-sheet.ts";
import { scoreSheet, summarySheet } from "./summary-sheet.ts";
import { teacherChoiceSheet } from "./teacher-choices.ts";
import { roomSheet, teacherSheet } from "./timetable-sheets.ts";
import { followUpSheet, unmetSheet } from "./unmet-sheets.ts";
import { boardSheet, classChangeSheet, listSheet, moveSheet } from "./view-sheets.ts";
import { waitingSheet } from "./waiting.ts";

export function writePlanWorkbook(view: PlanView): Uint8Array {
  const written = new Fingerprints();
  const sheets = [
    summarySheet(view),
    boardSheet(view),
    classSheet(view, written),
    studentSheet(view, written),
    listSheet(view, written),
    ...(view.teachers.length > 0 ? [teacherSheet(view, written)] : []),
    ...(view.rooms.length > 0 ? [roomSheet(view, written)] : []),
    followUpSheet(view),
    unmetSheet(view),
    ...(view.waiting.length > 0 ? [waitingSheet(view)] : []),
    ...(view.plan.moves ? [moveSheet(view), classChangeSheet(view)] : []),
    scoreSheet(view),
    ...(view.notes.leftOver.length > 0 ? [leftOverSheet(view.notes.leftOver)] : []),
    ...(hasPools(view.school) ? [teacherChoiceSheet(view.school)] : []),
  ];
  const { readWith } = view.plan;
  return writeSheets([...sheets, fingerprintSheet(written), ...(readWith ? [readWithSheet(readWith)] : [])]);
}

function fingerprintSheet(written: Fingerprints): Sheet {
  const [[header], ...rows] = written.toRows();
  return { name: SHEETS.fingerprints, columns: [{ header }], rows, hidden: true };
}
