// How the columns of choices relate: which come first, which belong to one question, and which to a day.
import { SCHOOL_LIMITS } from "@blockplan/solver";
import type { Table } from "../choices/table.ts";
import { gridLabel, wordsOf } from "../choices/vocabulary.ts";
import { fold } from "../sheets/cell-text.ts";
import { SHARE } from "./evidence.ts";
import { questionOf } from "./grid-marks.ts";
import { asksForOrder, isPreference, withoutReserveWords } from "./header-words.ts";
import { numberIn, slotIn } from "./numbering.ts";
import { listing } from "./pools.ts";
import { byIndex, type Profile, rowsOf, share } from "./profile.ts";
import type { Roles } from "./reading.ts";

/** Columns go by their index. */
export interface Questions {
  /** The 2 of a second choice, or of a second reserve. */
  positions: Map<number, number>;
  /** The columns of each question, where there are several and a student gets one course from each. */
  groups: number[][];
  /** The day or period of a column, where the choices are made for each. */
  slots: Map<number, string>;
  /** The days or periods in their order, by their folded text. */
  slotNames: Map<string, string>;
  /** The columns of the request that a column's reserves stand in for. */
  owners: Map<number, number[]>;
  /** Whether the courses within a cell are in order. */
  hasOrderedLists: boolean;
  /** Whether the numbers only count courses, as in "Fall elective 1, Fall elective 2, Spring elective 1". */
  onlyCounts: boolean;
}

export function findQuestions(
  { choice = [], reserve = [], tick = [], block = [] }: Roles,
  { sheet, rows }: Table,
): Questions {
  const asked = [...choice, ...tick];
  const found = findSlots(asked, reserve);
  // A grid with one column for each time offers the times themselves.
  const slots = tick.length > 0 && new Set(found.values()).size === tick.length ? new Map<number, string>() : found;
  const sets =
    slots.size > 0
      ? gather(asked, ({ index }) => slots.get(index))
      : tick.length > 0
        ? gather(tick, ({ header }) => questionOf(header))
        : restarts(choice);
  // A form with a section for each year repeats its questions, and each student answers one section.
  const answered = sets.map(rowsOf);
  const areSections =
    slots.size === 0 &&
    share(answered[0] ?? [], (_, row) => answered.filter((rows) => rows[row].length > 0).length > 1) <
      1 - SHARE.nearlyAll;
  const isSeveral = sets.length > 1 && !areSections;
  const isOneEach = slots.size > 0 || tick.length > 0 || choice.every(({ header }) => isPreference(header));
  const groups = isSeveral && isOneEach ? sets : [];
  const inRows = block.flatMap(({ index }) => rows.flatMap((row) => sheet.rows[row][index] || []));
  const times = new Set(block.length > 0 ? inRows : slots.values());
  return {
    positions: new Map([...(tick.length > 0 ? [] : sets), ...restarts(reserve)].flatMap(positionsIn)),
    groups: groups.map(indexesOf),
    slots,
    slotNames: new Map([...times].map((slot) => [fold(slot), slot])),
    owners: findOwners(choice, reserve, groups, slots),
    hasOrderedLists: choice.length > 0 && choice.every((column) => listing(column) > 0 && asksForOrder(column.header)),
    onlyCounts: isSeveral && !isOneEach,
  };
}

function indexesOf(columns: readonly Profile[]): number[] {
  return columns.map(({ index }) => index);
}

function gather(columns: readonly Profile[], keyOf: (column: Profile) => unknown): Profile[][] {
  const keys = columns.map(keyOf);
  return [...new Set(keys)].map((key) => columns.filter((_, at) => keys[at] === key));
}

function findSlots(asked: readonly Profile[], reserve: readonly Profile[]): Map<number, string> {
  const spellings = new Map<string, string>();
  const slots = new Map<number, string>();
  for (const { index, header } of [...asked, ...reserve]) {
    const slot = slotIn(header);
    if (slot !== undefined && !spellings.has(fold(slot))) spellings.set(fold(slot), slot);
    if (slot !== undefined) slots.set(index, spellings.get(fold(slot)) ?? slot);
  }
  const used = new Set(asked.map(({ index }) => slots.get(index)));
  const areSlots =
    used.size > 1 && used.size <= SCHOOL_LIMITS.blocks && !used.has(undefined) && used.size === spellings.size;
  return areSlots ? slots : new Map();
}

/** "Choose 3" over lists is a count. */
function numberOf(column: Profile): number | undefined {
  return column.topic === "term" || listing(column) === 0 ? numberIn(column.header) : undefined;
}

/** Divides columns where their numbers start again, as 1, 2, 1, 2 and 1, 1, 2, 2 do. */
function restarts(columns: readonly Profile[]): Profile[][] {
  const numbers = columns.map(numberOf);
  const sets: Profile[][] = [];
  if (numbers.includes(undefined) || new Set(numbers).size === numbers.length)
    return columns.length > 0 ? [[...columns]] : [];
  const areInterleaved = numbers[0] === numbers[1];
  for (const [at, column] of columns.entries()) {
    const lacksIt = (set: Profile[]): boolean => set.every((other) => numberOf(other) !== numbers[at]);
    const set = (areInterleaved ? sets : sets.slice(-1)).find(lacksIt);
    if (set) set.push(column);
    else sets.push([column]);
  }
  return sets;
}

/** Where headers are missing or not understood, the columns are in order from the left. */
function positionsIn(columns: readonly Profile[]): [number, number][] {
  const numbered = columns.flatMap((column): [number, number][] => {
    const number = numberOf(column);
    return number === undefined ? [] : [[column.index, number]];
  });
  if (new Set(numbered.map(([, number]) => number)).size > 1) return numbered;
  const areUnexplained = columns
    .slice(1)
    .every(
      ({ header, topic }) =>
        topic === "nothing" && !gridLabel(header) && (header === "" || columns[0].topic === "nothing"),
    );
  const haveLists = columns.some((column) => listing(column) > 0);
  return columns.length > 1 && areUnexplained && !haveLists ? columns.map(({ index }, at) => [index, at + 1]) : [];
}

/** A reserve is for one request if its header names that, or if each request has its reserves right beside it. */
function findOwners(
  choice: readonly Profile[],
  reserve: readonly Profile[],
  groups: readonly Profile[][],
  slots: Questions["slots"],
): Questions["owners"] {
  if (choice.length < 2) return new Map();
  const inOrder = [...choice].sort(byIndex);
  const before = (column: Profile): Profile | undefined => inOrder.findLast(({ index }) => index < column.index);
  const areBeside = new Set(reserve.map(before)).size > 1;
  const ownerOf = (column: Profile): Profile | undefined => {
    if (slots.size > 0) return choice.find(({ index }) => slots.get(index) === slots.get(column.index));
    const words = wordsOf(column.header);
    const subject = withoutReserveWords(column.header);
    const named = choice.filter(({ header }) => {
      const own = wordsOf(header);
      // "Reserve choice 1" is the first reserve, where "Choice 1 reserve" and "Reserve for choice 1" are its own.
      return (
        own !== "" &&
        (words.startsWith(`${own} `) || words.endsWith(` for ${own}`) || (subject === own && !/\d/.test(own)))
      );
    });
    return named.length === 1 ? named[0] : areBeside ? before(column) : undefined;
  };
  return new Map(
    reserve.flatMap((column): [number, number[]][] => {
      const owner = ownerOf(column);
      return owner ? [[column.index, indexesOf(groups.find((group) => group.includes(owner)) ?? [owner])]] : [];
    }),
  );
}
