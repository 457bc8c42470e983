import { fairSettings, type Instance } from "@blockplan/solver";
import { writeSheets } from "../sheets/xlsx/write-workbook.ts";
import { startSheet } from "./start-sheet.ts";
import { schoolSheets } from "./write.ts";

const student = (id: number, form: string, ...requests: string[]): Instance["students"][number] => {
  return { id: String(id).padStart(4, "0"), name: `Example student ${id}`, form, requests };
};

// Names that no real teacher or room has, so that a row left over from the example limits nobody.
const [TEACHER_A, TEACHER_B, TEACHER_C] = ["A", "B", "C"].map((letter) => `Example teacher ${letter}`);
const LAB = "Example lab";
const AUTUMN = ["Autumn Mon", "Autumn Thu"];
const SPRING = ["Spring Mon", "Spring Thu"];

/** A synthetic school, small enough to overwrite, with an example on every sheet. */
const EXAMPLE: Instance = {
  version: 1,
  blocks: [...AUTUMN, ...SPRING],
  terms: [
    { id: "Autumn", blocks: AUTUMN },
    { id: "Spring", blocks: SPRING },
  ],
  teachers: [
    { id: TEACHER_A, maxClasses: 3 },
    { id: TEACHER_B, unavailable: ["Spring Mon"], maxClasses: 2 },
    { id: TEACHER_C },
  ],
  rooms: [{ id: LAB, count: 2, countIn: { "Autumn Thu": 1 } }],
  ...fairSettings({ requests: 3, reserves: 2 }),
  subjects: [{ id: "Science", maxPerBlock: 1 }],
  courses: [
    {
      id: "Biology",
      subject: "Science",
      maxSize: 24,
      teacherPool: [TEACHER_A, TEACHER_B],
      room: LAB,
      classes: [{}, { barred: ["0005"] }],
    },
    {
      id: "Chemistry",
      subject: "Science",
      maxSize: 24,
      room: LAB,
      classes: [{ id: "Chemistry 2a", required: true, locked: ["0001", "0002"] }, { teacher: TEACHER_B }],
    },
    { id: "Drama", classes: 1, minSize: 3, blocks: ["Autumn Thu", "Spring Mon"] },
    { id: "Music", teacher: TEACHER_C, coTeachers: [TEACHER_A], allYear: true, classes: [{ pinned: ["0002"] }] },
    { id: "Latin 1", classes: 1, patterns: [AUTUMN, SPRING] },
    { id: "Latin 2", classes: 1, patterns: [AUTUMN, SPRING] },
  ],
  students: [
    { ...student(1, "2a", "Chemistry", "Drama"), reserves: ["Music", "Biology"] },
    student(2, "2a", "Chemistry", "Biology", "Music"),
    { ...student(3, "2a", "Biology", "Drama"), tags: ["support"], unavailable: ["Spring Thu"] },
    student(4, "2b", "Chemistry", "Biology", "Drama"),
    {
      ...student(5, "2b"),
      tags: ["support"],
      requests: [{ course: "Biology", reserves: ["Chemistry", "Drama"] }, "Music"],
    },
    { ...student(6, "2b"), requests: [{ course: "Music", weight: 200 }, "Drama"] },
    student(7, "2a", "Latin 1"),
    student(8, "2b", "Latin 2"),
  ],
  combined: [{ courses: ["Latin 1", "Latin 2"], maxSize: 24 }],
  before: [["Chemistry", "Biology"]],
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
