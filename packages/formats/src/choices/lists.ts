import { type Findings, quote } from "../common/findings.ts";
import { fold, meansNothing, splitList } from "../sheets/cell-text.ts";

/** A cell that may list several courses. */
export interface ListCell {
  text: string;
  place(): string;
}

/** The parts of a cell, with the separators between them at the odd indexes. */
type Pieces = string[];

/** How a part stands among its neighbours, over the whole table. `null` means that they vary, or are missing. */
interface Habits {
  count: number;
  before: string | null;
  after: string | null;
}

interface Evidence {
  /** By folded part. */
  habits: ReadonlyMap<string, Habits>;
  known: ReadonlySet<string>;
  /** Whether the table has few rows for its courses, and most of them lists. */
  isSmall: boolean;
}

const FIRM = /[;\n|]/;
/** These also occur within names. None counts inside brackets. */
const COMMA = /(,)(?![^()]{0,200}\))/;
const SLASH_OR_PLUS = /(\/| \+ )(?![^()]{0,200}\))/;
const END_OF_A_NAME = / (&|and|og|und) /;
const SMALL_TABLE = 20;
const MANY_NAMED_ONCE = 4;
const MOST_PARTS_IN_A_NAME = 6;

export function hasSeparator(text: string): boolean {
  return FIRM.test(text) || COMMA.test(text);
}

/**
 * Splits cells into course names. A comma may be part of a name, so the whole table is the evidence: neighbours that
 * never occur apart are one course.
 *
 * @param known - The folded names of courses that are certain.
 * @returns The courses in each distinct text.
 */
export function splitCells(
  cells: readonly ListCell[],
  known: ReadonlySet<string>,
  findings: Findings,
): Map<string, string[]> {
  const separator = doubtfulSeparator(cells);
  const distinct = new Map<string, { cell: ListCell; runs: Pieces[] }>();
  const habits = new Map<string, Habits>();
  for (const cell of cells) {
    const runs = distinct.get(cell.text)?.runs ?? cut(cell.text, separator, known);
    if (!distinct.has(cell.text)) distinct.set(cell.text, { cell, runs });
    for (const pieces of runs) observe(pieces, habits);
  }

  const namedOnce = [...habits.values()].filter(({ count }) => count === 1).length;
  const lists = cells.filter(({ text }) => hasSeparator(text)).length;
  const isSmall =
    (cells.length < SMALL_TABLE && lists > cells.length / 2) || Math.min(namedOnce, lists) >= MANY_NAMED_ONCE;
  const reported = new Set<string>();
  const read = ({ cell, runs }: { cell: ListCell; runs: Pieces[] }): string[] => {
    const warn = (message: string): void => {
      if (!reported.has(fold(message))) findings.warn("doubtful course names", cell.place(), message);
      reported.add(fold(message));
    };
    return runs.flatMap((pieces) => joinPieces(pieces, { habits, known, isSmall }, warn));
  };
  return new Map([...distinct].map(([text, entry]) => [text, read(entry)]));
}

function joinPieces(pieces: Pieces, evidence: Evidence, warn: (message: string) => void): string[] {
  const names = [[pieces[0]]];
  for (let at = 2; at < pieces.length; at += 2) {
    const [left, right] = [pieces[at - 2].trim(), pieces[at].trim()];
    const bond = bondBetween(left, right, evidence);
    if (bond === "one name") names[names.length - 1].push(pieces[at - 1], pieces[at]);
    else names.push([pieces[at]]);
    if (bond !== "doubtful") continue;
    const message = `${quote(right)} only ever follows ${quote(left)}. They were read as two courses.`;
    warn(`${message} If they are one, put semicolons between the courses in this column.`);
  }
  return names.map((name) => {
    const whole = name.join("").trim();
    const parts = name.filter((_, at) => at % 2 === 0).map((part) => quote(part.trim()));
    const message = `${parts.join(" and ")} never occur apart, so ${quote(whole)} was read as one course.`;
    if (parts.length > 1) warn(`${message} If that is wrong, put a semicolon between them.`);
    return whole;
  });
}

function bondBetween(
  left: string,
  right: string,
  { habits, known, isSmall }: Evidence,
): "one name" | "doubtful" | "none" {
  const [first, second] = [fold(left), fold(right)];
  const follower = habits.get(second);
  if (follower?.before !== first || [first, second].some((part) => known.has(part) || meansNothing(part)))
    return "none";
  if (habits.get(first)?.after !== second) return follower.count >= 3 ? "doubtful" : "none";
  // In a small table, any two courses may well be named just once, and then side by side.
  return isSmall && follower.count === 1 && !END_OF_A_NAME.test(right) ? "doubtful" : "one name";
}

/** Where semicolons prevail, as in Microsoft Forms, commas are never separators. */
function doubtfulSeparator(cells: readonly ListCell[]): RegExp | undefined {
  const count = (pattern: RegExp): number => cells.filter(({ text }) => pattern.test(text)).length;
  const [firm, commas, slashes] = [count(FIRM), count(COMMA), count(SLASH_OR_PLUS)];
  if (slashes > Math.max(cells.length / 2, firm, commas)) return SLASH_OR_PLUS;
  const both = cells.filter(({ text }) => FIRM.test(text) && COMMA.test(text)).length;
  return commas - both > firm ? COMMA : undefined;
}

function cut(text: string, separator: RegExp | undefined, known: ReadonlySet<string>): Pieces[] {
  if (known.has(fold(text))) return [[text]];
  const items = splitList(text).flatMap((item) => (item.startsWith('"') ? item : item.split("|")));
  return items.map((item) => (separator && !/^"[^"]*"$/.test(item) ? keepKnown(item.split(separator), known) : [item]));
}

/** Puts together again the longest runs of parts that are the name of a known course. */
function keepKnown(pieces: Pieces, known: ReadonlySet<string>): Pieces {
  for (let start = 0; known.size > 0 && start < pieces.length; start += 2) {
    for (let end = Math.min(pieces.length, start + 2 * MOST_PARTS_IN_A_NAME - 1); end > start + 1; end -= 2) {
      const name = pieces.slice(start, end).join("");
      if (!known.has(fold(name))) continue;
      pieces.splice(start, end - start, name);
      break;
    }
  }
  return pieces;
}

function observe(pieces: Pieces, habits: Map<string, Habits>): void {
  const parts = pieces.filter((_, at) => at % 2 === 0).map(fold);
  for (const [at, part] of parts.entries()) {
    const [before, after] = [parts[at - 1] || null, parts[at + 1] || null];
    const habit = habits.get(part) ?? { count: 0, before, after };
    habits.set(part, habit);
    habit.count++;
    if (habit.before !== before) habit.before = null;
    if (habit.after !== after) habit.after = null;
  }
}
