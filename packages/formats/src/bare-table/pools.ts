// A pool is a set of columns that draw on one vocabulary, as first, second and third choices do.
import { readMark } from "../choices/marks.ts";
import { ENOUGH, POINTS, SAMPLE, SHARE } from "./evidence.ts";
import { isPreference } from "./header-words.ts";
import { numberIn, slotIn } from "./numbering.ts";
import { byIndex, fillOf, itemsIn, type Profile, rowsOf, share, tally, uniqueness } from "./profile.ts";
import { isSubject } from "./value-words.ts";

export interface Pool {
  columns: Profile[];
  /** How much the headers and the values speak for these columns naming courses. */
  score: number;
  /** The part of that which comes from a shared vocabulary. */
  shared: number;
  namesSubjects: boolean;
  /** Whether it would pass for choices, if the table had no likelier ones. */
  isOvershadowed?: boolean;
}

const SMALL_NUMBER = /^\d\d?$/;
const LONGEST_CODE_STEM = 2;

export function findPools(columns: readonly Profile[]): Pool[] {
  const groups: Profile[][] = [];
  for (const series of seriesOf(columns)) {
    const kin = groups
      .slice(-SAMPLE.pools)
      .filter((group) => belongTogether(group.slice(-SAMPLE.neighbours), series.slice(0, SAMPLE.neighbours)));
    for (const group of kin) groups.splice(groups.indexOf(group), 1);
    groups.push([...kin.flat(), ...series].sort(byIndex));
  }
  return groups.map(weigh);
}

/** Columns whose headers differ only in a number, and each other column by itself. */
function seriesOf(columns: readonly Profile[]): Profile[][] {
  const series = new Map<string | Profile, Profile[]>();
  for (const column of columns) {
    const key = column.stem ?? column;
    series.set(key, [...(series.get(key) ?? []), column]);
  }
  return [...series.values()];
}

function itemsOf(columns: readonly Profile[]): string[] {
  return columns.flatMap(({ items }) => items);
}

function belongTogether(left: readonly Profile[], right: readonly Profile[]): boolean {
  // "Last year's elective" names the same courses, and is no choice.
  const [isAside, isOtherAside] = [left, right].map((side) =>
    side.every(({ topic, stem }) => topic === "aside" && stem === undefined),
  );
  // Nor is "Parent's first choice" beside a plain "Choice 1".
  const topics = new Set([...left, ...right].map(({ topic }) => topic));
  if (isAside !== isOtherAside || (topics.has("aside") && topics.has("term"))) return false;
  const [ours, theirs] = [itemsOf(left), itemsOf(right)];
  const [ourSet, theirSet] = [new Set(ours), new Set(theirs)];
  const overlaps = [share(ours, (item) => theirSet.has(item)), share(theirs, (item) => ourSet.has(item))];
  const isNext = Math.abs(right[0].index - left[left.length - 1].index) === 1;
  const areAlike = isNext && left[0].topic === right[0].topic && left[0].stem === right[0].stem;
  const [least, most] = overlaps.sort((a, b) => a - b);
  const common = [...ourSet].filter((item) => theirSet.has(item));
  if (common.every((item) => SMALL_NUMBER.test(item))) {
    const isReserve = isNext && right[0].meaning?.role === "reserve";
    if (!(areAlike || isReserve) || least < SHARE.commonWords || most < SHARE.commonNumbers) return false;
  } else if (!areAlike && (most < SHARE.commonWords || (common.length < 2 && most < 1))) return false;
  // The course that each student was given is one of their choices over again.
  const [leftRows, rightRows] = [rowsOf(left), rowsOf(right)];
  const both = [...leftRows.keys()].filter((row) => leftRows[row].length > 0 && rightRows[row].length > 0);
  return share(both, (row) => rightRows[row].some((cell) => leftRows[row].includes(cell))) <= SHARE.most;
}

function weigh(columns: Profile[]): Pool {
  const header = Math.max(
    ...columns.map(({ topic, header }) => POINTS.header[topic === "nothing" && slotIn(header) ? "verb" : topic]),
  );
  const isSeries = new Set(columns.flatMap(({ header }) => numberIn(header) ?? slotIn(header) ?? [])).size > 1;
  const shared = POINTS.sharedValues * Math.max(sharing(columns), ...columns.map(listing));
  const isOptionGroup =
    columns[0].kind === "words" &&
    isSubject(columns[0].header) &&
    share(columns[0].values, (value) => value.length > 2) === 1;
  const namesSubjects = share(itemsOf(columns), isSubject) >= 0.5 || (columns.length === 1 && isOptionGroup);
  const isRarelyAnswered = header < POINTS.header.code && share(rowsOf(columns), (cells) => cells.length > 0) < 0.5;
  const score =
    // "Class 1" and "Class 2" are no forms.
    (isSeries ? POINTS.series + (header === POINTS.header.form ? 0 : header) : header) +
    Math.max(shared, recurring(columns[0])) +
    (namesSubjects ? POINTS.subjects : 0) +
    (isRarelyAnswered ? POINTS.mostlyEmpty : 0) +
    (areNoCodes(columns, isSeries) ? POINTS.notCodes : 0);
  return { columns, score, shared, namesSubjects };
}

/** From 0 to 1: how surely the columns share their values, and yet a row has each only once. */
function sharing(columns: readonly Profile[]): number {
  const rows = rowsOf(columns).filter((cells) => cells.length > 0);
  const users = tally(columns.flatMap(({ counts }) => [...counts.keys()]));
  const repeated = rows.map((cells) => cells.filter((cell, at) => cells.indexOf(cell) < at));
  // One word may stand for no choice, and be repeated for that reason.
  const [[filler] = []] = [...tally(repeated.flat())].sort((a, b) => b[1] - a[1]);
  const mayRepeat = columns.every(({ header }) => slotIn(header));
  const repeats = (cells: string[], row: number): boolean =>
    cells.some((cell) => cell !== filler || rows[row].at(-1) !== filler);
  const isRepetitive =
    share(repeated, repeats) > SHARE.repeats && repeated.flat().length > SHARE.repeatedCells * rows.flat().length;
  if (!mayRepeat && (isRepetitive || share(rows, ({ length }) => length > users.size) > 0.5)) return 0;
  if (users.size === 1) return 0;
  if (users.size === 2 && share(repeated, (cells) => cells.length > 0) > SHARE.commonWords) return 0;
  return Math.min(1, rows.flat().filter((cell) => (users.get(cell) ?? 0) > 1).length / ENOUGH);
}

/** From 0 to 1: how surely the cells are lists, whose items come in changing company. "Lee, Ann" is none. */
export function listing({ counts, values }: Profile): number {
  if (share(values, (value) => itemsIn(value).length > 1) < SHARE.repeats) return 0;
  const lists = [...counts.keys()].map(itemsIn);
  const uses = tally(lists.flat());
  const recurring = lists.flat().filter((item) => (uses.get(item) ?? 0) > 1).length;
  return recurring < SHARE.repeats * lists.flat().length ? 0 : Math.min(1, recurring / ENOUGH);
}

function recurring(column: Profile): number {
  if (column.values.length < ENOUGH) return POINTS.fewValues;
  if (uniqueness(column) > SHARE.nearlyAll || column.counts.size === 1) return 0;
  const isWordy = share(column.values, (value) => /\p{L}{4}|\p{Lo}/u.test(value)) > SHARE.most;
  return isWordy && column.counts.size >= 4 && fillOf(column) > 0.5 ? POINTS.variedValues : POINTS.fewValues;
}

/** Whether the numbers 1, 2, 3 stand once each, with no gap. */
export function isSequence(numbers: readonly number[]): boolean {
  return numbers.toSorted((a, b) => a - b).every((number, at) => number === at + 1);
}

/** Ranks in a row form a sequence, and course codes do not. Nor do codes stand under the names of courses. */
function areNoCodes(columns: readonly Profile[], isSeries: boolean): boolean {
  const rows = rowsOf(columns).filter((cells) => cells.length > 0);
  const isRank = (cell: string): boolean => /^\d+$/.test(cell) || isPreference(cell) || /^\d+(st|nd|rd|th)$/.test(cell);
  const isGridLine = columns[0].header.endsWith("]") && columns[0].topic !== "term";
  if (isGridLine && !isSeries && share(rows.flat(), readMark) >= SHARE.most) return true;
  if (columns.length < 2 || share(rows.flat(), isRank) < SHARE.most) return false;
  if (!isSeries && columns.every(({ header, topic }) => header !== "" && (topic !== "term" || header.endsWith("]"))))
    return true;
  if (share(rows, (cells) => isSequence(cells.map((cell) => numberIn(cell) ?? 0))) < SHARE.most) return false;
  // Choices fill a row from the left, and ranks stand wherever their course does.
  const hasGaps =
    share(rowsOf(columns), (cells, row) => columns.slice(0, cells.length).some((column) => !column.cells[row])) >
    SHARE.repeats;
  const mayBeChoice = ({ header, topic, stem = "" }: Profile): boolean =>
    topic === "term" || isPreference(header) || stem.length <= LONGEST_CODE_STEM;
  return hasGaps || (rows.length >= ENOUGH && !columns.every(mayBeChoice));
}
