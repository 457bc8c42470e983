import { offsets } from "../model/collections.ts";
import type { School } from "../model/school.ts";
import type { WishTable } from "./wishes.ts";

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
}

export function compileCourses({ courses, blocks }: School, wishes: WishTable): CourseTable {
  const lists = courses.map((): number[] => []);
  for (let wish = 0; wish < wishes.count; wish++) lists[wishes.course[wish]].push(wish);
  return {
    count: courses.length,
    firstClass: offsets(courses.length, (course) => courses[course].classes.length),
    wishes: lists.map((list) => Int32Array.from(list)),
    demand: Int32Array.from(courses, ({ demand }) => demand),
    formCount: Int32Array.from(lists, (list) => list.reduce((most, wish) => Math.max(most, wishes.formGroup[wish]), 0)),
    span: Int32Array.from(courses, ({ classes }) =>
      classes.reduce((least, { span }) => Math.min(least, span), blocks.length),
    ),
  };
}
