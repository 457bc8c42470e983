import { SCHOOL_LIMITS } from "@blockplan/solver";
import type { Origins } from "../choices/origins.ts";
import { type Findings, quote } from "../common/findings.ts";
import type { Names } from "../sheets/names.ts";
import { resolvePattern } from "./pattern-cells.ts";
import type { SheetRecord } from "./records.ts";
import type { StaffNames } from "./staff-names.ts";

/** A part of an instance that has not been validated yet. */
export type Draft = Record<string, unknown>;

export interface References {
  blocks: Names;
  courses: Names;
  students: Names;
  teachers: StaffNames;
  rooms: StaffNames;
  origins: Origins;
  findings: Findings;
}

/** A row as a part of the instance, with the ids in its lists resolved and its cells remembered. */
export function draftOf(record: SheetRecord, references: References): Draft {
  const { blocks, courses, students, teachers, rooms, origins, findings } = references;
  const { course: _, ...draft }: Draft = record.values;
  for (const [key, names] of Object.entries({ blocks, unavailable: blocks, locked: students, courses })) {
    if (Array.isArray(draft[key])) draft[key] = names.resolveAll(draft[key]);
  }
  for (const [key, names] of Object.entries({ teacher: teachers, room: rooms })) {
    if (typeof draft[key] === "string") draft[key] = names.resolve(draft[key]);
  }
  for (const key of ["teacherPool", "coTeachers"]) {
    if (Array.isArray(draft[key])) draft[key] = teachers.resolveAll(draft[key], record.placeOf(key), findings);
  }
  if (Array.isArray(draft.patterns)) {
    const place = record.placeOf("patterns");
    draft.patterns = draft.patterns.map((pieces) => resolvePattern(pieces, blocks, place, findings));
  }
  origins.note(draft, ([key]) => record.placeOf(key));
  return draft;
}

/**
 * Gives each course its rows of the Classes sheet. If its Classes cell asks for more, the others are plain.
 *
 * @returns The place of the first row of each course whose rows alone decide how many classes it has.
 */
export function attachClasses(
  courses: readonly Draft[],
  records: readonly SheetRecord[],
  references: References,
): Map<string, string> {
  const { findings } = references;
  const rowsByCourse = new Map(courses.map(({ id }): [unknown, SheetRecord[]] => [id, []]));
  for (const record of records) {
    const course = references.courses.resolve(String(record.values.course));
    const rows = rowsByCourse.get(course);
    if (rows) rows.push(record);
    else findings.reject(record.placeOf("course"), references.courses.describeUnknown("course", course));
  }
  const countedByRows = new Map<string, string>();
  let room: number = SCHOOL_LIMITS.classes;
  for (const course of courses) {
    const rows = rowsByCourse.get(course.id) ?? [];
    const count = Number(course.classes ?? rows.length);
    if (rows.length === 0) continue;
    if (course.classes === undefined) countedByRows.set(String(course.id), rows[0].placeOf("course"));
    // A count that is no count, or that passes the limit, is left for validation to refuse.
    course.classes = count;
    if (!Number.isInteger(count) || count < 0 || count > room) continue;
    if (count < rows.length) {
      const message = `${quote(String(course.id))} has ${rows.length} rows here, but its Classes cell in the Courses sheet says ${count}.`;
      findings.reject(rows[count].placeOf("course"), `${message} Raise or empty that cell.`);
    }
    course.classes = Array.from({ length: count }, (_, at) => (rows[at] ? draftOf(rows[at], references) : {}));
    room -= count;
  }
  return countedByRows;
}
