import type { Instance } from "@blockplan/solver";
import { fold } from "../sheets/cell-text.ts";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { type Row, type Value, writeValue } from "./cells.ts";
import { courseOfRequest } from "./class-counts.ts";
import { CLASSES, COURSES, SUBJECTS } from "./course-formats.ts";
import { choicesOf, layOut, type Ranges, rangeOf } from "./lay-out.ts";
import { BLOCK_RULES, RULES, SEAT_RULES, STUDENT_RULES } from "./rule-formats.ts";
import { SETTING_ROWS, SETTINGS, STAFF_SETTING } from "./setting-formats.ts";
import type { Field, SheetFormat } from "./sheet-formats.ts";
import { COMBINED, COURSE_ORDER, ROOMS, TEACHERS, TERMS } from "./staff-formats.ts";
import { startSheet } from "./start-sheet.ts";
import { OWN_RESERVES, STUDENTS, WEIGHTS } from "./student-formats.ts";
import { courseRows } from "./write-courses.ts";
import { roomRows, staffMisreads } from "./write-staff.ts";

/** How a rule names a student. */
type LabelOf = (student: string) => string;

/**
 * Writes a school as a full workbook, which `readSchools` reads back as the same school.
 *
 * @example
 * await writeFile("nordby.xlsx", await writeInstanceWorkbook(instance));
 */
export async function writeInstanceWorkbook(instance: Instance): Promise<Uint8Array> {
  return writeSheets([startSheet("school"), ...schoolSheets(instance, (id) => id)]);
}

/** All the sheets that hold a school. Those that every school needs come first. */
export function schoolSheets(instance: Instance, labelOf: LabelOf): Sheet[] {
  const ranges: Ranges = {
    courses: rangeOf(COURSES, "id"),
    students: rangeOf(STUDENTS, instance.students.every(({ name }) => name) ? "name" : "id"),
    teachers: rangeOf(TEACHERS, "id"),
    rooms: rangeOf(ROOMS, "id"),
  };
  const misreadOf = staffMisreads(instance);
  // Where a block has a plus sign in its name, only quotes on every block show which signs join two.
  const inPatterns = instance.blocks.some((block) => fold(block).includes("+")) ? /^/ : undefined;
  const sheet = (format: SheetFormat, rows: readonly Row[]): Sheet => {
    const misreads = format.fields.map((field) => (field.kind === "patterns" ? inPatterns : misreadOf(field)));
    const cells = rows.map((row) => format.fields.map(({ key }, column) => writeValue(row[key], misreads[column])));
    return layOut(format, cells, ranges);
  };
  const { courses, classes, pins } = courseRows(instance, labelOf);
  const blockRules = BLOCK_RULES.flatMap(({ key, header }) =>
    (instance[key] ?? []).map((members) => ({ rule: header, members })),
  );
  return [
    sheet(COURSES, courses),
    studentSheet(instance, ranges),
    settingsSheet(instance, ranges),
    sheet(TEACHERS, instance.teachers ?? []),
    sheet(ROOMS, roomRows(instance)),
    sheet(TERMS, instance.terms ?? []),
    sheet(COMBINED, instance.combined ?? []),
    sheet(
      COURSE_ORDER,
      (instance.before ?? []).map(([earlier, later]) => ({ earlier, later })),
    ),
    sheet(STUDENT_RULES, [...pins, ...groupRows(instance, labelOf)]),
    sheet(OWN_RESERVES, ownReserveRows(instance, labelOf)),
    sheet(CLASSES, classes),
    sheet(RULES, blockRules),
    sheet(SUBJECTS, instance.subjects ?? []),
    sheet(WEIGHTS, weightRows(instance)),
  ];
}

function studentSheet({ students, blocks }: Instance, ranges: Ranges): Sheet {
  const numbered = ({ header, help }: { header: string; help: string }, count: number): Field[] =>
    Array.from({ length: count }, (_, at) => ({
      key: `${header} ${at + 1}`,
      header: `${header} ${at + 1}`,
      kind: "text",
      help,
      offers: "courses",
    }));
  const choices = students.reduce((most, { requests }) => Math.max(most, requests.length), Math.min(blocks.length, 3));
  const reserves = students.reduce((most, { reserves = [] }) => Math.max(most, reserves.length), 1);
  const fields = [...STUDENTS.fields, ...numbered(STUDENTS.choice, choices), ...numbered(STUDENTS.reserve, reserves)];
  const filled = (list?: string[]): Value => (list?.length ? list : undefined);
  const rows = students.map(({ id, name, form, tags, unavailable, requests, reserves = [] }) => {
    const padding = Array.from({ length: choices - requests.length }, () => undefined);
    return [
      ...[id, name, form].map((text) => writeValue(text)),
      writeValue(filled(tags), /,/),
      writeValue(filled(unavailable)),
      ...[...requests.map(courseOfRequest), ...padding, ...reserves].map((course) => writeValue(course)),
    ];
  });
  return layOut({ name: STUDENTS.name, fields }, rows, ranges);
}

function groupRows(instance: Instance, labelOf: LabelOf): Row[] {
  return SEAT_RULES.flatMap(({ key, header: rule }): Row[] => {
    if (key === "pinned" || key === "barred") return [];
    return (instance[key] ?? []).map((group) =>
      "students" in group ? { rule, ...group, students: group.students.map(labelOf) } : { rule, ...group },
    );
  });
}

function ownReserveRows({ students }: Instance, labelOf: LabelOf): Row[] {
  return students.flatMap(({ id, requests }) =>
    requests.flatMap((request) => {
      if (typeof request === "string" || !request.reserves?.length) return [];
      return { student: labelOf(id), course: request.course, reserves: request.reserves };
    }),
  );
}

function weightRows({ students }: Instance): Row[] {
  return students.flatMap(({ id: student, requests }) =>
    requests.flatMap((request) => {
      if (typeof request === "string") return [];
      const { course, weight, classWeights = {} } = request;
      const byClass = Object.entries(classWeights).map(([id, weight]) => ({ student, course, class: id, weight }));
      return weight === undefined ? byClass : [{ student, course, weight }, ...byClass];
    }),
  );
}

function settingsSheet(instance: Instance, ranges: Ranges): Sheet {
  // Unquoted, a lone block called "3" would be read as a count, and one called "A, B" as two.
  const misreadBlock = instance.blocks.length === 1 ? /^\d+$|,/ : undefined;
  const settings = { ...instance, [STAFF_SETTING.key]: true };
  const rows = SETTING_ROWS.map(({ key, header, help }) => {
    const value = key.split(".").reduce<unknown>((part, step) => Reflect.get(Object(part), step), settings);
    return [header, writeValue(value as Value, key === "blocks" ? misreadBlock : undefined), help];
  });
  const sheet = layOut(SETTINGS, rows, ranges);
  const [label, value, meaning] = sheet.columns;
  const cellChoices = SETTING_ROWS.flatMap((setting, row) => {
    const choices = choicesOf(setting, ranges);
    return choices ? { row, column: 1, choices } : [];
  });
  return { ...sheet, columns: [label, value, { ...meaning, style: "prose", width: 92 }], cellChoices };
}
