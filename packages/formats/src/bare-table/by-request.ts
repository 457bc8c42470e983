// Readings with a row for each request, in which a student has several rows.
import { holdsLevels } from "../choices/columns.ts";
import { type Mark, readMark } from "../choices/marks.ts";
import { fold } from "../sheets/cell-text.ts";
import { couldNameCourses } from "./by-student.ts";
import { ENOUGH, POINTS, SAMPLE, SHARE } from "./evidence.ts";
import { isSequence } from "./pools.ts";
import { agreement, fillOf, isHeaded, type Profile, share, tally, uniqueness } from "./profile.ts";
import type { Clues, Marks, Reading, Roles } from "./reading.ts";
import { isSubject, readRequestType, readYesOrNo } from "./value-words.ts";
import { couldNameStudents, keysOf, type Students } from "./who.ts";

/** With fewer rows a student than this, the further ones are second answers. */
const LEAST_ROWS_EACH = 1.4;
const MOST_ROWS_EACH = 30;

export function haveSeveralRows(keys: readonly string[]): boolean {
  return keys.length >= LEAST_ROWS_EACH * new Set(keys).size && keys.length > 0;
}

/** One reading for each column that could be the course. */
export function readingsByRequest(clues: Clues, free: readonly Profile[], students: Students): Reading[] {
  const keys = keysOf(students);
  const possible = free.filter((column) => {
    if (column.meaning?.role === "reserve" || isRankColumn(column, keys) || column.values.length === 0) return false;
    return couldNameCourses(column) || (isHeaded(column, "form") && agreement(keys, column.cells) < SHARE.repeats);
  });
  const weighed = possible.slice(0, SAMPLE.neighbours).map((column) => ({ column, score: weighCourse(column, keys) }));
  return weighed.flatMap(({ column, score }) => {
    // Of a course's code and its name, either would do.
    const better = weighed.find((other) => areOneToOne(column, other.column) && isPlainer(other.column, column));
    const classes = weighed.find((other) => namesClassesOf(other.column, column));
    if (better) return [];
    // A teacher or a department goes with the course, and tells fewer rows apart.
    const isCoarser = weighed.some((other) => other.score >= score && isFiner(other.column, column));
    const adjusted =
      classes && score >= POINTS.requestRows + POINTS.header.verb
        ? Math.max(score, classes.score)
        : isCoarser
          ? score - POINTS.requestRows
          : score;
    return { layout: clues.layout, roles: { ...students, choice: [column] }, score: adjusted };
  });
}

/** Where no header names the students, any column that recurs may. The course recurs too, so each is weighed as both. */
export function readingsByUnknownStudents(clues: Clues, free: readonly Profile[]): Reading[] {
  const recurring = free.slice(0, SAMPLE.neighbours).filter((column) => {
    const counts = [...tally(keysOf({ id: [column], name: [] })).values()];
    const fits = counts.length > 2 && share(counts, (count) => count <= MOST_ROWS_EACH) > SHARE.nearlyAll;
    return fits && couldNameStudents(column, free) && haveSeveralRows(keysOf({ id: [column], name: [] }));
  });
  return recurring.flatMap((column) => {
    const twins = recurring.filter((other) => other === column || areOneToOne(other, column));
    if (twins[0] !== column) return [];
    const isName = ({ values }: Profile): boolean => share(values, (value) => /^\S*[\d@]\S*$/.test(value)) < 0.5;
    const students = { id: twins.filter((twin) => !isName(twin)).slice(0, 1), name: twins.filter(isName).slice(0, 2) };
    const keys = keysOf(students);
    const others = free.filter((other) => !twins.includes(other));
    const readings =
      clues.given.choice?.length === 1
        ? [
            {
              layout: clues.layout,
              roles: { ...students, choice: clues.given.choice },
              score: weighCourse(clues.given.choice[0], keys),
            },
          ]
        : readingsByRequest(clues, others, students);
    return readings.flatMap((reading) => {
      const [course] = reading.roles.choice ?? [];
      // First and second choices recur too, but share their values.
      const isPooled = (own: Profile): boolean =>
        own.kind === "words" &&
        free.some(
          (other) =>
            other !== own &&
            share(own.values, (value) => other.counts.has(value)) > 0.5 &&
            other.meaning?.role !== "reserve",
        );
      if (isPooled(column) || isPooled(course) || variety(course, keys) < SHARE.nearlyAll) return [];
      return { ...reading, score: reading.score - POINTS.students.inRuns + weighStudents(keys, course) };
    });
  });
}

function weighStudents(keys: readonly string[], course: Profile): number {
  const counts = [...tally(keys).values()].sort((a, b) => a - b);
  const runs = keys.filter((key, row) => key !== keys[row - 1]).length;
  const usual = counts[counts.length >> 1];
  const { inRuns, outnumberCourses, evenCounts, lookLikePeople } = POINTS.students;
  return (
    (runs * SHARE.nearlyAll <= counts.length ? inRuns : 0) +
    (arePeople(keys) && !arePeople(course.values) ? lookLikePeople : 0) +
    (counts.length > course.counts.size ? outnumberCourses : 0) +
    (share(counts, (count) => Math.abs(count - usual) <= usual / 3) >= SHARE.nearlyAll ? evenCounts : 0)
  );
}

/** Long numbers, addresses, and names of two or three words. */
function arePeople(values: readonly string[]): boolean {
  return (
    share(values, (value) => /^(\p{L}?\d{4,}|\S+@\S+|\p{L}+,?( [\p{L}.'-]+){1,2})$/u.test(value)) >= SHARE.nearlyAll
  );
}

function weighCourse(column: Profile, keys: readonly string[]): number {
  const header = POINTS.header[column.topic === "form" ? "nothing" : column.topic];
  const recurs = uniqueness(column) < 1 || column.values.length < 2 * ENOUGH;
  const varies = variety(column, keys) >= SHARE.nearlyAll && fillOf(column) > 0.5 && recurs;
  return (
    header + (varies ? POINTS.requestRows : 0) + (share(column.values, isSubject) >= 0.5 ? POINTS.subjects / 2 : 0)
  );
}

/** The share of a student's further rows in which the column has a value that is new to them. */
function variety({ cells }: Profile, keys: readonly string[]): number {
  const filled = [...keys.keys()].filter((row) => cells[row] !== "");
  const students = new Set(filled.map((row) => keys[row])).size;
  const pairs = new Set(filled.map((row) => `${keys[row]}\n${cells[row]}`)).size;
  return (pairs - students) / Math.max(1, filled.length - students);
}

function isFiner(left: Profile, right: Profile): boolean {
  return (
    left.counts.size > right.counts.size &&
    uniqueness(left) < 1 &&
    agreement(left.cells, right.cells) >= SHARE.nearlyAll
  );
}

function areOneToOne(left: Profile, right: Profile): boolean {
  return left !== right && left.counts.size === right.counts.size && agreement(left.cells, right.cells) === 1;
}

/** By the header and then, unless both are plain terms, by being in words. */
function isPlainer(left: Profile, right: Profile): boolean {
  if (left.topic !== right.topic) return POINTS.header[left.topic] > POINTS.header[right.topic];
  const wordiness = ({ values }: Profile): number =>
    share(values, isSubject) + Math.round(share(values, (value) => !/\d/.test(value)));
  return left.topic !== "term" && (wordiness(left) - wordiness(right) || right.index - left.index) > 0;
}

/** "M-GK1" beside "M" is the class that a student was put in, and it is unclear which of the two to plan. */
function namesClassesOf(classes: Profile, course: Profile): boolean {
  const extendsIt = (cell: string, row: number): boolean =>
    cell.startsWith(course.cells[row]) && /^[-_/.]\S*\d$/.test(cell.slice(course.cells[row].length));
  return classes.counts.size > course.counts.size && share(classes.cells, extendsIt) >= SHARE.nearlyAll;
}

/** Whether each student's numbers go 1, 2, 3. */
function isRankColumn({ cells, counts }: Profile, keys: readonly string[]): boolean {
  if (counts.size < 2 || counts.size > MOST_ROWS_EACH) return false;
  const ranks = new Map<string, number[]>();
  const rankOf = new Map([...counts.keys()].map((cell) => [cell, readMark(cell)]));
  for (const [row, key] of keys.entries()) {
    const mark = rankOf.get(cells[row]);
    if (cells[row] !== "" && mark?.kind !== "reserve") ranks.set(key, [...(ranks.get(key) ?? []), mark?.rank ?? 0]);
  }
  return ranks.size > 0 && share([...ranks.values()], isSequence) >= SHARE.nearlyAll;
}

/** The columns that say more about the one course of each row, and what their words mean. */
export function qualifiers(
  { given, marks }: Clues,
  free: readonly Profile[],
  keys: readonly string[],
): { roles: Roles; marks: Marks } {
  const inferred = new Map<string, Mark>();
  const isRank = (column: Profile): boolean => {
    const words = [...new Set(column.sample.map(fold))];
    const isFlag = column.meaning?.role === "reserve";
    // R alone is a reserve. Beside E or A it is a required course.
    const types = words.filter((word) => !isFlag && readRequestType(word));
    const own = new Map(
      words.map((word) => [
        word,
        (types.length > 1 || word.length > 1 ? readRequestType(word) : undefined) ??
          readMark(word) ??
          readYesOrNo(word),
      ]),
    );
    const areMarks =
      words.length > 0 &&
      share(column.sample, (cell) => marks.has(fold(cell)) || own.get(fold(cell))) >= (isFlag ? 1 : 0.5);
    const areCodes =
      isFlag && words.some((word) => (own.get(word)?.rank ?? 1) > 1) && words.some((word) => Number(word) > ENOUGH);
    const isSaid = isHeaded(column, "rank", "choice") || isFlag || words.some((word) => marks.has(word));
    const isSeen =
      column.topic !== "aside" &&
      haveSeveralRows(keys) &&
      (isRankColumn(column, keys) || (types.length > 1 && types.length === words.length));
    const fits = given.rank ? given.rank.includes(column) : areMarks && !areCodes && (isSaid || isSeen);
    for (const [word, mark] of fits ? own : []) if (mark) inferred.set(word, mark);
    return fits;
  };
  const rank = (given.rank ?? free).filter(isRank);
  const level = free.filter((column) => isHeaded(column, "level") && holdsLevels(column)).slice(0, 1);
  const weight = free.filter((column) => isHeaded(column, "weight") && column.sample.length > 0).slice(0, 1);
  return { roles: { rank, level, weight }, marks: inferred };
}
