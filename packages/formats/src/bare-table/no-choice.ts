import type { Mark } from "../choices/marks.ts";
import { type Findings, quote } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";
import { ENOUGH, SHARE } from "./evidence.ts";
import { slotIn } from "./numbering.ts";
import { rowsOf, share, tally } from "./profile.ts";
import type { Marks, Reading } from "./reading.ts";
import { saysNoChoice } from "./value-words.ts";

const NONE: Mark = { kind: "no" };

/** The words that stand in a column of courses where a student chose nothing. */
export function wordsForNoChoice({ layout: { table }, roles, marks }: Reading, findings: Findings): Marks {
  const columns = [...(roles.choice ?? []), ...(roles.reserve ?? [])];
  const cells = new Set<string>();
  for (const row of table.rows) for (const { index } of columns) cells.add(table.sheet.rows[row][index] ?? "");
  const words = new Map([...cells].filter(saysNoChoice).map((cell) => [fold(cell), NONE]));

  // Whatever the language, such a word is the only one that rows repeat, and no course follows it.
  const rows = columns.some(({ header }) => slotIn(header)) ? [] : rowsOf(roles.choice ?? []);
  const repeats = tally(rows.flatMap((row) => [...new Set(row.filter((cell, at) => row.indexOf(cell) < at))]));
  const [[word, count] = ["", 0], [, nextCount] = ["", 0]] = [...repeats].sort((a, b) => b[1] - a[1]);
  const using = rows.filter((row) => row.includes(word));
  const endsRows =
    share(using, (row) => row.indexOf(word) > 0 && row.slice(row.indexOf(word)).every((cell) => cell === word)) >=
    SHARE.nearlyAll;
  if (count >= ENOUGH / 2 && nextCount <= count / ENOUGH && endsRows && !marks?.has(word)) {
    words.set(word, NONE);
    const message = `${quote(word)} fills up the rows, so it was read as no choice. If it is a course, use --mark WORD=request.`;
    findings.warn("doubtful course names", placeOf(table.sheet, table.headerRow), message);
  }
  return words;
}
