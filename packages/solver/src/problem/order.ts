import { groupBy, lookUp } from "../model/collections.ts";
import { type Mask, maskOf } from "../model/masks.ts";
import type { School } from "../model/school.ts";
import type { StudentTable, WishTable } from "./wishes.ts";

/** Two wishes of one student, of which the first must be in an earlier term (R18). */
export interface OrderedPair {
  first: number;
  second: number;
}

export interface OrderTable {
  /** The blocks of each term. */
  terms: readonly Mask[];
  /** By wish. */
  pairsOf: readonly (readonly OrderedPair[])[];
  /** For the students who have any. */
  pairsOfStudent: ReadonlyMap<number, readonly OrderedPair[]>;
}

const NO_PAIRS: readonly OrderedPair[] = [];

export function compileOrder(school: School, students: StudentTable, wishes: WishTable): OrderTable {
  const indexOf = new Map(school.courses.map(({ id }, course) => [id, course]));
  const laterThan = school.courses.map(() => new Set<number>());
  for (const [first, second] of school.before) laterThan[lookUp(indexOf, first)].add(lookUp(indexOf, second));
  const pairs: OrderedPair[] = [];
  for (let first = 0; first < wishes.count; first++) {
    const later = laterThan[wishes.course[first]];
    if (later.size === 0) continue;
    const student = wishes.student[first];
    for (let second = students.firstWish[student]; second < students.firstWish[student + 1]; second++) {
      if (later.has(wishes.course[second])) pairs.push({ first, second });
    }
  }
  const pairsOf = new Array<readonly OrderedPair[]>(wishes.count).fill(NO_PAIRS);
  for (const [wish, own] of groupBy(pairs, ({ first, second }) => [first, second])) pairsOf[wish] = own;
  return {
    terms: school.terms.map(({ blocks }) => maskOf(blocks, school.blocks)),
    pairsOf,
    pairsOfStudent: groupBy(pairs, ({ first }) => [wishes.student[first]]),
  };
}

export function partnerIn({ first, second }: OrderedPair, wish: number): number {
  return wish === first ? second : first;
}

/** The blocks that are too late for the first course of a pair, or too early for the second, when the other has these. */
export function outOfOrder({ terms }: OrderTable, isFirst: boolean, otherBlocks: Mask): Mask {
  let blocks = 0;
  let hasMet = false;
  // Going from this course's end of the year, all is ruled out from the first term that the other touches.
  for (let step = 0; step < terms.length; step++) {
    const term = terms[isFirst ? step : terms.length - 1 - step];
    hasMet ||= (term & otherBlocks) !== 0;
    if (hasMet) blocks |= term;
  }
  return blocks;
}
