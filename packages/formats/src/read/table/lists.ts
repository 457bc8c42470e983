import { fold, meansNothing, splitList } from "../cell-text.ts";
import { type Findings, quote } from "../findings.ts";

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

const FIRM = /[;\n|]/;
/** These also occur within names. None counts inside brackets. */
const COMMA = /(,)(?![^()]{0,200}\))/;
const SLASH_OR_PLUS = /(\/| \+ )(?![^()]{0,200}\))/;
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

  const reported = new Set<string>();
  const report = (name: string, cell: ListCell, message: string): void => {
    if (!reported.has(fold(name))) findings.warn("doubtful course names", cell.place(), message);
    reported.add(fold(name));
  };
  const join = (pieces: Pieces, cell: ListCell): string[] => {
    const names = [[pieces[0]]];
    for (let at = 2; at < pieces.length; at += 2) {
      const [left, right] = [fold(pieces[at - 2]), fold(pieces[at])];
      const areOpen = !known.has(left) && !known.has(right) && !meansNothing(left) && !meansNothing(right);
      const follows = areOpen && habits.get(right)?.before === left;
      if (follows && habits.get(left)?.after === right) names[names.length - 1].push(pieces[at - 1], pieces[at]);
      else {
        names.push([pieces[at]]);
        if (!follows || (habits.get(right)?.count ?? 0) < 3) continue;
        const message = `${quote(pieces[at].trim())} only ever follows ${quote(pieces[at - 2].trim())}. They were read as two courses.`;
        report(right, cell, `${message} If they are one, put semicolons between the courses in this column.`);
      }
    }
    return names.map((name) => {
      const whole = name.join("").trim();
      const parts = name.filter((_, at) => at % 2 === 0).map((part) => quote(part.trim()));
      const message = `${parts.join(" and ")} never occur apart, so ${quote(whole)} was read as one course.`;
      if (parts.length > 1) report(whole, cell, `${message} If that is wrong, put a semicolon between them.`);
      return whole;
    });
  };
  return new Map([...distinct].map(([text, { cell, runs }]) => [text, runs.flatMap((pieces) => join(pieces, cell))]));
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
