import { lookUp } from "../model/collections.ts";
import { lessonsOf } from "../model/lessons.ts";
import type { School } from "../model/school.ts";

/** The lessons of combined courses (R17). */
export interface LessonTable {
  count: number;
  /** By class; -1 for one that is not combined. */
  ofClass: Int32Array;
  classes: (readonly number[])[];
  minSize: Int32Array;
  maxSize: Int32Array;
  hasMinimum: boolean;
}

export function compileLessons(school: School): LessonTable {
  const lessons = lessonsOf(school);
  const indexOf = new Map(lessons.length > 0 ? school.classes.map((candidate, klass) => [candidate, klass]) : []);
  const classes = lessons.map((lesson) => lesson.classes.map((candidate) => lookUp(indexOf, candidate)));
  const ofClass = new Int32Array(school.classes.length).fill(-1);
  for (const [lesson, members] of classes.entries()) {
    for (const klass of members) ofClass[klass] = lesson;
  }
  const clampSize = (size: number): number => Math.min(size, school.students.length + 1);
  const minSize = Int32Array.from(lessons, ({ combination }) => clampSize(combination.minSize));
  const maxSize = Int32Array.from(lessons, ({ combination }) => clampSize(combination.maxSize));
  return { count: lessons.length, ofClass, classes, minSize, maxSize, hasMinimum: minSize.some((size) => size > 0) };
}

/** A number that the classes of one lesson share, and that any other class has to itself. */
export function taughtAs({ ofClass, count }: LessonTable, klass: number): number {
  return ofClass[klass] < 0 ? count + klass : ofClass[klass];
}
