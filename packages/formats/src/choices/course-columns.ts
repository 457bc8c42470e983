import { refuse } from "../common/findings.ts";
import { describeErrorValue, fold, meansNothing } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";
import { guessGrid } from "./grid.ts";
import { readMark } from "./marks.ts";
import { type Candidate, strongest } from "./student-columns.ts";
import { type Column, fillOf, labelOf, shareOf, type Table } from "./table.ts";
import { couldNameCourse, type HeaderRole, positionIn, STRENGTH } from "./vocabulary.ts";

/** The columns that say what a student asks for. */
export interface CourseColumns {
  /** Their cells name courses. */
  choice: Column[];
  reserve: Column[];
  /** Their headers name courses, and their cells are marks. */
  tick: Column[];
  /** With a row per request: its mark says how much the row's course is wanted. */
  rank: Column[];
}

const SEPARATORS = /[,;|\n]/;
/** With more, a cell is a sentence and not the name of a course. */
const MOST_WORDS = 8;

/** Guesses the roles that the user has not given. Where the headers leave doubt, the cells decide. */
export function guessCourseColumns(
  table: Table,
  candidates: readonly Candidate[],
  given: Partial<CourseColumns>,
  courses: ReadonlySet<string>,
): CourseColumns {
  const marked = new Set(candidates.filter((column) => holdsMarks(column, courses)));
  const naming = candidates.filter((column) => !marked.has(column) || isTermWithCodes(column, candidates, marked));
  let choice = given.choice ?? (given.tick ? [] : guessNaming(naming, "choice"));
  let tick = given.tick ?? [];
  if (!given.choice && !given.tick) {
    const free = candidates.filter(couldHeadGrid);
    const ticked = free.filter((column) => marked.has(column));
    const grid = guessGrid(table, free, ticked);
    if (grid.length > (choice.length === 0 ? 1 : 2) && choice.every((column) => isSideQuestion(column, table))) {
      [choice, tick] = [[], grid];
    }
  }
  if (tick.length === 0 && !given.choice) choice = withUnheaded(choice, candidates);
  assertDistinct(choice, table, given);

  const qualifies = (column: Candidate): boolean =>
    marked.has(column) && !choice.includes(column) && isTerm(column, "rank", "reserve", "choice");
  return {
    choice,
    tick,
    reserve: given.reserve ?? guessNaming(naming, "reserve"),
    rank: given.rank ?? (choice.length === 1 ? candidates.filter(qualifies) : []),
  };
}

function isTerm({ meaning }: Candidate, ...roles: HeaderRole[]): boolean {
  return meaning !== undefined && meaning.strength > STRENGTH.loose && roles.includes(meaning.role);
}

/** Some exports repeat the column's header as its tick. An error cell counts, so that it is refused and not skipped. */
function holdsMarks(column: Candidate, courses: ReadonlySet<string>): boolean {
  const { header, sample } = column;
  const said = sample.filter((cell) => readMark(cell)?.kind !== "no");
  if (isTerm(column, "choice", "reserve")) {
    return said.length > 0 && said.every((cell) => !courses.has(fold(cell)) && !cell.startsWith('"') && readMark(cell));
  }
  const marks = said.filter((cell) => readMark(cell) || cell === header || describeErrorValue(cell));
  return sample.length > 0 && marks.length >= said.length / 2;
}

/** Under "Choice 1", the cells 1, 2, 3 or "Option A", "Option B" are courses, unless another column has the names. */
function isTermWithCodes(column: Candidate, candidates: readonly Candidate[], marked: ReadonlySet<Candidate>): boolean {
  if (!isTerm(column, "choice", "reserve")) return false;
  const naming = candidates.filter((other) => !marked.has(other) && other.sample.length > 0 && isTerm(other, "choice"));
  if (naming.length > 0) return naming.length > 1 || positionIn(column.header) !== undefined;
  return column.sample.some((cell) => !meansNothing(cell) && (cell.length > 5 || (readMark(cell)?.rank ?? 1) > 1));
}

/** Beside headers that are plain terms, a loosely matching one counts only if it names the same courses. */
function guessNaming(candidates: readonly Candidate[], role: "choice" | "reserve"): Column[] {
  const partsOf = ({ sample }: Column): string[] =>
    sample.flatMap((cell) => cell.split(SEPARATORS).map(fold)).filter((part) => !meansNothing(part));
  const known = new Set(candidates.filter((column) => isTerm(column, "choice")).flatMap(partsOf));
  const best = strongest(candidates, role);
  const isBorneOut = (column: Candidate): boolean => {
    const parts = partsOf(column);
    const isName = (part: string): boolean => (known.size > 0 ? known.has(part) : part.split(" ").length <= MOST_WORDS);
    return parts.filter(isName).length > parts.length / 2;
  };
  return candidates.filter((column) => {
    if (column.meaning?.role !== role || column.sample.length === 0) return false;
    return column.meaning.strength > STRENGTH.loose ? best.includes(column) : isBorneOut(column);
  });
}

/** Such as "Other course wishes" beside a grid: a loose match that few have answered. */
function isSideQuestion(column: Candidate, table: Table): boolean {
  return !isTerm(column, "choice") && fillOf(column, table) < 0.5;
}

/** A header such as "Option A" may name a course, where one such as "Form" cannot. */
function couldHeadGrid(column: Candidate): boolean {
  const role = column.meaning?.role;
  return couldNameCourse(column.header) && (role === undefined || role === "choice" || !isTerm(column, role));
}

/** A heading such as "Choices" may stand over several columns, merged or not. Only its first one has the text. */
function withUnheaded(choice: Column[], candidates: readonly Candidate[]): Column[] {
  if (choice.length !== 1 || positionIn(choice[0].header) !== undefined) return choice;
  const known = new Set(choice[0].sample.map(fold));
  const run = [...choice];
  for (const column of candidates.filter(({ index }) => index > choice[0].index)) {
    const isNext = column.index === choice[0].index + run.length && column.header === "";
    if (!isNext || column.sample.length === 0) break;
    // A note, or the end of an unquoted name with a comma, stands there too, but is no course.
    if (shareOf(column, (cell) => known.has(fold(cell))) < 1 / 3) break;
    run.push(column);
    for (const cell of column.sample) known.add(fold(cell));
  }
  return run;
}

/** Two columns that always go hand in hand, as a course's name and its code do, would double every request. */
function assertDistinct(choice: readonly Column[], table: Table, given: Partial<CourseColumns>): void {
  if (given.choice || choice.length !== 2 || choice.some(({ header }) => !header || positionIn(header))) return;
  const [left, right] = choice;
  const partners = new Map<string, string>();
  for (const cells of table.rows.map((row) => table.sheet.rows[row])) {
    if ((partners.get(cells[left.index]) ?? cells[right.index]) !== cells[right.index]) return;
    partners.set(cells[left.index], cells[right.index]);
  }
  if (partners.size < 2 || partners.size > table.rows.length / 3) return;
  const message = `Columns ${labelOf(left)} and ${labelOf(right)} seem to describe the same course.`;
  refuse(
    placeOf(table.sheet, table.headerRow, right.index),
    `${message} Say which to read with --column choice=HEADER.`,
  );
}
