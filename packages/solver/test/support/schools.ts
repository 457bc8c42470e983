import { readFileSync } from "node:fs";
import { InfeasibleError, InputError, parseInstance } from "../../src/index.ts";

/** A synthetic input from the fixtures folder. */
export const fixture = (name) => JSON.parse(readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url), "utf8"));

/** Every course that an instance's student names. */
export const choicesOf = ({ requests, reserves = [] }) => [
  ...requests.flatMap((request) => [request.course ?? request, ...(request.reserves ?? [])]),
  ...reserves,
];

/** A valid instance with two blocks, and a course for everything that the students ask for. */
export function school({ students = [], courses = [], ...rest } = {}) {
  const asked = students.flatMap(choicesOf);
  const missing = [...new Set(asked)].filter((id) => !courses.some((course) => course.id === id));
  return parseInstance({
    version: 1,
    blocks: ["Mon 1", "Tue 4"],
    courses: [...courses, ...missing.map((id) => ({ id }))],
    students,
    ...rest,
  });
}

/** Students `${prefix}1` and on, who all make the same requests. */
export function cohort(prefix, count, requests, rest = {}) {
  return Array.from({ length: count }, (_, index) => ({ id: `${prefix}${index + 1}`, requests, ...rest }));
}

export const idsOf = (students) => students.map(({ id }) => id);

/** A timetable from rows of [class, block or blocks, students]. */
export function timetable(...rows) {
  return { classes: rows.map(([id, blocks, students = []]) => ({ id, blocks: [blocks].flat(), students })) };
}

/** A stored run that found this timetable, or with null, nothing. */
export function runOf(found, rest = {}) {
  return { part: 0, seed: 1, iterations: 1, seconds: 0, score: null, progress: [], timetable: found, ...rest };
}

function thrownBy(action, kind) {
  try {
    action();
  } catch (error) {
    if (error instanceof kind) return error;
    throw error;
  }
  throw new Error(`Expected an ${kind.name}, but nothing was thrown.`);
}

export const problemsOf = (action) => thrownBy(action, InputError).problems;
export const conflictOf = (action) => thrownBy(action, InfeasibleError).conflict;
