import { type ClassLimit, classLimitsOf } from "../model/class-limits.ts";
import { append, groupBy, lookUp, range, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { covers, type School, type StudentGroup } from "../model/school.ts";
import type { ClassTable } from "./classes.ts";
import { findWishes, type StudentTable, type WishTable } from "./wishes.ts";

/** The wishes for one course of the students whom one rule names. */
export type SeatGroup = { index: number; course: number; wishes: readonly number[] } & (
  | { kind: "limit"; rule: ClassLimit }
  | { kind: "together"; rule: StudentGroup }
);

/** The rules on who sits with whom (R12 to R14). Few wishes have any, and the others pay one look at `isRuled`. */
export interface SeatRuleTable {
  /** By wish: whether it is in a group, is barred from a class, is held in one, or has alternatives. */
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
  tables: { students: StudentTable; wishes: WishTable; classes: ClassTable },
): SeatRuleTable {
  const { students, wishes, classes } = tables;
  const byCourse = (rule: StudentGroup): [number, number[]][] => {
    const members = rule.students.map((id) => lookUp(students.indexOf, id));
    const theirs = members.flatMap((student) => range(students.firstWish[student], students.firstWish[student + 1]));
    return [...groupBy(theirs, (wish) => [wishes.course[wish]])].filter(([course]) =>
      covers(rule, school.courses[course].id),
    );
  };
  const groups: SeatGroup[] = [];
  for (const rule of classLimitsOf(school)) {
    for (const [course, own] of byCourse(rule)) {
      if (own.length > rule.most) groups.push({ kind: "limit", rule, index: groups.length, course, wishes: own });
    }
  }
  for (const rule of school.studentsTogether) {
    for (const [course, own] of byCourse(rule)) {
      const canBeParted = own.length > 1 && school.courses[course].classes.length > 1;
      if (canBeParted) groups.push({ kind: "together", rule, index: groups.length, course, wishes: own });
    }
  }

  const barredFrom = new Map<number, number[]>();
  for (const [klass, { barred }] of school.classes.entries()) {
    for (const wish of findWishes(tables, barred, classes.course[klass])) append(barredFrom, wish, klass);
  }
  const groupsOf = new Array<readonly SeatGroup[]>(wishes.count).fill(NO_GROUPS);
  const isRuled = Uint8Array.from(wishes.firstAlternative, (first) => Number(wishes.nextAlternative[first] >= 0));
  for (const [wish, own] of groupBy(groups, (group) => group.wishes)) groupsOf[wish] = own;
  for (const ruled of [barredFrom.keys(), ...classes.held, ...groups.map((group) => group.wishes)]) {
    for (const wish of ruled) isRuled[wish] = 1;
  }
  const hasRules = new Uint8Array(students.count);
  for (let wish = 0; wish < wishes.count; wish++) hasRules[wishes.student[wish]] |= isRuled[wish];
  const ties = groups.flatMap(({ kind, wishes }) => (kind === "together" ? [wishes] : []));
  const tiedTo = new Map(linkedSets(unique(ties.flat()), ties).flatMap((tied) => tied.map((wish) => [wish, tied])));
  return { isRuled, hasRules, groups, groupsOf, tiedTo, barredFrom };
}
