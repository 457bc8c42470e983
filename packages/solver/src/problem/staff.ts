import { groupBy, lookUp, unique } from "../model/collections.ts";
import { maskOf } from "../model/masks.ts";
import type { School } from "../model/school.ts";
import { fixedTeachers, teacherChoices } from "../model/staff.ts";
import { type LessonTable, taughtAs } from "./lessons.ts";

/**
 * Who may teach what (R15). Teachers have the indices of the school's.
 *
 * A *post* is one teacher's place in a class. It is to be filled from a pool, or else by one teacher alone. A teacher who
 * is in no pool and cannot pass their load has no posts, since a resource says all there is to say about them.
 */
export interface StaffTable {
  indexOf: ReadonlyMap<string, number>;
  unavailable: Int32Array;
  maxLoad: Int32Array;
  posts: {
    count: number;
    class: Int32Array;
    /** See `taughtAs`. One teacher can fill several posts of a lesson, and it counts once. */
    lesson: Int32Array;
    candidates: (readonly number[])[];
    ofUnit: (readonly number[])[];
    /** By class: the post that its pool fills, or -1. */
    fromPool: Int32Array;
  };
}

export function compileStaff(school: School, lessons: LessonTable, units: readonly Int32Array[]): StaffTable {
  const { teachers, classes, blocks } = school;
  const indexOf = new Map(teachers.map(({ id }, teacher) => [id, teacher]));
  const pooled = new Set(classes.flatMap((candidate) => teacherChoices(candidate) ?? []));
  const classesOf = groupBy(classes.keys(), (klass) => fixedTeachers(classes[klass]));
  const needsPosts = new Set(
    teachers
      .filter(
        ({ id, maxClasses }) =>
          pooled.has(id) ||
          unique((classesOf.get(id) ?? []).map((klass) => taughtAs(lessons, klass))).length > maxClasses,
      )
      .map(({ id }) => id),
  );

  const posts: { klass: number; candidates: number[] }[] = [];
  const add = (klass: number, names: readonly string[]): number =>
    posts.push({ klass, candidates: names.map((name) => lookUp(indexOf, name)) }) - 1;
  const fromPool = new Int32Array(classes.length).fill(-1);
  const postsOf = classes.map((candidate, klass) => {
    const choices = teacherChoices(candidate);
    const fixed = fixedTeachers(candidate)
      .filter((name) => needsPosts.has(name))
      .map((name) => add(klass, [name]));
    if (!choices) return fixed;
    fromPool[klass] = add(klass, choices);
    return [fromPool[klass], ...fixed];
  });
  return {
    indexOf,
    unavailable: Int32Array.from(teachers, ({ unavailable }) => maskOf(unavailable, blocks)),
    maxLoad: Int32Array.from(teachers, ({ maxClasses }) => Math.min(maxClasses, blocks.length)),
    posts: {
      count: posts.length,
      class: Int32Array.from(posts, ({ klass }) => klass),
      lesson: Int32Array.from(posts, ({ klass }) => taughtAs(lessons, klass)),
      candidates: posts.map(({ candidates }) => candidates),
      ofUnit: units.map((members) => Array.from(members).flatMap((klass) => postsOf[klass])),
      fromPool,
    },
  };
}
