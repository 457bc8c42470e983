// Readings with a column for each course, and a mark in it.
import { guessGrid } from "../choices/grid.ts";
import { type Mark, readMark } from "../choices/marks.ts";
import { couldNameCourse, gridLabel } from "../choices/vocabulary.ts";
import { describeErrorValue, fold } from "../sheets/cell-text.ts";
import { ENOUGH, POINTS, SHARE, VERDICT } from "./evidence.ts";
import { inferMarks, ranksIn, sequenceShare } from "./grid-marks.ts";
import { isPreference } from "./header-words.ts";
import { numberIn } from "./numbering.ts";
import { fillOf, isHeaded, type Profile, remembering, share, tally } from "./profile.ts";
import type { Clues, Marks, Reading } from "./reading.ts";
import { isSubject, readYesOrNo } from "./value-words.ts";
import { arePeople, keysOf, type Students } from "./who.ts";

/** So many columns at either end of a grid of ranks may be other numbers, such as the student's year. */
const MOST_TRIMMED = 3;
const LEAST_WORD_COLUMNS = 3;
const LONGEST_TICK = 5;

export function readingsAsGrid(clues: Clues, free: readonly Profile[], students: Students): Reading[] {
  const possible = free.filter(couldHeadGrid);
  const markOf = remembering(
    (cell): Mark | undefined => clues.marks.get(fold(cell)) ?? readMark(cell) ?? readYesOrNo(cell),
  );
  const marked = possible.filter((column) => holdsMarks(column, markOf));
  const kept = trimmed(withoutStrangers(marked, clues.marks), clues.marks);
  const picked = new Set(guessGrid(clues.layout.table, possible, kept, areRanks(kept, clues.marks)));
  const byMarks = possible.filter((column) => picked.has(column));
  const byWords = columnsOfOneScale(possible);
  const tick =
    byWords.some((column) => !marked.includes(column)) && byWords.length >= marked.length ? byWords : byMarks;
  if (tick.length < 2) return [];
  const reading = gridReading(clues, tick, students);
  const text = "The students seem to stand in the header, and the courses in the rows. If so, transpose the table.";
  return [isTransposed(tick, students) ? { ...reading, question: { text, answers: [undefined] } } : reading];
}

function isTransposed(tick: readonly Profile[], students: Students): boolean {
  const keys = keysOf(students);
  const areUnheaded = [...students.id, ...students.name].every(({ meaning }) => !meaning);
  return areUnheaded && tick.length > keys.length && arePeople(tick.map(({ header }) => header)) && !arePeople(keys);
}

export function gridReading(clues: Clues, tick: Profile[], students: Students): Reading {
  const inferred = inferMarks(tick, clues);
  const ranks = ranksIn(tick, new Map([...(inferred.marks ?? []), ...clues.marks]));
  const { first, further, most, sequences, notRanks } = POINTS.grid;
  const isRanking = ranks.length >= ENOUGH && ranks.some((row) => row.some((rank) => rank > 1));
  const areCourses = share(tick, ({ header }) => isSubject(header) || gridLabel(header)) >= 0.5;
  // Under "Choice 1" and "Choice 2", numbers are courses even if everyone lists them all.
  const areChoices = tick.every(({ header }) => isPreference(gridLabel(header) ?? header) && numberIn(header));
  const score =
    Math.min(most, first + further * (tick.length - 2)) +
    (areCourses ? POINTS.subjects : 0) +
    (isRanking ? (sequenceShare(ranks) >= SHARE.most ? sequences : inferred.question ? notRanks : 0) : 0) +
    (areChoices ? -VERDICT.lead : 0);
  return { layout: clues.layout, roles: { ...students, tick }, score, ...inferred };
}

/** A header such as "Option A" may name a course, where one such as "Form" cannot. */
function couldHeadGrid(column: Profile): boolean {
  const { header, meaning, topic, kind } = column;
  if (!couldNameCourse(header) || (meaning && meaning.role !== "choice" && isHeaded(column, meaning.role)))
    return false;
  // "Food Technology" is a course, and "Bus" over a yes or no for everyone is not.
  const isFact =
    topic === "aside" &&
    !gridLabel(header) &&
    !header.includes(" ") &&
    column.sample.length >= Math.max(ENOUGH, column.cells.length);
  return !(isFact && (kind !== "flag" || fillOf(column) > 0)) || isSubject(header);
}

/** Some exports repeat the column's header as its tick. An error cell counts, so that it is refused and not skipped. */
function holdsMarks({ header, sample, topic }: Profile, markOf: (cell: string) => Mark | undefined): boolean {
  const said = sample.filter((cell) => markOf(cell)?.kind !== "no");
  // Under "Subject", "Option C" is a course.
  if ((topic === "term" || topic === "code") && said.some((cell) => cell.length > LONGEST_TICK || !markOf(cell)))
    return false;
  const marks = said.filter(
    (cell) => markOf(cell) || cell === header || describeErrorValue(cell) || /^(-1|9{3,}|100+)$/.test(cell),
  );
  return sample.length > 0 && marks.length >= said.length / 2;
}

/** Beside the lines of a form's grid question, or beside ranks, a column of yes and no is another question. */
function withoutStrangers(marked: Profile[], marks: Marks): Profile[] {
  const lines = marked.filter(({ header }) => gridLabel(header));
  if (lines.length > SHARE.most * marked.length) return lines;
  const ranked = marked.filter(({ kind }) => kind !== "flag");
  return areRanks(ranked, marks) && ranked.length > marked.length / 2
    ? marked.filter(({ kind, values }) => kind !== "flag" || values.length === 0)
    : marked;
}

function areRanks(columns: readonly Profile[], marks: Marks): boolean {
  const rows = ranksIn(columns, marks).filter((ranks) => ranks.length > 1);
  const most = share(columns, ({ values }) => values.some((value) => (readMark(value)?.rank ?? 1) > 1));
  return most > 0.5 || (sequenceShare(rows, true) >= SHARE.most && rows.some((ranks) => ranks.includes(2)));
}

/** The longest run of columns that hold the same few words, such as "Keen" and "Not for me". */
function columnsOfOneScale(columns: readonly Profile[]): Profile[] {
  const runs: Profile[][] = [];
  const words = new Set<string>();
  for (const column of columns.filter(({ kind }) => kind === "words" || kind === "flag" || kind === "empty")) {
    const run = runs.at(-1);
    const stems = column.values.map((value) => value.replace(/\d+/, "0"));
    const fits = stems.length === 0 || share(stems, (stem) => words.has(stem)) >= SHARE.repeats;
    if (run && fits && run[run.length - 1].index + 1 === column.index) run.push(column);
    else if (stems.length > 0) {
      runs.push([column]);
      words.clear();
    }
    for (const stem of stems) words.add(stem);
  }
  const isScale = (run: readonly Profile[]): boolean => {
    const counts = tally(run.flatMap(({ values }) => values));
    const isNumbered = [...counts.keys()].every((value) => numberIn(value) !== undefined);
    const areSeries = run.every(({ stem, topic }) => stem !== undefined && (topic === "term" || isNumbered));
    return (
      run.filter(({ values }) => values.length > 0).length >= LEAST_WORD_COLUMNS &&
      run[0].cells.length >= ENOUGH &&
      !areSeries &&
      (counts.size < run.length || (isNumbered && counts.size === run.length)) &&
      (isNumbered || counts.size <= ENOUGH)
    );
  };
  return runs.filter(isScale).sort((a, b) => b.length - a.length)[0] ?? [];
}

/** Leaves out the columns at either end without which the rows' numbers are sequences. */
function trimmed(tick: Profile[], marks: Marks): Profile[] {
  const fitOf = (columns: Profile[]): number => sequenceShare(ranksIn(columns, marks), true);
  const isFull = (column?: Profile): boolean => column !== undefined && fillOf(column) >= SHARE.nearlyAll;
  let best = { columns: tick, fit: Math.max(fitOf(tick) + SHARE.commonWords, SHARE.nearlyAll) };
  if (best.fit > 1 || tick.every(({ kind }) => kind === "flag")) return tick;
  for (let from = 0; from <= MOST_TRIMMED && (from === 0 || isFull(tick[from - 1])); from++) {
    for (let cut = 0; cut <= MOST_TRIMMED && (cut === 0 || isFull(tick.at(-cut))); cut++) {
      const columns = tick.slice(from, tick.length - cut);
      const fit = columns.length >= LEAST_WORD_COLUMNS ? fitOf(columns) : 0;
      if (fit > best.fit) best = { columns, fit };
    }
  }
  return best.columns;
}
