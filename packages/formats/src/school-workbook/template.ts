import { fairSettings, type Instance } from "@blockplan/solver";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import { startSheet } from "./start-sheet.ts";
import { schoolSheets } from "./write.ts";

const student = (id: number, form: string, ...requests: string[]): Instance["students"][number] => {
  return { id: String(id).padStart(4, "0"), name: `Example student ${id}`, form, requests };
};

/** A synthetic school, small enough to overwrite, with an example on every sheet. */
const EXAMPLE: Instance = {
  version: 1,
  blocks: ["Mon 1", "Tue 4", "Thu 1"],
  ...fairSettings({ requests: 3, reserves: 2 }),
  subjects: [{ id: "Science", maxPerBlock: 1 }],
  courses: [
    { id: "Biology", subject: "Science", maxSize: 24, teacher: "AB", classes: [{}, { barred: ["0005"] }] },
    {
      id: "Chemistry",
      subject: "Science",
      maxSize: 24,
      classes: [{ id: "Chemistry 2a", required: true, locked: ["0001", "0002"] }, { teacher: "CD" }],
    },
    { id: "Drama", classes: 1, minSize: 3, blocks: ["Tue 4", "Thu 1"] },
    { id: "Music", classes: [{ pinned: ["0002"] }] },
  ],
  students: [
    { ...student(1, "2a", "Chemistry", "Drama"), reserves: ["Music", "Biology"] },
    student(2, "2a", "Chemistry", "Biology", "Music"),
    { ...student(3, "2a", "Biology", "Drama"), tags: ["support"], unavailable: ["Thu 1"] },
    student(4, "2b", "Chemistry", "Biology", "Drama"),
    {
      ...student(5, "2b"),
      tags: ["support"],
      requests: [{ course: "Biology", reserves: ["Chemistry", "Drama"] }, "Music"],
    },
    { ...student(6, "2b"), requests: [{ course: "Music", weight: 200 }, "Drama"] },
  ],
  apart: [["Drama-1", "Music-1"]],
  apartCourses: [["Biology", "Drama"]],
  studentsApart: [{ students: ["0001", "0005"] }],
  studentsTogether: [{ students: ["0003", "0004"], courses: ["Biology", "Drama"] }],
  tagLimits: [{ tag: "support", most: 4 }],
};

/**
 * Writes a workbook to fill in, with a start sheet, an example, a line of help for each column, and fair settings.
 *
 * @example
 * await writeFile("school.xlsx", await writeTemplate());
 */
export async function writeTemplate(): Promise<Uint8Array> {
  // The example's rules go by name. If one is left behind it is then refused, where 0001 might match a real student.
  const names = new Map(EXAMPLE.students.map(({ id, name }) => [id, name]));
  return writeSheets([startSheet("example"), ...schoolSheets(EXAMPLE, (id) => names.get(id) ?? id)]);
}
