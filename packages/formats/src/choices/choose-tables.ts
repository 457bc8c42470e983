import { suggest } from "@blockplan/solver";
import { type Findings, quote, refuse, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { columnLetter, placeOf, type Sheet } from "../sheets/sheet.ts";
import { assertOneEach, assignColumns, type Columns } from "./columns.ts";
import { hasSeparator } from "./lists.ts";
import { type ReadSettings, settingName } from "./settings.ts";
import { type Column, filledRows, findTable, type NamedColumns, scoreHeader, shareOf, type Table } from "./table.ts";
import { meaningOf } from "./vocabulary.ts";

export interface ChoiceTable {
  table: Table;
  columns: Columns;
}

const OR_NAME_IT = `or give its role with ${settingName("columns")}, such as`;
const NO_STUDENTS = `No column names the students. Head one "Student ID" or "Name", ${OR_NAME_IT} name=A.`;

/** Finds the table of choices among a file's sheets. Several are read only if the user names them. */
export function chooseTables(sheets: readonly Sheet[], settings: ReadSettings, findings: Findings): ChoiceTable[] {
  const { columns: named = {}, sheets: wanted = [] } = settings;
  const filled = sheets.filter(({ rows }) => rows.some((cells) => cells.length > 0));
  const isCsv = sheets[0]?.name === "";
  const chosen = wanted.length > 0 && !isCsv ? new Set(wanted.map((name) => sheetCalled(name, sheets))) : undefined;
  const tables = [...(chosen ?? [guessSheet(filled, named)])].map((sheet) => openTable(sheet, named));
  for (const sheet of filled.filter((sheet) => !tables.some(({ table }) => table.sheet === sheet))) {
    const message =
      `This ${sheet.hidden ? "hidden " : ""}sheet was not read. If it holds choices, use ${settingName("sheets")}. ` +
      'If it holds courses or rules, call the sheet of choices "Students".';
    if (chosen) findings.assume(`The sheet ${quote(sheet.name)} was left out, as asked.`);
    else findings.warn("ignored sheets", placeOf(sheet), message);
  }
  return tables;
}

function sheetCalled(name: string, sheets: readonly Sheet[]): Sheet {
  const sheet = sheets.find((sheet) => fold(sheet.name) === fold(name));
  if (sheet) return sheet;
  const names = sheets.map((sheet) => sheet.name);
  const likely = suggest(name, names);
  const advice = likely ? `Did you mean ${quote(likely)}?` : `The sheets are ${some(names.map(quote))}.`;
  refuse(settingName("sheets"), `No sheet is called ${quote(name)}. ${advice}`);
}

function guessSheet(sheets: readonly Sheet[], named: NamedColumns): Sheet {
  const visible = sheets.filter(({ hidden }) => !hidden);
  if (visible.length === 0) refuse("file", "The file holds no table: its visible cells are all empty.");
  if (visible.length === 1) return visible[0];
  const tables = visible.flatMap((sheet) => findTable(sheet, named) ?? []);
  const hasNamed = ({ columns }: Table): boolean =>
    [named.choice ?? [], named.tick ?? []]
      .flat()
      .some((name) => columns.some(({ header }) => fold(header) === fold(name)));
  const withChoices = tables.filter((table) => hasNamed(table) || hasChoices(assignColumns(table, {})));
  if (withChoices.length > 1) {
    const message = `Several sheets hold choices: ${some(withChoices.map(({ sheet }) => quote(sheet.name)))}.`;
    const advice = `Name the one to read with ${settingName("sheets")}, or name several to plan them as one school.`;
    refuse(placeOf(withChoices[1].sheet, withChoices[1].headerRow), `${message} ${advice}`);
  }
  return (withChoices[0] ?? tables[0])?.sheet ?? visible[0];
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

function listsStudentsByCourse({ id, name, choice }: Columns): boolean {
  const [students] = [...id, ...name];
  if (choice.length !== 1 || choice[0].index > students.index) return false;
  return new Set(choice[0].sample).size === choice[0].sample.length && shareOf(students, hasSeparator) > 0.5;
}

/**
 * Finds a sheet's header and the roles of its columns, or says what is missing.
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
  if (listsStudentsByCourse(columns)) {
    refuse(place, "Each row seems to list the students of one course. Give each student, or each request, a row.");
  }
  const recurs = ({ header, sample }: Column): boolean => sample.includes(header);
  if (scoreHeader(sheet.rows[table.headerRow], named) === 0 && columns.choice.some(recurs)) {
    refuse(place, "This seems to be a student's row. Put a row of headers above it.");
  }
  const isUnfilled = ({ header, sample }: Column): boolean => !sample.length && meaningOf(header)?.role === "choice";
  if (hasChoices(columns) || (courses && table.columns.some(isUnfilled))) return { table, columns };
  const headers = some(table.columns.flatMap(({ header }) => (header ? quote(header) : [])));
  const elsewhere = sheet.name ? ` If the choices are on another sheet, name it with ${settingName("sheets")}.` : "";
  const example = `choice=${columnLetter(table.columns.findLast(({ sample }) => sample.length > 0)?.index ?? 0)}`;
  const advice = `Head one "Choice 1" or "Courses", ${OR_NAME_IT} ${example}.${elsewhere}`;
  refuse(place, `None of the columns ${headers} holds choices. ${advice}`);
}
