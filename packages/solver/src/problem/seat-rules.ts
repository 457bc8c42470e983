import { type ClassLimit, classLimitsOf } from "../model/class-limits.ts";
import { append, groupBy, lookUp, range, sumOf, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { covers, type School, type StudentGroup } from "../model/school.ts";
import type { ClassTable } from "./classes.ts";
import type { LessonTable } from "./lessons.ts";
import type { OrderTable } from "./order.ts";
import { findWishes, type StudentTable, type WishTable } from "./wishes.ts";

/**
 * The wishes for one course of the students whom one rule names. A limit counts in all of a lesson, so it has the wishes
 * for all the courses that are combined. A lesson's own size is such a limit, on everyone.
 */
export type SeatGroup = { index: number; courses: readonly number[]; wishes: readonly number[] } & (
  | { kind: "limit"; rule: ClassLimit }
  | { kind: "lesson"; rule: { most: number } }
  | { kind: "together"; rule: StudentGroup }
);

/** The rules on who sits with whom (R12 to R14, and R17). Few wishes have any, and the others pay one look at `isRuled`. */
export interface SeatRuleTable {
  /** By wish: whether it is in a group or an ordered pair, is barred from a class, is held in one, is combined, or has alternatives. */
  isRuled: Uint8Array;
  /** By student: whether any of their wishes is. */
  hasRules: Uint8Array;
  groups: readonly SeatGroup[];
  /** By wish. */
  groupsOf: readonly (readonly SeatGroup[])[];
  /** For a wish in "together" groups: the wishes that chains of them tie it to, itself included. */
  tiedTo: ReadonlyMap<number, readonly number[]>;
  /** The classes that some wishes are barred from. */
  barredFrom: ReadonlyMap<number, readonly number[]>;
}

const NO_GROUPS: readonly SeatGroup[] = [];

export function compileSeatRules(
  school: School,
  tables: { students: StudentTable; wishes: WishTable; classes: ClassTable; lessons: LessonTable; order: OrderTable },
): SeatRuleTable {
  const { students, wishes, classes, lessons, order } = tables;
  const indexOf = new Map(school.courses.map(({ id }, course) => [id, course]));
  const combined = school.combined.map(({ courses }) => courses.map((id) => lookUp(indexOf, id)));
  const taughtWith = school.courses.map((_, course) => [course]);
  for (const courses of combined) for (const course of courses) taughtWith[course] = courses;
  const wishesUnder = (rule: StudentGroup): number[] =>
    rule.students
      .map((id) => lookUp(students.indexOf, id))
      .flatMap((student) => range(students.firstWish[student], students.firstWish[student + 1]))
      .filter((wish) => covers(rule, school.courses[wishes.course[wish]].id));

  const groups: SeatGroup[] = [];
  for (const rule of classLimitsOf(school)) {
    for (const [courses, own] of groupBy(wishesUnder(rule), (wish) => [taughtWith[wishes.course[wish]]])) {
      if (own.length > rule.most) groups.push({ kind: "limit", rule, index: groups.length, courses, wishes: own });
    }
  }
  for (const rule of school.studentsTogether) {
    for (const [course, own] of groupBy(wishesUnder(rule), (wish) => [wishes.course[wish]])) {
      const canBeParted = own.length > 1 && school.courses[course].classes.length > 1;
      if (canBeParted) groups.push({ kind: "together", rule, index: groups.length, courses: [course], wishes: own });
    }
  }
  const askers = groupBy(combined.length > 0 ? wishes.course.keys() : [], (wish) => [taughtWith[wishes.course[wish]]]);
  const isTight = (lesson: number): boolean =>
    sumOf(lessons.classes[lesson], (klass) => classes.maxSize[klass]) > lessons.maxSize[lesson];
  const tight = new Set(
    range(0, lessons.count)
      .filter(isTight)
      .map((lesson) => taughtWith[classes.course[lessons.classes[lesson][0]]]),
  );
  for (const [index, courses] of combined.entries()) {
    const [own, most] = [askers.get(courses) ?? [], school.combined[index].maxSize];
    if (tight.has(courses) && own.length > most)
      groups.push({ kind: "lesson", rule: { most }, index: groups.length, courses, wishes: own });
  }

  const barredFrom = new Map<number, number[]>();
  for (const [klass, { barred }] of school.classes.entries()) {
    for (const wish of findWishes(tables, barred, classes.course[klass])) append(barredFrom, wish, klass);
  }
  const groupsOf = new Array<readonly SeatGroup[]>(wishes.count).fill(NO_GROUPS);
  const isRuled = Uint8Array.from(wishes.firstAlternative, (first, wish) =>
    Number(wishes.nextAlternative[first] >= 0 || order.pairsOf[wish].length > 0),
  );
  for (const [wish, own] of groupBy(groups, (group) => group.wishes)) groupsOf[wish] = own;
  for (const ruled of [
    barredFrom.keys(),
    ...classes.held,
    ...combined.map((courses) => askers.get(courses) ?? []),
    ...groups.map((group) => group.wishes),
  ]) {
    for (const wish of ruled) isRuled[wish] = 1;
  }
  const hasRules = new Uint8Array(students.count);
  for (let wish = 0; wish < wishes.count; wish++) hasRules[wishes.student[wish]] |= isRuled[wish];
  const ties = groups.flatMap(({ kind, wishes }) => (kind === "together" ? [wishes] : []));
  const tiedTo = new Map(linkedSets(unique(ties.flat()), ties).flatMap((tied) => tied.map((wish) => [wish, tied])));
  return { isRuled, hasRules, groups, groupsOf, tiedTo, barredFrom };
}
