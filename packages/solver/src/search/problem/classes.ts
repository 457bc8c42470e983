import { countBlocks, maskOf } from "../../model/masks.ts";
import type { Timetable } from "../../model/plan.ts";
import type { School } from "../../model/school.ts";
import { medianPositive, REQUEST, type Rescale } from "./scale.ts";
import { findWish, isRequest, type StudentTable, type WishTable } from "./wishes.ts";

export interface CourseTable {
  count: number;
  /** A course's classes run from here to the next course's. */
  firstClass: Int32Array;
  wishes: Int32Array[];
  /** How many of those are requests. */
  demand: Int32Array;
  /** How many forms wish for the course. */
  formCount: Int32Array;
  /** The smallest span among its classes. */
  span: Int32Array;
  /** What it typically costs to turn one student away from the course. */
  refusalPrice: Float64Array;
}

export interface ClassTable {
  count: number;
  course: Int32Array;
  minSize: Int32Array;
  maxSize: Int32Array;
  cost: Float64Array;
  required: Uint8Array;
  /** The wishes that must sit in the class if it opens (R5). */
  locked: Int32Array[];
  /** Whether forms and imbalance count in the class, which they do unless it has locked students. */
  isTidied: Uint8Array;
  /** Its blocks in the previous plan; -1, which no mask equals, if it was closed or one of them is gone. */
  previousBlocks: Int32Array;
  /** How many of its seats in the previous plan can be kept. */
  previousSize: Int32Array;
}

export function compileCourses(school: School, students: StudentTable, wishes: WishTable): CourseTable {
  const count = school.courses.length;
  const firstClass = new Int32Array(count + 1);
  school.courses.forEach(({ classes }, course) => {
    firstClass[course + 1] = firstClass[course] + classes.length;
  });
  const lists = school.courses.map((): number[] => []);
  wishes.course.forEach((course, wish) => {
    lists[course].push(wish);
  });
  return {
    count,
    firstClass,
    wishes: lists.map((list) => Int32Array.from(list)),
    demand: Int32Array.from(school.courses, ({ demand }) => demand),
    formCount: Int32Array.from(lists, (list) => list.reduce((most, wish) => Math.max(most, wishes.formGroup[wish]), 0)),
    span: Int32Array.from(school.courses, ({ classes }) =>
      classes.reduce((least, { span }) => Math.min(least, span), school.blocks.length),
    ),
    refusalPrice: Float64Array.from(lists, (list) => {
      const requests = list.filter((wish) => isRequest(students, wishes, wish));
      return medianPositive((requests.length > 0 ? requests : list).map((wish) => wishes.weight[wish])) ?? REQUEST;
    }),
  };
}

export function compileClasses(
  school: School,
  previous: Timetable | undefined,
  students: StudentTable,
  wishes: WishTable,
  rescale: Rescale,
): ClassTable {
  const { classes } = school;
  const course = Int32Array.from(school.courses.flatMap((each, index) => each.classes.map(() => index)));
  const studentIndex = new Map(school.students.map(({ id }, index) => [id, index]));
  const wishesOf = (ids: readonly string[], klass: number): number[] =>
    ids.flatMap((id) => {
      const student = studentIndex.get(id);
      return student === undefined ? [] : (findWish(students, wishes, student, course[klass]) ?? []);
    });
  const before = new Map(previous?.classes.map((open) => [open.id, open]));
  // No class can hold more than every student, which also keeps sizes within 32 bits.
  const clampSize = (size: number): number => Math.min(size, students.count + 1);
  return {
    count: classes.length,
    course,
    minSize: Int32Array.from(classes, ({ minSize }) => clampSize(minSize)),
    maxSize: Int32Array.from(classes, ({ maxSize }) => clampSize(maxSize)),
    cost: Float64Array.from(classes, ({ cost }) => rescale(cost)),
    required: Uint8Array.from(classes, ({ required }) => Number(required)),
    locked: classes.map(({ locked }, klass) => Int32Array.from(wishesOf(locked, klass))),
    isTidied: Uint8Array.from(classes, ({ locked }) => Number(locked.length === 0)),
    previousBlocks: Int32Array.from(classes, ({ id }) => {
      const names = before.get(id)?.blocks ?? [];
      const mask = maskOf(names, school.blocks);
      return mask !== 0 && countBlocks(mask) === names.length ? mask : -1;
    }),
    previousSize: Int32Array.from(classes, ({ id }, klass) => wishesOf(before.get(id)?.students ?? [], klass).length),
  };
}
