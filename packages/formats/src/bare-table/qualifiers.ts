// Where a student has several rows: the columns that say how much a row's course is wanted, and for when.
import { holdsLevels } from "../choices/columns.ts";
import { type Mark, readMark } from "../choices/marks.ts";
import { keyOf } from "../choices/vocabulary.ts";
import { fold } from "../sheets/cell-text.ts";
import { ENOUGH, SHARE } from "./evidence.ts";
import { isSlotWord, slotIn } from "./numbering.ts";
import { isSequence } from "./pools.ts";
import { agreement, isHeaded, type Profile, share } from "./profile.ts";
import type { Clues, Marks, Roles } from "./reading.ts";
import { readRequestType, readYesOrNo } from "./value-words.ts";
import { haveSeveralRows, MOST_ROWS_EACH } from "./who.ts";

/** Whether each student's numbers go 1, 2, 3. */
export function isRankColumn({ cells, counts }: Profile, keys: readonly string[]): boolean {
  if (counts.size < 2 || counts.size > MOST_ROWS_EACH) return false;
  const ranks = new Map<string, number[]>();
  const markOf = new Map([...counts.keys()].map((cell) => [cell, readMark(cell)]));
  for (const [row, key] of keys.entries()) {
    const mark = markOf.get(cells[row]);
    if (cells[row] !== "" && mark?.kind !== "reserve") ranks.set(key, [...(ranks.get(key) ?? []), mark?.rank ?? 0]);
  }
  return ranks.size > 0 && share([...ranks.values()], isSequence) >= SHARE.nearlyAll;
}

/** A day counts only if the student ranks courses for it. Beside a lone course, it may be last year's timetable. */
export function guessBlock(free: readonly Profile[], { choice = [] }: Roles, keys: readonly string[]): Profile[] {
  if (choice.length === 0 || !haveSeveralRows(keys)) return [];
  const block = free.find((column) => {
    const namesTimes = isSlotWord(column.header) || share([...column.counts.keys()], slotIn) >= SHARE.nearlyAll;
    if (!namesTimes || column.kind === "time" || agreement(keys, column.cells) > SHARE.nearlyAll) return false;
    return choice.length > 1 || free.some((other) => isRankColumn(other, keysWithin(keys, column)));
  });
  return block ? [block] : [];
}

function keysWithin(keys: readonly string[], block?: Profile): readonly string[] {
  return block ? keys.map((key, row) => `${key}\n${block.cells[row]}`) : keys;
}

/** The columns that say more about the one course of each row, and what their words mean. */
export function qualifiers(
  { given, marks }: Clues,
  free: readonly Profile[],
  students: readonly string[],
  block: readonly Profile[] = [],
): { roles: Roles; marks: Marks } {
  const keys = keysWithin(students, block[0]);
  const rank = given.rank ?? free.filter((column) => holdsRanks(column, keys, marks));
  const level = free.filter((column) => isHeaded(column, "level") && holdsLevels(column)).slice(0, 1);
  const weight = free.filter((column) => isHeaded(column, "weight") && column.sample.length > 0).slice(0, 1);
  return { roles: { rank, level, weight }, marks: new Map(rank.flatMap((column) => [...marksIn(column)])) };
}

/** R alone is a reserve. Beside E or A it is a required course. */
function marksIn(column: Profile): Marks {
  const { sample, meaning } = column;
  const words = [...new Set(sample.map(fold))];
  const areTypes = meaning?.role !== "reserve" && words.filter(readRequestType).length > 1;
  return new Map(
    words.flatMap((word): [string, Mark][] => {
      const type = areTypes || word.length > 1 || word === "a" ? readRequestType(word) : undefined;
      const mark = type ?? readMark(word) ?? readYesOrNo(word);
      if (mark?.kind === "no" && flagsRequests(column)) return [[word, { kind: "reserve" }]];
      return mark ? [[word, mark]] : [];
    }),
  );
}

/** Under "Primary", a no makes the row a reserve. */
function flagsRequests({ header }: Profile): boolean {
  return /^(is)?primary(request|choice)?$/.test(keyOf(header));
}

function holdsRanks(column: Profile, keys: readonly string[], given: Marks): boolean {
  if (column.counts.size > 2 * MOST_ROWS_EACH) return false;
  const own = marksIn(column);
  const known = share(column.sample, (cell) => given.has(fold(cell)) || own.has(fold(cell)));
  // Under "Alternate", a yes or a small number flags the row. Anything else is a course.
  if (column.meaning?.role === "reserve")
    return known === 1 && [...own.values()].every(({ rank = 1 }) => rank <= ENOUGH);
  if (known < 0.5) return false;
  if (isHeaded(column, "rank", "choice") || flagsRequests(column) || column.values.some((word) => given.has(word)))
    return true;
  const areTypes = column.counts.size > 1 && column.values.every((word) => word.length > 1 && readRequestType(word));
  return column.topic !== "aside" && haveSeveralRows(keys) && (areTypes || isRankColumn(column, keys));
}
