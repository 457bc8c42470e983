import { openTable } from "../choices/choose-tables.ts";
import { assumeBlocks, assumeMaxSize } from "../choices/defaults.ts";
import { mostRequests, readChoiceTable } from "../choices/entries.ts";
import { Origins } from "../choices/origins.ts";
import { type Reading, recordSettings } from "../choices/read-with.ts";
import { type ReadSettings, warnOfUnused } from "../choices/settings.ts";
import { discoverCourses } from "../choices/spellings.ts";
import { toStudents } from "../choices/students.ts";
import { type Findings, quote, refuse } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { Names } from "../sheets/names.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { attachClasses, type Draft, draftOf } from "./read-courses.ts";
import { attachWeights, classNames, readRules } from "./read-rules.ts";
import { readSettingsSheet } from "./read-settings.ts";
import { isCalled, readRecords, type SheetRecord } from "./records.ts";
import { CLASSES, COURSES, RULES, SETTINGS, type SheetFormat, STUDENTS, SUBJECTS, WEIGHTS } from "./sheet-formats.ts";
import { warnOfTooFewRows } from "./too-few-rows.ts";

const SHEET_FORMATS: readonly SheetFormat[] = [STUDENTS, COURSES, CLASSES, RULES, SUBJECTS, WEIGHTS, SETTINGS];

function sheetOf(sheets: readonly Sheet[], { name, aliases }: SheetFormat): Sheet | undefined {
  return (
    sheets.find((sheet) => isCalled(sheet.name, name)) ?? sheets.find((sheet) => isCalled(sheet.name, name, aliases))
  );
}

/** A Students sheet alone is a bare table. With any other of our sheets, it is a full workbook. */
export function isFullWorkbook(sheets: readonly Sheet[]): boolean {
  return (
    sheetOf(sheets, STUDENTS) !== undefined && SHEET_FORMATS.filter((format) => sheetOf(sheets, format)).length > 1
  );
}

/** Reads a workbook that can say all that an instance file can. */
export function readFullWorkbook(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
): Reading {
  const records = (format: SheetFormat): SheetRecord[] => readRecords(sheetOf(sheets, format), format, findings);
  warnOfOtherSheets(sheets, findings);
  const own = readSettingsSheet(sheetOf(sheets, SETTINGS), findings);
  const courseRecords = records(COURSES);
  const listed = courseRecords.map(({ values }) => String(values.id));
  const known = new Set(listed.map(fold));
  const studentSheet = sheetOf(sheets, STUDENTS) ?? refuse("file", `The sheet ${quote(STUDENTS.name)} is missing.`);
  const studentTable = openTable(studentSheet, settings.columns ?? {}, known);
  const entries = readChoiceTable(studentTable, findings, known);

  const discovered = listed.length > 0 ? undefined : discoverCourses(entries, [], findings);
  const courseNames = new Names(discovered?.ids ?? listed);
  const courseOf = discovered?.courseOf ?? ((spelling: string): string => courseNames.resolve(spelling));
  if (own.blocks) warnOfUnused(settings, ["blocks"], "the Settings sheet gives the blocks", findings);
  const blocks = own.blocks ?? assumeBlocks(settings, mostRequests(entries), findings);
  const shared = { blocks: new Names(blocks), origins: new Origins(), findings };
  const students = toStudents(entries, { ...shared, courseOf });
  const references = { ...shared, courses: courseNames, students: new Names(students.map(({ id }) => id)) };

  const courses = discovered?.ids.map((id): Draft => ({ id })) ?? courseRecords.map((row) => draftOf(row, references));
  const countedByRows = attachClasses(courses, records(CLASSES), references);
  const maxSize = fillMaxSize(courses, settings, findings);
  const classes = classNames(courses, courseNames);
  attachWeights(students, records(WEIGHTS), classes, references);
  const subjects = records(SUBJECTS).map((record) => draftOf(record, references));
  const draft = {
    version: 1,
    name,
    ...own.values,
    blocks,
    ...(subjects.length > 0 && { subjects }),
    courses,
    students,
    ...readRules(records(RULES), classes, references),
  };
  shared.origins.note(draft, own.locate);
  findings.throwIfRejected();
  const instance = shared.origins.validate(draft, name);
  warnOfTooFewRows(instance, countedByRows, findings);
  const used = { blocks: own.blocks ? undefined : settings.blocks, maxSize, columns: settings.columns };
  return { instance, readWith: recordSettings(used, [studentTable.table]) };
}

/** Returns the size in the settings, if a course took it. */
function fillMaxSize(courses: readonly Draft[], settings: ReadSettings, findings: Findings): number | undefined {
  const unsized = courses.filter(({ maxSize }) => maxSize === undefined);
  if (unsized.length === 0) warnOfUnused(settings, ["maxSize"], "every course has its own size", findings);
  for (const course of unsized) Object.assign(course, assumeMaxSize(settings, findings));
  return unsized.length > 0 ? settings.maxSize : undefined;
}

function warnOfOtherSheets(sheets: readonly Sheet[], findings: Findings): void {
  const read = new Set(SHEET_FORMATS.map((format) => sheetOf(sheets, format)));
  const names = SHEET_FORMATS.map(({ name }) => name).join(", ");
  for (const sheet of sheets.filter(({ rows }) => rows.length > 0)) {
    if (!read.has(sheet))
      findings.warn("ignored sheets", placeOf(sheet), `This sheet was not read. Only ${names} are.`);
    else if (sheet.hidden) findings.warn("hidden sheets", placeOf(sheet), "This sheet is hidden, but it was read.");
  }
}
