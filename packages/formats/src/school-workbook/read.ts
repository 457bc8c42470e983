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
import type { Sheet } from "../sheets/sheet.ts";
import { CLASSES, COURSES, SUBJECTS } from "./course-formats.ts";
import { findSheets, warnOfOtherSheets } from "./find-sheets.ts";
import { attachClasses, type Draft, draftOf } from "./read-courses.ts";
import { attachPins } from "./read-pins.ts";
import { attachOwnReserves, attachWeights } from "./read-requests.ts";
import { classNames, readRules } from "./read-rules.ts";
import { readSettingsSheet } from "./read-settings.ts";
import { readStaff, rowsByRoom } from "./read-staff.ts";
import { readStudentRules } from "./read-student-rules.ts";
import { attachTags, claimTagColumn } from "./read-tags.ts";
import { readRecords, type SheetRecord } from "./records.ts";
import { RULES, STUDENT_RULES } from "./rule-formats.ts";
import { SETTINGS } from "./setting-formats.ts";
import type { SheetFormat } from "./sheet-formats.ts";
import { COMBINED, COURSE_ORDER, ROOMS, TEACHERS, TERMS } from "./staff-formats.ts";
import { StaffNames } from "./staff-names.ts";
import { OWN_RESERVES, STUDENTS, WEIGHTS } from "./student-formats.ts";
import { StudentNames } from "./student-names.ts";
import { warnOfTooFewRows } from "./too-few-rows.ts";

/** A Students sheet alone is a bare table. With any other of our sheets, it is a full workbook. */
export function isFullWorkbook(sheets: readonly Sheet[]): boolean {
  const found = findSheets(sheets);
  return found.has(STUDENTS) && found.size > 1;
}

/**
 * Reads a workbook that can say all that an instance file can.
 *
 * @param published - The classes of the plan that it is read with.
 */
export function readFullWorkbook(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
  published: readonly string[] = [],
): Reading {
  const own = readSettingsSheet(findSheets(sheets).get(SETTINGS), findings);
  const found = findSheets(sheets, own.hasStaff);
  const records = (format: SheetFormat): SheetRecord[] =>
    readRecords(found.get(format), format, findings, own.hasStaff);
  warnOfOtherSheets(sheets, own.hasStaff, findings);
  const courseRecords = records(COURSES);
  const listed = textsOf(courseRecords, "id");
  const known = new Set(listed.map(fold));
  const studentSheet = found.get(STUDENTS) ?? refuse("file", `The sheet ${quote(STUDENTS.name)} is missing.`);
  const studentTable = openTable(studentSheet, settings.columns ?? {}, known);
  // Tags serve only the student rules. Without that sheet, a column of this name is the school's own.
  const tagColumn = found.has(STUDENT_RULES) ? claimTagColumn(studentTable, findings) : undefined;
  const entries = readChoiceTable(studentTable, findings, known);

  const discovered = listed.length > 0 ? undefined : discoverCourses(entries, [], findings);
  const courseNames = new Names(discovered?.ids ?? listed);
  const courseOf = discovered?.courseOf ?? ((spelling: string): string => courseNames.resolve(spelling));
  if (own.blocks) warnOfUnused(settings, ["blocks"], "the Settings sheet gives the blocks", findings);
  const blocks = own.blocks ?? assumeBlocks(settings, mostRequests(entries), findings);
  const shared = { blocks: new Names(blocks), origins: new Origins(), findings };
  const students = toStudents(entries, { ...shared, courseOf });
  const tags = attachTags(students, entries, tagColumn, findings);
  const classRecords = records(CLASSES);
  const staff = {
    teachers: records(TEACHERS),
    rooms: records(ROOMS),
    terms: records(TERMS),
    combined: records(COMBINED),
    before: records(COURSE_ORDER),
  };
  const references = {
    ...shared,
    courses: courseNames,
    students: new Names(students.map(({ id }) => id)),
    teachers: new StaffNames(textsOf(staff.teachers, "id"), textsOf([...courseRecords, ...classRecords], "teacher")),
    rooms: new StaffNames([...rowsByRoom(staff.rooms).keys()]),
  };

  const courses = discovered?.ids.map((id): Draft => ({ id })) ?? courseRecords.map((row) => draftOf(row, references));
  const countedByRows = attachClasses(courses, classRecords, references);
  const maxSize = fillMaxSize(courses, settings, findings);
  const classes = classNames(courses, courseNames);
  attachWeights(students, records(WEIGHTS), classes, references);
  const studentNames = new StudentNames(students, findings);
  attachOwnReserves(students, records(OWN_RESERVES), studentNames, references);
  const { pins, ...studentRules } = readStudentRules(records(STUDENT_RULES), studentNames, tags, references);
  attachPins(pins, { courses, students, published }, classes, references);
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
    ...studentRules,
    ...readStaff(staff, references),
  };
  shared.origins.note(draft, own.locate);
  findings.throwIfRejected();
  const instance = shared.origins.validate(draft, name);
  warnOfTooFewRows(instance, countedByRows, findings);
  const used = { blocks: own.blocks ? undefined : settings.blocks, maxSize, columns: settings.columns };
  return { instance, readWith: recordSettings(used, [studentTable.table]) };
}

/** The filled cells of one column. */
function textsOf(records: readonly SheetRecord[], key: string): string[] {
  return records.flatMap(({ values }) => (values[key] === undefined ? [] : String(values[key])));
}

/** Returns the size in the settings, if a course took it. */
function fillMaxSize(courses: readonly Draft[], settings: ReadSettings, findings: Findings): number | undefined {
  const unsized = courses.filter(({ maxSize }) => maxSize === undefined);
  if (unsized.length === 0) warnOfUnused(settings, ["maxSize"], "every course has its own size", findings);
  for (const course of unsized) Object.assign(course, assumeMaxSize(settings, findings));
  return unsized.length > 0 ? settings.maxSize : undefined;
}
