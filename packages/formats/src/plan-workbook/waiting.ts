// Who was waiting, so that a re-plan can put them before newcomers.
import type { Timetable, Waiting } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { idOf, labelOf } from "./labels.ts";
import type { Table } from "./table.ts";
import { identify, STUDENT_HEADERS, toColumns } from "./view-sheets.ts";

export function waitingSheet({ waiting }: PlanView): Sheet {
  return {
    name: SHEETS.waiting,
    hint: "Who waits for each full course. Place 1 is next in turn. A re-plan reads this sheet, to put these students before newcomers.",
    columns: [{ header: COLUMNS.course }, { header: COLUMNS.place, numeric: true }, ...toColumns(STUDENT_HEADERS)],
    rows: waiting.flatMap(({ course, students }) =>
      students.map((student, index) => [labelOf(course), index + 1, ...identify(student)]),
    ),
    sortable: true,
  };
}

/** The places give the order, so the sheet may be sorted, and rows may be deleted. */
export function readWaiting(table: Table): Waiting {
  if (table.rows.length === 0) return [];
  const [courseColumn, placeColumn, studentColumn] = [COLUMNS.course, COLUMNS.place, COLUMNS.student].map((header) =>
    table.keyColumn(header),
  );
  if (courseColumn === undefined || placeColumn === undefined || studentColumn === undefined) return [];
  const places = new Map<string, Map<string, number>>();
  for (const row of table.rows) {
    const [course, student] = [courseColumn, studentColumn].map((column) => idOf(row.cells[column] ?? ""));
    const place = row.cells[placeColumn] ?? "";
    const list = places.get(course) ?? new Map<string, number>();
    if (!course || !student) {
      const message = "This row needs a course and a student. Type them, or delete the row.";
      table.refuse(row, course ? studentColumn : courseColumn, message);
    } else if (!/^\d+(\.\d+)?$/.test(place)) {
      table.refuse(row, placeColumn, `${quote(place)} is no place on a list. Type a number, or delete the row.`);
    } else if (list.has(student)) {
      table.refuse(row, studentColumn, `${quote(student)} waits for ${quote(course)} twice. Keep one row.`);
    } else places.set(course, list.set(student, Number(place)));
  }
  return [...places].map(([course, list]) => ({
    course,
    students: [...list].sort(([, a], [, b]) => a - b).map(([student]) => student),
  }));
}

/** Planners have always been free to do as they like with this sheet, so it gives what it can and refuses nothing. */
export function readUnmet(table: Table): NonNullable<Timetable["unmet"]> {
  const [[studentColumn], [courseColumn]] = [table.columns(COLUMNS.student), table.columns(COLUMNS.course)];
  return table.rows
    .filter(({ cells }) => cells[studentColumn] && cells[courseColumn])
    .map(({ cells }) => ({ student: idOf(cells[studentColumn]), course: idOf(cells[courseColumn]) }));
}
