// Readings with a row for each student, in which cells name the courses.
import { labelOf } from "../choices/table.ts";
import { wordsOf } from "../choices/vocabulary.ts";
import { some } from "../common/findings.ts";
import { ENOUGH, POINTS, SHARE, VERDICT } from "./evidence.ts";
import { asksForCourse, isPreference } from "./header-words.ts";
import { slotIn } from "./numbering.ts";
import { findPools, isSequence, type Pool } from "./pools.ts";
import { agreement, byIndex, fillOf, isHeaded, type Profile, rowsOf, share, uniqueness } from "./profile.ts";
import type { Clues, Reading } from "./reading.ts";
import { keysOf, type Students } from "./who.ts";

/** @param hasGrid - Whether several columns of the table hold marks. */
export function readingsByStudent(
  { layout }: Clues,
  free: readonly Profile[],
  students: Students,
  hasGrid: boolean,
): Reading[] {
  const names = new Set(keysOf({ id: [], name: students.name }));
  const { sheet, headerRow, hasHeader } = layout.table;
  // Past the end of "Choice 1, Choice 2", a few cells are those of shifted rows.
  const isSpill = (column: Profile): boolean =>
    hasHeader &&
    sheet.name === "" &&
    column.header === "" &&
    column.index >= sheet.rows[headerRow].length &&
    free.some(({ stem }) => stem !== undefined);
  const found = findPools(free.filter((column) => couldNameCourses(column, names) && !isSpill(column)));
  const hasPlainer =
    hasGrid || found.some(({ columns, score }) => score >= VERDICT.least && columns.some(asksSomething));
  const pools = found.map((pool) => (hasPlainer ? overshadowed(pool) : pool)).sort((a, b) => b.score - a.score);
  const best = pools.find(({ columns }) => !columns.every(isReserve));
  if (!best) return [];
  const joined = pools.filter((pool) => pool === best || goesWith(pool, best));
  const rivals = pools.filter((pool) => !joined.includes(pool) && !pool.columns.every(isReserve) && pool.score > 0);
  const readingOf = (taken: readonly Pool[], score: number): Reading => {
    const columns = taken.flatMap((pool) => pool.columns).sort(byIndex);
    const left = pools.filter((pool) => !taken.includes(pool) && (pool.score >= VERDICT.least || pool.isOvershadowed));
    return {
      layout,
      roles: {
        ...students,
        choice: columns.filter((column) => !isReserve(column)),
        reserve: columns.filter(isReserve),
      },
      score,
      doubt: doubtOf(taken),
      doubtful: left.flatMap((pool) => pool.columns),
    };
  };
  const close = rivals.filter(
    ({ score, shared }) => (shared > 0 || best.score < VERDICT.least) && score > best.score - VERDICT.lead,
  );
  return [
    ...(close.length > 0 ? [readingOf([...joined, ...close], best.score)] : []),
    readingOf(joined, best.score),
    ...rivals.slice(0, VERDICT.mostOffers).map((pool) => readingOf([pool], pool.score)),
  ];
}

function asksSomething({ topic }: Profile): boolean {
  return POINTS.header[topic] > 0;
}

function overshadowed(pool: Pool): Pool {
  const [column, other] = pool.columns;
  if (other || column.topic !== "nothing" || slotIn(column.header)) return pool;
  return {
    ...pool,
    score: pool.score + POINTS.overshadowed[pool.shared > 0 ? "list" : "single"],
    isOvershadowed: pool.score >= VERDICT.least,
  };
}

function isReserve({ meaning }: Profile): boolean {
  return meaning?.role === "reserve";
}

/** @param names - The students' names, which a column of friends holds too. */
export function couldNameCourses(column: Profile, names: ReadonlySet<string> = new Set()): boolean {
  const { kind, meaning, values, sample, header } = column;
  if (sample.length === 0 || kind === "flag")
    return sample.length > 0 && values.length === 0 && isHeaded(column, "choice");
  if (values.length > 0 && share(values, (value) => value === header.toLowerCase()) === 1) return false;
  const isTicked = column.counts.size === 1 && values[0] === "1" && fillOf(column) < 1 && column.stem === undefined;
  if (isTicked) return false;
  if (isHeaded(column, "choice", "reserve")) return true;
  if ((meaning && isHeaded(column, meaning.role)) || (kind !== "words" && kind !== "number")) return false;
  return share(values, (value) => names.has(value) || slotIn(value) === value) < 0.5;
}

/** Whether a second pool holds choices too, as the question for another option group does. */
function goesWith(pool: Pool, best: Pool): boolean {
  const { columns, score, shared, namesSubjects } = pool;
  const [first] = columns;
  if (describeOneCourse(pool, best)) return false;
  if (columns.some(({ topic }) => topic === "term")) return score > POINTS.header.noun;
  if (score < VERDICT.least - 1 || first.topic === "code") return false;
  if (first.values.length >= 2 * ENOUGH && uniqueness(first) > SHARE.nearlyAll && shared === 0) return false;
  if (columns.every(isReserve))
    return (first.kind === best.columns[0].kind && shared + Number(namesSubjects) > 0) || first.values.length < ENOUGH;
  if (columns.every(({ header }) => slotIn(header))) return best.columns.some(({ header }) => slotIn(header));
  if (score < VERDICT.least) return false;
  if (columns.some(({ header }) => asksForCourse(header))) return fillOf(first) >= 0.5 || shared > 0 || !isStated(best);
  if (columns.length > 1 && shared > 0)
    return columns.some((column) => isReserve(column) || isPreference(column.header)) || shareWord(pool, best);
  // Where nothing is plainer than "Pick one", all such questions are alike.
  const isAlike =
    !isStated(best) && best.shared === 0 && first.topic === best.columns[0].topic && first.topic !== "nothing";
  return (
    isAlike ||
    (namesSubjects &&
      first.counts.size > 1 &&
      fillOf(first) >= 0.5 &&
      (first.topic !== "nothing" || !best.columns.some(asksSomething)))
  );
}

/** Two columns that go hand in hand, as a course's name and its code do, would double every request. */
function describeOneCourse(...pools: [Pool, Pool]): boolean {
  const [left, right, third] = pools.flatMap(({ columns }) => columns);
  if (third || isReserve(left) || left.values.length < 2 * ENOUGH || uniqueness(left) > 0.5) return false;
  return left.counts.size > 1 && agreement(left.cells, right.cells) === 1 && agreement(right.cells, left.cells) === 1;
}

function isStated({ columns }: Pool): boolean {
  return columns.some(({ topic }) => topic === "term");
}

function shareWord(left: Pool, right: Pool): boolean {
  const [ours, theirs] = [left, right].map(
    ({ columns }) => wordsOf(columns[0].header).match(/\p{L}{3,}|\p{Lo}{2}/gu) ?? ([] as string[]),
  );
  return ours.some((word) => theirs.includes(word));
}

function doubtOf([best, ...others]: readonly Pool[]): string | undefined {
  const rows = rowsOf(best.columns);
  const mayBeRanks =
    best.columns.length > 2 && best.columns[0].header === "" && rows.every((cells) => isSequence(cells.map(Number)));
  if (mayBeRanks)
    return "The numbers were read as courses, best first. If each column is a course and they are its ranks, add a header.";
  const lone = others
    .filter((pool) => pool.shared === 0 && !isStated(pool) && best.shared > 0)
    .flatMap(({ columns }) => columns);
  const unsure = lone.filter(({ header }) => !asksForCourse(header) && !slotIn(header));
  if (unsure.length === 0) return undefined;
  return `${some(unsure.map(labelOf))} shares no course with the other choices, but was read as one. If it is none, give it the role ignore.`;
}
