// The sheets Teachers and Rooms. They invite edits that cannot take effect, so every cell is remembered and compared.
import { quote } from "../common/findings.ts";
import { type LessonView, nameLesson } from "../plan-view/classes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { blocksByTerm } from "../plan-view/terms.ts";
import { lessonsIn, roomsIn } from "../plan-view/timetables.ts";
import type { Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { blockHeaders, detailText, labelOf } from "./labels.ts";
import type { Table } from "./table.ts";
import { toColumns } from "./view-sheets.ts";

/** For each of these sheets, the columns that tell its rows apart. */
export const TIMETABLE_KEYS = {
  [SHEETS.teachers]: [COLUMNS.teacher],
  [SHEETS.rooms]: [COLUMNS.room, COLUMNS.block],
} as const;

type TimetableName = keyof typeof TIMETABLE_KEYS;

export function teacherSheet({ school, terms, teachers }: PlanView, written: Fingerprints): Sheet {
  const blocks = blocksByTerm(school);
  const rows = teachers.map(({ teacher: { id, maxClasses, unavailable }, lessons }): Value[] => [
    labelOf(id),
    lessons.length,
    maxClasses < Infinity ? maxClasses : undefined,
    ...blocks.map((block) => {
      const [lesson] = lessonsIn(block, lessons);
      if (lesson) return describeLesson(lesson);
      return unavailable.includes(block) ? "(unavailable)" : undefined;
    }),
  ]);
  return remembered(written, {
    name: SHEETS.teachers,
    hint: `For reading: each teacher's load, and their classes with (the kind of room). A lesson counts once. To change a class, use the sheet "${SHEETS.classes}".`,
    columns: toColumns([COLUMNS.teacher, "Classes", "At most", ...blockHeaders(terms)]),
    rows,
    frozenColumns: 1,
    sortable: true,
  });
}

export function roomSheet({ school, terms, rooms }: PlanView, written: Fingerprints): Sheet {
  const rows = rooms.flatMap(({ room, lessons }) =>
    terms.flatMap(({ name, blocks }) =>
      blocks.map((block): Value[] => {
        const held = lessonsIn(block, lessons);
        const place = [labelOf(room.id), ...(name ? [detailText(name)] : []), labelOf(block)];
        return [...place, held.length, roomsIn(block, room), detailText(held.map(nameLesson).join(", "))];
      }),
    ),
  );
  const headers = [COLUMNS.room, ...(school.terms.length > 0 ? ["Term"] : []), COLUMNS.block, "In use", "Rooms"];
  return remembered(written, {
    name: SHEETS.rooms,
    hint: `For reading: how many rooms of each kind are in use in each block. To move a class, use the sheet "${SHEETS.classes}".`,
    columns: [...toColumns(headers), { header: "Classes", style: "prose" }],
    rows,
    sortable: true,
  });
}

/** Rows and columns may be sorted or deleted. */
export function refuseTimetableEdits(table: Table, name: TimetableName, written: Fingerprints): void {
  const keyColumns = TIMETABLE_KEYS[name].flatMap((header) => table.keyColumn(header) ?? []);
  if (keyColumns.length < TIMETABLE_KEYS[name].length) return;
  const headers = table.header.cells;
  const fix = `Undo it here, or delete this sheet. Move a class or choose its teacher on "${SHEETS.classes}". All else is in the school's file.`;
  for (const row of table.rows) {
    const key = keyColumns.map((column) => row.cells[column] ?? "");
    const isKept = (column: number): boolean => {
      const [header, text] = [headers[column] ?? "", row.cells[column] ?? ""];
      return written.has("cell", name, key, header, text) || (!text && !written.has("column", name, header));
    };
    const others = Array.from({ length: Math.max(headers.length, row.cells.length) }, (_, column) => column);
    const column = [...keyColumns, ...others].find((each) => !isKept(each));
    if (column === undefined) continue;
    const edit = row.cells[column] ? `${quote(row.cells[column])} was typed` : "This cell was cleared";
    table.refuse(row, column, `${edit} on a sheet that is for reading only. ${fix}`);
  }
}

function describeLesson(lesson: LessonView): string {
  const rooms = lesson.staffing.rooms.join(", ");
  return detailText(`${nameLesson(lesson)}${rooms && ` (${rooms})`}`);
}

function remembered(written: Fingerprints, sheet: Sheet & { name: TimetableName }): Sheet {
  const { name, columns, rows } = sheet;
  const headers = columns.map(({ header }) => header);
  const keyColumns = TIMETABLE_KEYS[name].map((header) => headers.indexOf(header));
  for (const header of headers) written.add("column", name, header);
  for (const row of rows) {
    const key = keyColumns.map((column) => String(row[column]));
    for (const [column, header] of headers.entries()) written.add("cell", name, key, header, String(row[column] ?? ""));
  }
  return sheet;
}
