import type { Instance } from "@blockplan/solver";
import { refuse } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import { MAX_CELL_LENGTH } from "../sheets/xlsx/escape-cell.ts";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import type { Value as Content, Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { type Value, writeValue } from "./cells.ts";
import {
  CLASSES,
  COURSES,
  type Field,
  RULES,
  SETTING_ROWS,
  SETTINGS,
  type SheetFormat,
  STUDENTS,
  SUBJECTS,
  WEIGHTS,
} from "./sheet-formats.ts";

/** Wide enough for the help. */
const WIDTH = { least: 21, most: 80 };

/**
 * Writes a school as a full workbook, which `readSchools` reads back as the same school.
 *
 * @example
 * await writeFile("nordby.xlsx", await writeInstanceWorkbook(instance));
 */
export async function writeInstanceWorkbook(instance: Instance): Promise<Uint8Array> {
  const { courses, subjects = [], apart = [], together = [] } = instance;
  const courseRows = courses.map(({ classes, ...course }) => {
    return { ...course, classes: Array.isArray(classes) ? (classes.length === 0 ? 0 : undefined) : classes };
  });
  const classRows = courses.flatMap(({ id, classes }) =>
    Array.isArray(classes) ? classes.map((terms) => ({ course: id, ...terms })) : [],
  );
  const ruleRows = Object.entries({ apart, together }).flatMap(([rule, groups]) =>
    groups.map((classes) => ({ rule, classes })),
  );
  return writeSheets([
    studentSheet(instance),
    recordSheet(COURSES, courseRows),
    recordSheet(CLASSES, classRows),
    recordSheet(RULES, ruleRows),
    recordSheet(SUBJECTS, subjects),
    recordSheet(WEIGHTS, weightRows(instance)),
    settingsSheet(instance),
  ]);
}

function studentSheet({ students, blocks }: Instance): Sheet {
  const numbered = ({ header, help }: { header: string; help: string }, count: number): Field[] =>
    Array.from({ length: count }, (_, at) => ({
      key: `${header} ${at + 1}`,
      header: `${header} ${at + 1}`,
      kind: "text",
      help,
    }));
  const choices = students.reduce((most, { requests }) => Math.max(most, requests.length), Math.min(blocks.length, 3));
  const reserves = students.reduce((most, { reserves = [] }) => Math.max(most, reserves.length), 1);
  const fields = [...STUDENTS.fields, ...numbered(STUDENTS.choice, choices), ...numbered(STUDENTS.reserve, reserves)];
  const rows = students.map(({ id, name, form, unavailable, requests, reserves = [] }) => {
    const courses = requests.map((request) => (typeof request === "string" ? request : request.course));
    const padding = Array.from({ length: choices - courses.length }, () => undefined);
    return [id, name, form, unavailable?.length ? unavailable : undefined, ...courses, ...padding, ...reserves].map(
      writeValue,
    );
  });
  return toSheet({ name: STUDENTS.name, fields }, rows);
}

function weightRows({ students }: Instance): Record<string, Value>[] {
  return students.flatMap(({ id: student, requests }) =>
    requests.flatMap((request) => {
      if (typeof request === "string") return [];
      const { course, weight, classWeights = {} } = request;
      const byClass = Object.entries(classWeights).map(([id, weight]) => ({ student, course, class: id, weight }));
      return weight === undefined ? byClass : [{ student, course, weight }, ...byClass];
    }),
  );
}

function settingsSheet(instance: Instance): Sheet {
  const { blocks } = instance;
  // Unquoted, a lone block called "3" would be read as a count, and one called "A, B" as two.
  const blocksCell = blocks.length === 1 && /^\d+$|,/.test(blocks[0]) ? JSON.stringify(blocks[0]) : writeValue(blocks);
  const rows = SETTING_ROWS.map(({ key, header, help }) => {
    const value = key.split(".").reduce<unknown>((part, step) => Reflect.get(Object(part), step), instance);
    return [header, key === "blocks" ? blocksCell : writeValue(value as Value), help];
  });
  return toSheet(SETTINGS, rows);
}

function recordSheet(format: SheetFormat, records: readonly Record<string, Value>[]): Sheet {
  return toSheet(
    format,
    records.map((record) => format.fields.map(({ key }) => writeValue(record[key]))),
  );
}

/** The help goes above the header, where the reader passes over it as it does over any title. */
function toSheet({ name, fields }: SheetFormat, rows: Content[][]): Sheet {
  const columns = fields.map(({ header, help, kind }, column) => {
    const lengths = rows.map((cells) => String(cells[column] ?? "").length);
    const tooLong = lengths.findIndex((length) => length > MAX_CELL_LENGTH);
    if (tooLong >= 0)
      refuse(placeOf({ name }, tooLong + 2, column), "This is too long for a cell. Keep the school as JSON.");
    const width = lengths.reduce((most, length) => Math.max(most, length + 2), WIDTH.least);
    return { header, help, width: Math.min(width, WIDTH.most), numeric: kind === "number" };
  });
  return { name, columns, rows, frozenColumns: 1 };
}
