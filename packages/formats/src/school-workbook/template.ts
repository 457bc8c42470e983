import type { Instance } from "@blockplan/solver";
import { writeInstanceWorkbook } from "./write.ts";

const student = (id: number, form: string, ...requests: string[]): Instance["students"][number] => {
  return { id: String(id).padStart(4, "0"), name: `Example student ${id}`, form, requests };
};

/** A synthetic school, small enough to overwrite, with an example on every sheet. */
const EXAMPLE: Instance = {
  version: 1,
  blocks: ["Mon 1", "Tue 4", "Thu 1"],
  subjects: [{ id: "Science", maxPerBlock: 1 }],
  courses: [
    { id: "Biology", subject: "Science", maxSize: 24, teacher: "AB" },
    {
      id: "Chemistry",
      subject: "Science",
      maxSize: 24,
      classes: [{ id: "Chemistry 2a", required: true, locked: ["0001", "0002"] }, { teacher: "CD" }],
    },
    { id: "Drama", minSize: 3, blocks: ["Tue 4", "Thu 1"] },
    { id: "Music", classes: 1 },
  ],
  students: [
    { ...student(1, "2a", "Chemistry", "Drama"), reserves: ["Music"] },
    student(2, "2a", "Chemistry", "Biology", "Music"),
    { ...student(3, "2a", "Biology", "Drama"), unavailable: ["Thu 1"] },
    student(4, "2b", "Chemistry", "Biology", "Drama"),
    student(5, "2b", "Biology", "Music"),
    { ...student(6, "2b"), requests: [{ course: "Music", weight: 200 }, "Drama"] },
  ],
  apart: [["Drama-1", "Music-1"]],
};

/**
 * Writes a workbook to fill in, with an example and a line of help for each column.
 *
 * @example
 * await writeFile("school.xlsx", await writeTemplate());
 */
export function writeTemplate(): Promise<Uint8Array> {
  return writeInstanceWorkbook(EXAMPLE);
}
