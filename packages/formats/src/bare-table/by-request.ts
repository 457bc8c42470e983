// Readings with a row for each request, in which a student has several rows.
import { couldNameCourses } from "./by-student.ts";
import { ENOUGH, POINTS, SAMPLE, SHARE } from "./evidence.ts";
import { agreement, fillOf, isHeaded, type Profile, share, tally, uniqueness } from "./profile.ts";
import { isRankColumn } from "./qualifiers.ts";
import type { Clues, Reading } from "./reading.ts";
import { isSubject } from "./value-words.ts";
import { arePeople, couldNameStudents, haveSeveralRows, keysOf, MOST_ROWS_EACH, type Students } from "./who.ts";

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

/**
 * Where no header names the students, any column that recurs may. The course recurs too, so each is weighed as both.
 *
 * @param mustRun - Whether only a column that comes in runs will do, as another has a value of its own in each row.
 */
export function readingsByUnknownStudents(clues: Clues, mustRun: boolean): Reading[] {
  const { layout, given, free } = clues;
  const recurring = free.slice(0, SAMPLE.neighbours).filter((column) => {
    const keys = keysOf({ id: [column], name: [] });
    const counts = [...tally(keys).values()];
    const areEnough = counts.length >= ENOUGH || (counts.length > 2 && arePeople(keys));
    // A student who is named only on their first row stands on the left. Any other column with gaps is just that.
    const isWhole = fillOf(column) >= SHARE.nearlyAll || (column === free[0] && column.cells[0] !== "");
    const fits = areEnough && isWhole && share(counts, (count) => count <= MOST_ROWS_EACH) > SHARE.nearlyAll;
    return fits && couldNameStudents(column, free) && haveSeveralRows(keys) && (!mustRun || comeInRuns(keys));
  });
  return recurring.slice(0, SAMPLE.studentColumns).flatMap((column) => {
    const twins = recurring.filter((other) => other === column || areOneToOne(other, column));
    if (twins[0] !== column || isPooled(column, free)) return [];
    const isName = ({ values }: Profile): boolean => share(values, (value) => /^\S*[\d@]\S*$/.test(value)) < 0.5;
    const students = { id: twins.filter((twin) => !isName(twin)).slice(0, 1), name: twins.filter(isName).slice(0, 2) };
    const keys = keysOf(students);
    const others = free.filter((other) => !twins.includes(other));
    const named = given.choice?.map((course) => ({
      layout,
      roles: { ...students, choice: [course] },
      score: weighCourse(course, keys),
    }));
    return (named ?? readingsByRequest(clues, others, students)).flatMap((reading) => {
      const [course] = reading.roles.choice ?? [];
      if (isPooled(course, free) || variety(course, keys) < SHARE.nearlyAll) return [];
      return { ...reading, score: reading.score - POINTS.students.inRuns + weighStudents(keys, course) };
    });
  });
}

/** First and second choices recur too, but share their values. */
function isPooled(column: Profile, free: readonly Profile[]): boolean {
  const others = free
    .slice(0, SAMPLE.neighbours)
    .filter((other) => other !== column && other.meaning?.role !== "reserve");
  return (
    column.kind === "words" && others.some(({ counts }) => share(column.values, (value) => counts.has(value)) > 0.5)
  );
}

function weighStudents(keys: readonly string[], course: Profile): number {
  const counts = [...tally(keys).values()].sort((a, b) => a - b);
  const usual = counts[counts.length >> 1];
  const { inRuns, outnumberCourses, evenCounts, lookLikePeople } = POINTS.students;
  return (
    (comeInRuns(keys) ? inRuns : 0) +
    (arePeople(keys) && !arePeople(course.values) ? lookLikePeople : 0) +
    (counts.length > course.counts.size ? outnumberCourses : 0) +
    (share(counts, (count) => Math.abs(count - usual) <= usual / 3) >= SHARE.nearlyAll ? evenCounts : 0)
  );
}

function comeInRuns(keys: readonly string[]): boolean {
  return keys.filter((key, row) => key !== keys[row - 1]).length * SHARE.nearlyAll <= new Set(keys).size;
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
