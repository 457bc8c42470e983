import { type Findings, quote } from "../common/findings.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { CLASSES, COURSES, SUBJECTS } from "./course-formats.ts";
import { fieldCalled, findRecords, isCalled } from "./records.ts";
import { RULES, SEAT_RULES, STUDENT_RULES } from "./rule-formats.ts";
import { SETTINGS, STAFF_SETTING_ADVICE } from "./setting-formats.ts";
import type { SheetFormat } from "./sheet-formats.ts";
import { STAFF_SHEETS } from "./staff-formats.ts";
import { isStartSheet } from "./start-sheet.ts";
import { OWN_RESERVES, STUDENTS, WEIGHTS } from "./student-formats.ts";

export type FoundSheets = ReadonlyMap<SheetFormat, Sheet>;

const SHEET_FORMATS: readonly SheetFormat[] = [
  STUDENTS,
  COURSES,
  STUDENT_RULES,
  OWN_RESERVES,
  CLASSES,
  RULES,
  SUBJECTS,
  WEIGHTS,
  SETTINGS,
];

function formatsOf(hasStaff: boolean): readonly SheetFormat[] {
  return hasStaff ? [...SHEET_FORMATS, ...STAFF_SHEETS] : SHEET_FORMATS;
}

/** Filled cells under each of our headers, by the field's key. */
type Samples = ReadonlyMap<string, readonly string[]>;

/** A school's own notes may well be headed Rule, Student and Class, but hardly with one more of our headers. */
const TELLING_HEADERS = 4;

/** Stored workbooks may have sheets of their own with these names, so the name alone does not make a sheet ours. */
const SIGNS = new Map<SheetFormat, { shownBy(samples: Samples): boolean; wanted: string }>([
  [
    STUDENT_RULES,
    {
      shownBy: holdsStudentRules,
      wanted: `columns headed "Rule" and "Students", with one of these rules: ${SEAT_RULES.map(({ header }) => header).join(", ")}`,
    },
  ],
  [
    OWN_RESERVES,
    {
      shownBy: (samples) => samples.size === OWN_RESERVES.fields.length,
      wanted: `row with the headers ${OWN_RESERVES.fields.map(({ header }) => quote(header)).join(", ")}`,
    },
  ],
]);

/** The sheets of a workbook that are ours to read. */
export function findSheets(sheets: readonly Sheet[], hasStaff = false): FoundSheets {
  const found = new Map<SheetFormat, Sheet>();
  for (const format of formatsOf(hasStaff)) {
    const called = sheets.filter(({ name }) => isCalled(name, format.name, format.aliases));
    const ours = called.filter((sheet) => SIGNS.get(format)?.shownBy(samplesOf(sheet, format)) ?? true);
    if (ours.length > 0) found.set(format, ours.find(({ name }) => isCalled(name, format.name)) ?? ours[0]);
  }
  return found;
}

function holdsStudentRules(samples: Samples): boolean {
  const rules = samples.get("rule");
  if (!rules || !(samples.has("students") || samples.has("tag"))) return false;
  const headers = [...samples.keys()].filter((key) => key !== "note");
  return headers.length >= TELLING_HEADERS || rules.some((cell) => fieldCalled(cell, SEAT_RULES));
}

function samplesOf(sheet: Sheet, { fields }: SheetFormat): Samples {
  const samples = new Map<string, string[]>();
  for (const { header, sample } of findRecords(sheet, fields)?.columns ?? []) {
    const field = fieldCalled(header, fields);
    if (field) samples.set(field.key, sample);
  }
  return samples;
}

export function warnOfOtherSheets(sheets: readonly Sheet[], hasStaff: boolean, findings: Findings): void {
  const found = findSheets(sheets, hasStaff);
  const read = new Set(found.values());
  const names = formatsOf(hasStaff)
    .map(({ name }) => name)
    .join(", ");
  for (const sheet of sheets.filter((sheet) => sheet.rows.length > 0 && !isStartSheet(sheet))) {
    if (!read.has(sheet)) {
      const [, sign] = [...SIGNS].find(([format]) => !found.has(format) && isCalled(sheet.name, format.name)) ?? [];
      const cause = sign ? `It has no ${sign.wanted}.` : `Only ${names} are.`;
      const needsSetting = !hasStaff && STAFF_SHEETS.some(({ name, aliases }) => isCalled(sheet.name, name, aliases));
      const kind = needsSetting ? "sheets that need the setting" : "ignored sheets";
      findings.warn(kind, placeOf(sheet), `This sheet was not read. ${needsSetting ? STAFF_SETTING_ADVICE : cause}`);
    } else if (sheet.hidden) findings.warn("hidden sheets", placeOf(sheet), "This sheet is hidden, but it was read.");
  }
}
