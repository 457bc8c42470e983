// What the words and numbers in a grid mean, where they are not the usual marks.
import { type Mark, readMark } from "../choices/marks.ts";
import type { MarkMeaning } from "../choices/settings.ts";
import { gridLabel } from "../choices/vocabulary.ts";
import { quote, some } from "../common/findings.ts";
import { describeFault, fold } from "../sheets/cell-text.ts";
import { ENOUGH, SHARE } from "./evidence.ts";
import { numberIn } from "./numbering.ts";
import { isSequence } from "./pools.ts";
import { type Profile, remembering, share, tally } from "./profile.ts";
import type { Clues, Marks, Reading } from "./reading.ts";
import { isNegative, readYesOrNo } from "./value-words.ts";

type Inference = Pick<Reading, "marks" | "assumption" | "doubt" | "question">;

const MOST_LEVELS = 12;

export function inferMarks(tick: readonly Profile[], { marks: given, given: roles }: Clues): Inference {
  const cells = tick.flatMap(({ sample, header }) => sample.filter((cell) => cell !== header && !describeFault(cell)));
  const spellings = new Map([...new Set(cells)].map((cell) => [fold(cell), cell]));
  const marks = new Map<string, Mark>();
  const unknown: string[] = [];
  for (const [word, cell] of spellings) {
    if (given.has(word) || readMark(cell)) continue;
    const rank = /^-\d+$/.test(word) ? undefined : numberIn(cell);
    const mark = readYesOrNo(cell) ?? (rank ? { kind: "request" as const, rank } : undefined);
    if (mark) marks.set(word, mark);
    else unknown.push(cell);
  }
  const isFull = cells.length >= SHARE.nearlyAll * tick.length * tick[0].cells.length;
  const unranked = unrankedNumber(tick, new Map([...marks, ...given]), isFull);
  if (unranked) marks.set(unranked, { kind: "no" });
  const words = unknown.filter((cell) => fold(cell) !== unranked);
  const assumption = unranked && `${quote(unranked)} means that a course is not ranked.`;

  // A stray "maybe" is refused where it stands. Words all over the grid are its marks.
  const wordCount = cells.filter((cell) => words.includes(cell)).length;
  if (wordCount >= Math.max(ENOUGH, SHARE.commonWords * cells.length) && words.length <= MOST_LEVELS) {
    return inferWords(words, tally(cells), isFull, marks);
  }
  const ranks = ranksIn(tick, new Map([...marks, ...given]));
  const numbers = [...spellings.keys()].filter(
    (word) => /^\d+$/.test(word) && word !== "0" && word !== unranked && !given.has(word),
  );
  const highest = Math.max(0, ...numbers.map(Number));
  const areTied = share(ranks, (row) => new Set(row).size < row.length) > 0.5;
  const areScattered =
    sequenceShare(ranks) < SHARE.repeats && (highest > 2 * tick.length || tick.every(({ stem }) => stem !== undefined));
  if (ranks.length < ENOUGH || numbers.length < 2 || !(areTied || areScattered)) return { marks, assumption };
  const text = "The numbers in the grid do not go 1, 2, 3 in each row, so they may be scores and not ranks.";
  if (roles.tick || (areTied && !isFull && highest <= 3))
    return { marks, assumption, doubt: `${text} They were read as ranks.` };
  const meaningOf = (number: number): MarkMeaning =>
    number === highest ? "request" : number > (highest + 1) / 2 ? "reserve" : "none";
  const asScores = Object.fromEntries(numbers.map((word) => [word, meaningOf(Number(word))]));
  return { marks, question: { text, answers: numbers.length <= MOST_LEVELS ? [asScores, undefined] : [undefined] } };
}

/** One word among empty cells, or beside its own denial, is a tick. The levels of a scale are for the user to say. */
function inferWords(
  words: string[],
  counts: ReadonlyMap<string, number>,
  isFull: boolean,
  marks: Map<string, Mark>,
): Inference {
  const positive = words.filter((word) => !isNegative(word));
  const hasDenial = positive.length < counts.size || !isFull;
  if (positive.length === 0) {
    for (const word of words) marks.set(fold(word), { kind: "no" });
    return { marks, assumption: `${some(words.map(quote))} marks a course that is not chosen.` };
  }
  if (positive.length === 1 && hasDenial && counts.size <= 2) {
    for (const word of words) marks.set(fold(word), { kind: positive.includes(word) ? "request" : "no" });
    return { marks, assumption: `${quote(positive[0])} marks a request.` };
  }
  const rarestFirst = positive.toSorted((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0) || b.length - a.length);
  const levels = hasDenial ? rarestFirst : rarestFirst.slice(0, -1);
  const meaningOf = (word: string): MarkMeaning =>
    word === levels[0] ? "request" : levels.includes(word) ? "reserve" : "none";
  const text = `It is unclear what ${some(words.map(quote))} mean in the grid. The flags below are a guess, so check each.`;
  return { marks, question: { text, answers: [Object.fromEntries(words.map((word) => [word, meaningOf(word)]))] } };
}

/** Such as 99 or -1: a number beyond the ranks that a row has several times, where it has each rank once. */
function unrankedNumber(tick: readonly Profile[], marks: Marks, isFull: boolean): string | undefined {
  const numbers = [...new Set(tick.flatMap(({ values }) => values))].filter((value) => /^-?\d+$/.test(value));
  const last = numbers.includes("-1") ? "-1" : numbers.sort((a, b) => Number(b) - Number(a))[0];
  if (last === undefined || last === "1" || marks.get(last)?.isGiven) return undefined;
  const others = ranksIn(tick, new Map([...marks, [last, { kind: "no" }]]));
  const uses = tick.reduce((sum, { counts }) => sum + (counts.get(last) ?? 0), 0);
  const isBeyond = last === "-1" || (Number(last) > tick.length && !numbers.includes(String(Number(last) - 1)));
  const isFiller = isFull && uses >= 2 * tick[0].cells.length;
  return (isBeyond || isFiller) && sequenceShare(others) >= SHARE.most ? last : undefined;
}

/** The ranks that each row gives, apart for each question of a form. */
export function ranksIn(tick: readonly Profile[], marks: Marks): number[][] {
  const rankOf = remembering((cell): number | undefined => {
    const mark = marks.get(cell) ?? readMark(cell);
    return mark ? (mark.kind === "request" ? mark.rank : undefined) : /^\d+$/.test(cell) ? Number(cell) : undefined;
  });
  const questions = tick.map(({ header }) => questionOf(header));
  return [...new Set(questions)].flatMap((question) => {
    const columns = tick.filter((_, at) => questions[at] === question);
    const rows = tick[0].cells.map((_, row) =>
      columns.flatMap(({ cells }) => (cells[row] && rankOf(cells[row])) || []),
    );
    return rows.filter((ranks) => ranks.length > 0);
  });
}

/** The "Monday" of "Monday [Chess]". */
export function questionOf(header: string): string {
  return gridLabel(header) ? header.slice(0, header.lastIndexOf("[")).trim() : "";
}

/** @param ignoresFiller - Whether to leave out the highest number if it is repeated, as 99 is. */
export function sequenceShare(rows: readonly number[][], ignoresFiller = false): number {
  return share(rows, (ranks) => {
    const highest = Math.max(...ranks);
    const isFiller = ignoresFiller && ranks.indexOf(highest) < ranks.lastIndexOf(highest);
    return isSequence(isFiller ? ranks.filter((rank) => rank < highest) : ranks);
  });
}
