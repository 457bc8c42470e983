import type { Instance } from "@blockplan/solver";
import writeExcelFile, { type CellObject, type Feature, type Sheet } from "write-excel-file/universal";
import { quote, refuse } from "../read/findings.ts";
import { placeOf } from "../read/sheet.ts";
import { MAX_CELL_LENGTH, xlsxText } from "../write/xlsx-text.ts";
import { type Value, writeValue } from "./cells.ts";
import {
  CLASSES,
  COURSES,
  type Field,
  type Layout,
  RULES,
  SETTING_ROWS,
  SETTINGS,
  STUDENTS,
  SUBJECTS,
  WEIGHTS,
} from "./layout.ts";

type Content = string | number | undefined;

const HELP_STYLE = { fontSize: 9, textColor: "#555555", wrap: true, alignVertical: "top", height: 64 } as const;
const HEADER_STYLE = { fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: "#17403C" } as const;
const WIDTH = { least: 21, most: 80 };

/**
 * Formats whole columns as text, so that 0007 and 1.a stay as they are typed. The writer only formats cells, so each
 * sheet ends in an empty row that lends its formats to the columns.
 */
const COLUMN_FORMATS: Feature<Blob> = {
  files: {
    transform: {
      "xl/worksheets/sheet{id}.xml": {
        transform(xml) {
          const styles = xml.slice(xml.lastIndexOf("<row ")).match(/(?<= s=)"\d+"/g) ?? [];
          return xml.replace(/<col min="(\d+)"/g, (start, column) => `${start} style=${styles[column - 1]}`);
        },
      },
    },
  },
};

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
  const sheets = [
    studentSheet(instance),
    recordSheet(COURSES, courseRows),
    recordSheet(CLASSES, classRows),
    recordSheet(RULES, ruleRows),
    recordSheet(SUBJECTS, subjects),
    recordSheet(WEIGHTS, weightRows(instance)),
    settingsSheet(instance),
  ];
  const blob = await writeExcelFile(sheets, {
    fontFamily: "Calibri",
    fontSize: 11,
    features: [COLUMN_FORMATS],
  }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function studentSheet({ students, blocks }: Instance): Sheet<Blob> {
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

function settingsSheet(instance: Instance): Sheet<Blob> {
  const { blocks } = instance;
  // Unquoted, a lone block called "3" would be read as a count, and one called "A, B" as two.
  const blocksCell = blocks.length === 1 && /^\d+$|,/.test(blocks[0]) ? JSON.stringify(blocks[0]) : writeValue(blocks);
  const rows = SETTING_ROWS.map(({ key, header, help }) => {
    const value = key.split(".").reduce<unknown>((part, step) => Reflect.get(Object(part), step), instance);
    return [header, key === "blocks" ? blocksCell : writeValue(value as Value), help];
  });
  return toSheet(SETTINGS, rows);
}

function recordSheet(layout: Layout, records: readonly Record<string, Value>[]): Sheet<Blob> {
  return toSheet(
    layout,
    records.map((record) => layout.fields.map(({ key }) => writeValue(record[key]))),
  );
}

/** The help goes above the header, where the reader passes over it as it does over any title. */
function toSheet({ name, fields }: Layout, rows: readonly Content[][]): Sheet<Blob> {
  const body = rows.map((cells, row) =>
    fields.map((field, column) => {
      const content = cells[column];
      if (typeof content === "string" && content.length > MAX_CELL_LENGTH) {
        refuse(
          placeOf({ name }, row + 2, column),
          `${quote(content)} is too long for a cell. Keep this school as JSON.`,
        );
      }
      return content === undefined ? null : toCell(content, field);
    }),
  );
  const widthOf = (column: number): number =>
    rows.reduce((most, cells) => Math.max(most, String(cells[column] ?? "").length + 2), WIDTH.least);
  return {
    sheet: name,
    data: [
      fields.map(({ help }) => ({ value: help, ...HELP_STYLE })),
      fields.map(({ header }) => ({ value: header, ...HEADER_STYLE })),
      ...body,
      fields.map((field) => toCell(undefined, field)),
    ],
    columns: fields.map((_, column) => ({ width: Math.min(widthOf(column), WIDTH.most) })),
    stickyRowsCount: 2,
    stickyColumnsCount: 1,
  };
}

function toCell(content: Content, { kind }: Field): CellObject {
  if (typeof content === "number" || kind === "number") return { type: Number, value: content, align: "left" };
  // Excel shows more than 255 characters in the text format as ####.
  return { type: String, value: content && xlsxText(content), format: (content?.length ?? 0) > 255 ? undefined : "@" };
}
