import { suggest } from "@blockplan/solver";
import { quote, refuse, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { columnIndex, placeOf } from "../sheets/sheet.ts";
import { guessCourseColumns } from "./course-columns.ts";
import { COLUMN_ROLES, type ColumnRole, settingName } from "./settings.ts";
import { type Candidate, guessStudentColumns, strongest } from "./student-columns.ts";
import { type Column, labelOf, type NamedColumns, shareOf, type Table } from "./table.ts";
import { meaningOf } from "./vocabulary.ts";

export type Columns = Record<ColumnRole, Column[]>;

const SINGLE: readonly ColumnRole[] = ["id", "form", "unavailable", "level", "weight", "time", "block"];
const MOST_COLUMNS = 2_000;

/**
 * Says what each column holds. A role that the user names is not guessed.
 *
 * @param courses - The folded names of the courses, where a workbook lists them.
 */
export function assignColumns(table: Table, named: NamedColumns, courses: ReadonlySet<string> = new Set()): Columns {
  assertWidth(table);
  const given = findNamed(table, named);
  const taken = new Set(Object.values(given).flat());
  const candidates = table.columns
    .filter((column) => !taken.has(column) && (column.header !== "" || column.sample.length > 0))
    .map((column): Candidate => ({ ...column, meaning: meaningOf(column.header) }));
  const single = (role: "form" | "unavailable" | "level" | "weight" | "time", from: Candidate[]): Column[] =>
    given[role] ?? strongest(from, role).slice(0, 1);

  const student = guessStudentColumns(table, candidates, given);
  const rest = without(candidates, [...student.id, ...student.name]);
  const course = guessCourseColumns(table, rest, given, courses);
  const others = without(rest, Object.values(course).flat());
  return {
    ...student,
    ...course,
    form: single("form", others),
    unavailable: single("unavailable", others),
    level: single("level", course.choice.length === 1 ? others.filter(holdsLevels) : []),
    weight: single("weight", course.choice.length === 1 ? others : []),
    time: single("time", others),
    block: [],
    ignore: given.ignore ?? [],
  };
}

export function assertWidth({ sheet, headerRow, columns }: Table): void {
  const count = columns.filter(({ header, sample }) => header !== "" || sample.length > 0).length;
  if (count <= MOST_COLUMNS) return;
  const message = `The table has ${count} columns, and the limit is ${MOST_COLUMNS}.`;
  refuse(placeOf(sheet, headerRow), `${message} Give each student a row, not a column.`);
}

/** Such as A, B and C, or HL and SL. A number under "Level" is more likely the student's year. */
export function holdsLevels(column: Column): boolean {
  return shareOf(column, (cell) => /^\p{L}{1,3}$/u.test(cell)) > 0.5;
}

/** Refuses a header that stands twice over different cells, where only one column can be meant. */
export function assertOneEach({ sheet, headerRow, columns: all }: Table, columns: Columns): void {
  const unused = without(all, Object.values(columns).flat()).filter(({ sample }) => sample.length > 0);
  for (const used of [...columns.id, ...columns.name, ...columns.form]) {
    const twin = unused.find(
      ({ header, sample }) => header !== "" && fold(header) === fold(used.header) && `${sample}` !== `${used.sample}`,
    );
    if (!twin) continue;
    const message = `Column ${labelOf(used)} has the same header, over other cells. Rename or delete one of the two, or use --column ignore=LETTER.`;
    refuse(placeOf(sheet, headerRow, twin.index), message);
  }
}

export function without<Kind extends Column>(columns: readonly Kind[], used: readonly Column[]): Kind[] {
  const indexes = new Set(used.map(({ index }) => index));
  return columns.filter(({ index }) => !indexes.has(index));
}

export function findNamed(table: Table, named: NamedColumns): Partial<Columns> {
  const place = placeOf(table.sheet, table.headerRow);
  const given: Partial<Columns> = {};
  const roles = new Map<Column, ColumnRole>();
  for (const role of COLUMN_ROLES) {
    const columns = [...new Set([named[role] ?? []].flat().flatMap((name) => columnsCalled(name, table)))];
    if (columns.length === 0) continue;
    if (columns.length > 1 && SINGLE.includes(role)) {
      refuse(place, `Only one column can be the ${role}, not ${some(columns.map(labelOf))}. Give one by its letter.`);
    }
    for (const column of columns) {
      const earlier = roles.get(column);
      if (earlier)
        refuse(place, `Column ${labelOf(column)} is named both as ${earlier} and as ${role}. Give it one role.`);
      roles.set(column, role);
    }
    given[role] = columns;
  }
  return given;
}

/** By header, else by letter or by a range of letters such as D:K. */
export function columnsCalled(name: string, { sheet, headerRow, columns }: Table): Column[] {
  const byHeader = columns.filter(({ header }) => fold(header) === fold(name));
  if (byHeader.length > 0) return byHeader;
  const [, from, to = from] = /^([A-Z]{1,3})(?::([A-Z]{1,3}))?$/.exec(name.toUpperCase()) ?? [];
  const byLetter = from ? columns.slice(columnIndex(from), columnIndex(to) + 1) : [];
  if (byLetter.length > 0) return byLetter;
  const headers = columns.map(({ header }) => header).filter(Boolean);
  const likely = suggest(name, headers);
  const advice = likely ? `Did you mean ${quote(likely)}?` : `The headers are ${some(headers.map(quote))}.`;
  refuse(placeOf(sheet, headerRow), `No column is called ${quote(name)}, as ${settingName("columns")} says. ${advice}`);
}

const DESCRIPTIONS: Record<Exclude<ColumnRole, "ignore">, string> = {
  id: "id",
  name: "name",
  form: "form",
  choice: "requests",
  tick: "a course each",
  reserve: "reserves",
  level: "level, as part of the course's name,",
  rank: "rank",
  weight: "weight",
  unavailable: "unavailable blocks",
  time: "time of the answer",
  block: "the block that the row is for",
};

export function describeRoles(columns: Partial<Columns>, most = 40): string {
  const roles = Object.entries(DESCRIPTIONS).flatMap(([role, description]) => {
    const used = columns[role as ColumnRole] ?? [];
    return used.length > 0 ? `${description} in ${some(used.map(labelOf), most)}` : [];
  });
  return roles.join("; ");
}
