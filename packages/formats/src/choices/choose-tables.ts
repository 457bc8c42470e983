import { suggest } from "@blockplan/solver";
import { type Findings, quote, refuse, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { columnLetter, placeOf, type Sheet } from "../sheets/sheet.ts";
import { assertOneEach, assignColumns, type Columns } from "./columns.ts";
import { hasSeparator } from "./lists.ts";
import type { Mark } from "./marks.ts";
import { type ReadSettings, settingName } from "./settings.ts";
import { type Column, filledRows, findTable, type NamedColumns, scoreHeader, shareOf, type Table } from "./table.ts";
import { meaningOf } from "./vocabulary.ts";

export interface ChoiceTable {
  table: Table;
  columns: Columns;
  /** What words mean in this table beyond the usual marks, by their folded text. */
  marks?: ReadonlyMap<string, Mark>;
  /** The places of columns in a series of choices, by index, where more is known than a plain header says. */
  positions?: ReadonlyMap<number, number>;
  /** Those of the `rank` columns in which a tick makes the row a reserve. */
  reserveFlags?: readonly Column[];
  /** The columns without a role that look like choices. */
  doubtful?: readonly Column[];
  /** The roles that the user gave, which need not be told to them. */
  named?: NamedColumns;
}

const OR_NAME_IT = `or give its role with ${settingName("columns")}`;
export const NO_STUDENTS = `No column names the students. Head one "Student ID" or "Name", ${OR_NAME_IT}.`;

/**
 * Finds the sheet of choices in a file. Several are read only if the user names them.
 *
 * @param fitOf - How surely a sheet holds choices, from 0 for not at all. Only the surest sheets are considered.
 */
export function chooseSheets(
  sheets: readonly Sheet[],
  { sheets: wanted = [] }: ReadSettings,
  fitOf: (sheet: Sheet) => number,
  findings: Findings,
): Sheet[] {
  const filled = sheets.filter(({ rows }) => rows.some((cells) => cells.length > 0));
  const isCsv = sheets[0]?.name === "";
  if (wanted.length > 0 && !isCsv) return [...new Set(wanted.map((name) => sheetCalled(name, sheets)))];
  const chosen = guessSheet(filled, fitOf);
  for (const sheet of filled.filter((sheet) => sheet !== chosen)) {
    const message =
      `This ${sheet.hidden ? "hidden " : ""}sheet was not read. If it holds choices, use ${settingName("sheets")}. ` +
      'If it holds courses or rules, call the sheet of choices "Students".';
    findings.warn("ignored sheets", placeOf(sheet), message);
  }
  return [chosen];
}

function sheetCalled(name: string, sheets: readonly Sheet[]): Sheet {
  const sheet = sheets.find((sheet) => fold(sheet.name) === fold(name));
  if (sheet) return sheet;
  const names = sheets.map((sheet) => sheet.name);
  const likely = suggest(name, names);
  const advice = likely ? `Did you mean ${quote(likely)}?` : `The sheets are ${some(names.map(quote))}.`;
  refuse(settingName("sheets"), `No sheet is called ${quote(name)}. ${advice}`);
}

function guessSheet(sheets: readonly Sheet[], fitOf: (sheet: Sheet) => number): Sheet {
  const visible = sheets.filter(({ hidden }) => !hidden);
  if (visible.length === 0) refuse("file", "The file holds no table: its visible cells are all empty.");
  if (visible.length === 1) return visible[0];
  const fits = visible.map(fitOf);
  const best = fits.reduce((most, fit) => Math.max(most, fit));
  const [sheet, ...others] = visible.filter((_, at) => fits[at] === best);
  if (others.length === 0 || best === 0) return sheet;
  const message = `Several sheets hold choices: ${some([sheet, ...others].map(({ name }) => quote(name)))}.`;
  const advice = `Name the one to read with ${settingName("sheets")}, or name several to plan them as one school.`;
  refuse(placeOf(others[0], filledRows(others[0])[0]), `${message} ${advice}`);
}

/** Whether the headers of a sheet name both students and choices. */
export function headsChoices(sheet: Sheet, named: NamedColumns): boolean {
  const table = findTable(sheet, named);
  const wanted = [named.choice ?? [], named.tick ?? []].flat().map(fold);
  if (!table) return false;
  return table.columns.some(({ header }) => wanted.includes(fold(header))) || hasChoices(assignColumns(table, {}));
}

function hasChoices({ choice, tick }: Columns): boolean {
  return choice.length + tick.length > 0;
}

/** A grid often leaves the cell above its names empty. Gives that column's letter. */
function blankCorner(sheet: Sheet): string | undefined {
  const [header = [], ...body] = filledRows(sheet)
    .slice(0, 20)
    .map((row) => sheet.rows[row]);
  const corner = header.findIndex(Boolean) - 1;
  return corner >= 0 && body.every((cells) => cells.findIndex(Boolean) === corner) ? columnLetter(corner) : undefined;
}

export function assertNotByCourse(table: Table, { id, name, choice }: Columns): void {
  const [students] = [...id, ...name];
  if (!students || choice.length !== 1 || choice[0].index > students.index) return;
  if (new Set(choice[0].sample).size < choice[0].sample.length || shareOf(students, hasSeparator) <= 0.5) return;
  const message = "Each row seems to list the students of one course. Give each student, or each request, a row.";
  refuse(placeOf(table.sheet, table.headerRow), message);
}

/**
 * Finds a sheet's header and the roles of its columns from the words in it alone, or says what is missing.
 *
 * @param courses - The folded names of the courses, where a workbook lists them. Its table may then be unfilled.
 */
export function openTable(sheet: Sheet, given: NamedColumns, courses?: ReadonlySet<string>): ChoiceTable {
  const found = findTable(sheet, given);
  const named = found ? given : { ...given, name: blankCorner(sheet) };
  const table = found ?? findTable(sheet, named);
  if (!table) refuse(placeOf(sheet, filledRows(sheet)[0]), NO_STUDENTS);
  const place = placeOf(sheet, table.headerRow);
  const columns = assignColumns(table, named, courses);
  if (table.rows.length === 0 && courses) return { table, columns };
  if (table.rows.length === 0) refuse(place, "There are no rows under the header.");
  if (columns.id.length + columns.name.length === 0) refuse(place, NO_STUDENTS);

  assertOneEach(table, columns);
  assertNotByCourse(table, columns);
  const recurs = ({ header, sample }: Column): boolean => sample.includes(header);
  if (scoreHeader(sheet.rows[table.headerRow], named) === 0 && columns.choice.some(recurs)) {
    refuse(place, "This seems to be a student's row. Put a row of headers above it.");
  }
  const isUnfilled = ({ header, sample }: Column): boolean => !sample.length && meaningOf(header)?.role === "choice";
  if (hasChoices(columns) || (courses && table.columns.some(isUnfilled))) return { table, columns };
  refuse(place, describeNoChoices(table));
}

export function describeNoChoices({ sheet, columns }: Table): string {
  const headers = columns.flatMap(({ header }) => (header ? quote(header) : []));
  const which = headers.length > 0 ? ` ${some(headers)}` : "";
  const elsewhere = sheet.name ? ` If the choices are on another sheet, name it with ${settingName("sheets")}.` : "";
  return `None of the columns${which} holds choices. Head one "Choice 1" or "Courses", ${OR_NAME_IT}.${elsewhere}`;
}
