import { byId } from "../model/collections.ts";
import { countBlocks, maskOf } from "../model/masks.ts";
import type { Timetable } from "../model/plan.ts";
import { heldIn, mustOpen, type School } from "../model/school.ts";
import type { LessonTable } from "./lessons.ts";
import { findWishes, type StudentTable, type WishTable } from "./wishes.ts";

export interface ClassTable {
  count: number;
  indexOf: ReadonlyMap<string, number>;
  course: Int32Array;
  minSize: Int32Array;
  /** No more than its lesson takes. */
  maxSize: Int32Array;
  cost: Float64Array;
  /** Whether it must open (R10 and R11). */
  required: Uint8Array;
  /** The wishes that must sit in the class if it opens: the locked (R5) and the pinned (R11). */
  held: Int32Array[];
  /** Forms and balance do not count in a class with locked students. */
  hasLocks: Uint8Array;
  isInPreviousPlan: Uint8Array;
  /** Its blocks in the previous plan; -1, which no mask equals, if it was closed or one of them is gone. */
  previousBlocks: Int32Array;
  /** How many of its seats in the previous plan can be kept. */
  previousSize: Int32Array;
}

export function compileClasses(
  school: School,
  previous: Timetable | undefined,
  students: StudentTable,
  wishes: WishTable,
  lessons: LessonTable,
): ClassTable {
  const { classes } = school;
  const course = Int32Array.from(school.courses.flatMap((each, index) => each.classes.map(() => index)));
  const wishesOf = (ids: readonly string[], klass: number): number[] =>
    findWishes({ students, wishes }, ids, course[klass]);
  const before = byId(previous?.classes ?? []);
  // No class can hold more than every student, which also keeps sizes within 32 bits.
  const clampSize = (size: number): number => Math.min(size, students.count + 1);
  return {
    count: classes.length,
    indexOf: new Map(classes.map(({ id }, klass) => [id, klass])),
    course,
    minSize: Int32Array.from(classes, ({ minSize }) => clampSize(minSize)),
    maxSize: Int32Array.from(classes, ({ maxSize }, klass) =>
      lessons.ofClass[klass] < 0 ? clampSize(maxSize) : Math.min(maxSize, lessons.maxSize[lessons.ofClass[klass]]),
    ),
    cost: Float64Array.from(classes, ({ cost }) => cost),
    required: Uint8Array.from(classes, (candidate) => Number(mustOpen(candidate))),
    held: classes.map((candidate, klass) => Int32Array.from(wishesOf(heldIn(candidate), klass))),
    hasLocks: Uint8Array.from(classes, ({ locked }) => Number(locked.length > 0)),
    isInPreviousPlan: Uint8Array.from(classes, ({ id }) => Number(before.has(id))),
    previousBlocks: Int32Array.from(classes, ({ id }) => {
      const names = before.get(id)?.blocks ?? [];
      const mask = maskOf(names, school.blocks);
      return mask !== 0 && countBlocks(mask) === names.length ? mask : -1;
    }),
    previousSize: Int32Array.from(classes, ({ id }, klass) => wishesOf(before.get(id)?.students ?? [], klass).length),
  };
}
