import { SCHOOL_LIMITS } from "@blockplan/solver";
import { type Findings, quote, some } from "../common/findings.ts";
import { describeFault, fold, meansNothing, splitList } from "../sheets/cell-text.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import type { ChoiceTable } from "./choose-tables.ts";
import { type Columns, describeRoles } from "./columns.ts";
import { checkGrid } from "./grid.ts";
import { readIdentities } from "./identities.ts";
import { hasSeparator, type ListCell, splitCells } from "./lists.ts";
import { gatherPeople, type Person, warnOfMergedNamesakes } from "./people.ts";
import { type Choice, choiceReader, positionOf } from "./row-choices.ts";
import { type Column, checkRows, shareOf, type Table } from "./table.ts";
import { latestAnswer } from "./timestamps.ts";
import { reportUnused } from "./unused-columns.ts";

/** One student as a table has them, before the spellings of courses are settled. */
export interface Entry extends Omit<Person, "rows"> {
  sheet: Sheet;
  columns: Columns;
  row: number;
  /** In the student's order of preference. */
  choices: Choice[];
  unavailable: string[];
}

const MOST_CHOICES = 2 * SCHOOL_LIMITS.requestsPerStudent;

/**
 * Reads the students of a table in any shape.
 *
 * @param courses - The folded names of the courses, where a workbook lists them. Ids are then taken exactly.
 */
export function readChoiceTable(source: ChoiceTable, findings: Findings, courses?: ReadonlySet<string>): Entry[] {
  const { table, columns } = source;
  const { sheet } = table;
  checkRows(table, findings);
  reportUnused(source, findings);
  checkGrid(table, columns.tick, findings);
  const [sole] = columns.choice.length === 1 && positionOf(columns.choice[0]) === undefined ? columns.choice : [];
  const isMostlySingle = sole !== undefined && shareOf(sole, hasSeparator) <= 0.5;
  const options = { mayContinue: isMostlySingle && columns.time.length === 0, isExact: courses !== undefined };
  const people = gatherPeople(sheet, readIdentities(table, columns, options, findings), options.isExact, findings);
  const manyRecur = people.filter(({ rows }) => rows.length > 1).length > people.length / 3;
  const isPlainlyByRequest = isMostlySingle && manyRecur;

  const listing = isPlainlyByRequest ? [] : listColumns(source);
  const lists = splitListColumns(table, people, columns, listing, courses ?? new Set(), findings);
  const namesIn = (cell: string, column: Column): string[] => (listing.includes(column) && lists.get(cell)) || [cell];
  const hasLists = columns.choice.some((column) => column.sample.some((cell) => namesIn(cell, column).length > 1));
  // With one course a row, a timestamp is what tells a student's second answer from their second request.
  const isByRequest =
    isPlainlyByRequest || columns.block.length > 0 || (sole !== undefined && !hasLists && columns.time.length === 0);
  if (isByRequest) warnOfMergedNamesakes(sheet, people, findings);

  const choicesIn = choiceReader({ ...source, courses: courses ?? new Set(), namesIn, findings });
  const latest = latestAnswer(table, columns.time[0], findings);
  const entries = people.map(({ rows: all, ...person }): Entry => {
    const rows = isByRequest || all.length === 1 ? all : [latest(all)];
    if (rows !== all) reportRepeat({ ...person, rows: all }, rows[0], table, columns, findings);
    const choices = rows.slice(0, MOST_CHOICES + 1).flatMap(choicesIn);
    if (choices.length > MOST_CHOICES || rows.length > MOST_CHOICES) {
      findings.reject(placeOf(sheet, rows[0]), describeTooMany());
    }
    choices.sort((a, b) => (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE));
    return {
      ...person,
      sheet,
      columns,
      row: rows[0],
      choices,
      unavailable: readUnavailable(sheet, rows, columns, findings),
    };
  });
  findings.assume(`${describeShape(columns, isByRequest, hasLists)} ${describeColumns(source)}`);
  return entries;
}

export function mostRequests(entries: readonly Entry[]): number {
  return entries.reduce((most, entry) => Math.max(most, countRequests(entry)), 0);
}

export function countRequests({ choices }: Entry): number {
  return new Set(choices.flatMap(({ course, isReserve }) => (isReserve ? [] : fold(course)))).size;
}

export function describeTooMany(): string {
  const most = SCHOOL_LIMITS.requestsPerStudent;
  return `The student asks for too many courses. The limit is ${most} requests and ${most} reserves a student.`;
}

/** The columns whose cells may each name several courses. "Choice 2" never does. */
function listColumns({ columns: { choice, reserve }, positions }: ChoiceTable): Column[] {
  return [choice, reserve].flatMap((group) =>
    group.filter((column) => {
      if (positionOf(column, positions) !== undefined) return false;
      return (
        group.length === 1 || shareOf(column, hasSeparator) > 0.5 || column.sample.some((cell) => cell.includes(";"))
      );
    }),
  );
}

function splitListColumns(
  { sheet }: Table,
  people: readonly Person[],
  { choice, reserve }: Columns,
  listing: readonly Column[],
  courses: ReadonlySet<string>,
  findings: Findings,
): Map<string, string[]> {
  const cells: ListCell[] = [];
  for (const row of people.flatMap(({ rows }) => rows)) {
    for (const { index } of listing) {
      const text = sheet.rows[row][index] ?? "";
      const place = (): string => placeOf(sheet, row, index);
      if (describeFault(text)) continue;
      if (text.split(/[,;|/\n]/).length > 2 * MOST_CHOICES) findings.reject(place(), describeTooMany());
      else if (!meansNothing(text)) cells.push({ text, place });
    }
  }
  const single = [...choice, ...reserve].filter((column) => !listing.includes(column));
  return splitCells(cells, new Set([...courses, ...single.flatMap(({ sample }) => sample.map(fold))]), findings);
}

function reportRepeat(
  { id, name, rows }: Person,
  kept: number,
  { sheet }: Table,
  columns: Columns,
  findings: Findings,
): void {
  const others = rows.filter((row) => row !== kept);
  const elsewhere = `${others.length > 1 ? "rows" : "row"} ${some(others.map((row) => row + 1))}`;
  const who = quote(id ?? name ?? "");
  const differs = (row: number): boolean =>
    [...columns.choice, ...columns.reserve, ...columns.tick].some(
      ({ index }) => (sheet.rows[row][index] ?? "") !== (sheet.rows[kept][index] ?? ""),
    );
  if (id === undefined && columns.time.length === 0 && others.some(differs)) {
    const message = `${who} is also in ${elsewhere}, with other choices. If these are two students, give them ids`;
    findings.reject(
      placeOf(sheet, kept, columns.name[0].index),
      `${message} or different names. If not, delete a row.`,
    );
    return;
  }
  const doubt = id === undefined ? " If they are different students, give them ids or different names." : "";
  const message = `Student ${who} also answered in ${elsewhere}. Only this later answer counts.${doubt}`;
  findings.warn("repeated answers", placeOf(sheet, kept), message);
}

function readUnavailable(sheet: Sheet, rows: readonly number[], columns: Columns, findings: Findings): string[] {
  const blocks = columns.unavailable.flatMap(({ index }) =>
    rows.flatMap((row) => {
      const cell = sheet.rows[row][index] ?? "";
      const fault = describeFault(cell);
      if (fault) findings.reject(placeOf(sheet, row, index), fault);
      return meansNothing(cell) ? [] : splitList(cell);
    }),
  );
  return [...new Set(blocks)];
}

function describeShape({ tick, block }: Columns, isByRequest: boolean, hasLists: boolean): string {
  if (block.length > 0) return "Each row holds a student's choices for one block.";
  if (tick.length > 0) return "Each row is one student, with a mark under each course that they ask for.";
  if (isByRequest) return "Each row is one request.";
  if (hasLists) return "Each row is one student, with several courses in a cell.";
  return "Each row is one student, with a column for each choice.";
}

function describeColumns({ table, columns, named = {} }: ChoiceTable): string {
  const header = table.hasHeader ? `The header is ${placeOf(table.sheet, table.headerRow)}.` : "There is no header.";
  const guessed = describeRoles(Object.fromEntries(Object.entries(columns).filter(([role]) => !(role in named))));
  return guessed ? `${header} Columns: ${guessed}.` : header;
}
