import type { ChoiceTable } from "../choices/choose-tables.ts";
import type { NamedColumns } from "../choices/table.ts";
import type { Findings } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import { wordsForNoChoice } from "./no-choice.ts";
import { findQuestions, type Questions } from "./questions.ts";
import type { Reading } from "./reading.ts";
import { namesStudents } from "./readings.ts";
import { columnsOf } from "./verdict.ts";

/** A table whose columns have their roles. One that was read by its headers alone has no `questions`. */
export interface OpenTable extends ChoiceTable {
  questions?: Questions;
}

/** Takes a reading for the right one, and tells the user what that rests on. */
export function openReading(reading: Reading, named: NamedColumns, findings: Findings): OpenTable {
  const { layout, roles, assumption, doubt, doubtful } = reading;
  const { table, note, skipped = [], isHeaderDoubtful } = layout;
  const warn = (message: string): void => findings.warn("doubts", placeOf(table.sheet, table.headerRow), message);
  for (const sentence of [note, assumption]) if (sentence) findings.assume(sentence);
  for (const row of skipped)
    findings.warn(
      "skipped rows",
      placeOf(table.sheet, row),
      "The row was skipped, as it seems to be a note or a total.",
    );
  if (doubt) warn(doubt);
  if (isHeaderDoubtful) {
    const [taken, other] = table.hasHeader
      ? ["the header", "a student's, put a row of headers above it"]
      : ["a student's", 'the header, head a column "Student"'];
    warn(`This row was read as ${taken}. If it is ${other}.`);
  }
  if (!namesStudents(reading))
    warn("No column names the students, so they are numbered in order. Keep that order if you re-plan.");
  const questions = findQuestions(roles, table);
  return {
    table,
    columns: columnsOf(reading),
    named,
    doubtful,
    questions,
    positions: questions.positions,
    marks: new Map([...wordsForNoChoice(reading, findings), ...(reading.marks ?? [])]),
    reserveFlags: roles.rank?.filter(({ meaning }) => meaning?.role === "reserve"),
  };
}
