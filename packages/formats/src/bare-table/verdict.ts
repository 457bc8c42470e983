import { assertNotByCourse, describeNoChoices, NO_STUDENTS } from "../choices/choose-tables.ts";
import { assertOneEach, type Columns } from "../choices/columns.ts";
import { readMark } from "../choices/marks.ts";
import { COLUMN_ROLES, settingName } from "../choices/settings.ts";
import type { Column, NamedColumns, Table } from "../choices/table.ts";
import { wordsOf } from "../choices/vocabulary.ts";
import { quote, refuse } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import { ENOUGH, SHARE, VERDICT } from "./evidence.ts";
import { hintOf } from "./header-words.ts";
import { listing } from "./pools.ts";
import { isHeaded, share, uniqueness } from "./profile.ts";
import type { Reading } from "./reading.ts";
import type { Weighed } from "./readings.ts";
import { isSubject } from "./value-words.ts";

/** The clear winner among a sheet's readings, or why there is none. Either way, with the likeliest others. */
export type Verdict = { rivals: Reading[] } & ({ winner: Reading } | { place: string; doubt: string });

const OF_A_COURSE =
  /\b(capacity|seats|places|max\w*|prerequisites?|kapazitat|platze|pladser|plasser|platser|capacite|plazas|capaciteit)\b/;
const MAYBE_OF_A_COURSE =
  /\b(teacher|instructor|room|credits?|description|department|lehrer|raum|laerer|lokale|salle|docent)\b/;

export function judge({ layout, readings }: Weighed, named: NamedColumns): Verdict {
  const [best, next] = readings;
  const { table } = best?.layout ?? layout;
  const place = placeOf(table.sheet, table.headerRow);
  if (table.rows.length === 0) refuse(place, "There are no rows under the header.");
  if (!(named.id || named.name)) {
    assertNotTransposed(table);
    assertNoCatalogue(table, best);
  }
  if (best) assertNotByCourse(table, columnsOf(best));
  const likely = readings.filter(({ score }) => score > 0);
  if (!best || best.score < VERDICT.least) {
    const hasStudents =
      best !== undefined || table.columns.some(({ header }) => /^(id|student|name)$/.test(hintOf(header)?.role ?? ""));
    return { place, doubt: hasStudents ? describeNoChoices(table) : NO_STUDENTS, rivals: likely };
  }
  if (next && best.score - next.score < VERDICT.lead) {
    return {
      place,
      doubt: `The table can be read in more than one way. Say which with ${settingName("columns")}.`,
      rivals: likely,
    };
  }
  if (best.question) return { place, doubt: best.question.text, rivals: likely };
  assertOneEach(table, columnsOf(best));
  return { winner: best, rivals: readings.slice(1).filter(({ score }) => score >= VERDICT.least) };
}

export function columnsOf({ roles }: Reading): Columns {
  const entries = COLUMN_ROLES.map((role): [string, Column[]] => [role, roles[role] ?? []]);
  return Object.fromEntries(entries) as Columns;
}

/** A grid the other way round would pass for one whose students have the names of courses. */
function assertNotTransposed({ sheet, headerRow, columns }: Table): void {
  const [first, ...others] = columns.filter(({ sample }) => sample.length > 0);
  if (
    others.length < ENOUGH ||
    hintOf(first.header)?.role !== "choice" ||
    new Set(first.sample).size < first.sample.length
  )
    return;
  if (!others.every(({ sample }) => sample.every(readMark))) return;
  const advice = "Give each student a row: copy the table, and paste it into a new sheet with Transpose.";
  refuse(
    placeOf(sheet, headerRow),
    `The table seems to have a row for each course and a column for each student. ${advice}`,
  );
}

/** A list of courses has ids and names too, and a column of subjects that looks like one choice each. */
function assertNoCatalogue(table: Table, reading: Reading | undefined): void {
  const { id = [], name = [], choice = [], tick = [] } = reading?.roles ?? {};
  const who = [...id, ...name];
  const isPlainlyPerson = who.some(
    (column) =>
      column.kind === "email" ||
      isHeaded(column, "student", "firstName", "lastName") ||
      (column.meaning && column.header.includes(" ") && isHeaded(column, "id", "name")),
  );
  const hasSeveral =
    choice.filter(({ stem }) => stem !== undefined).length > 1 ||
    choice.some((column) => listing(column) > 0 && column.topic === "term");
  if (isPlainlyPerson || hasSeveral || who.some((column) => uniqueness(column) < SHARE.nearlyAll)) return;
  const others = table.columns.filter(
    ({ index }) => !tick.some((column) => column.index === index && column.kind === "flag"),
  );
  const signs = others.filter(({ header }) => OF_A_COURSE.test(wordsOf(header)));
  const weakSigns = others.filter(({ header }) => MAYBE_OF_A_COURSE.test(wordsOf(header)));
  const allDiffer =
    choice.length === 1 && listing(choice[0]) === 0 && uniqueness(choice[0]) === 1 && choice[0].values.length >= ENOUGH;
  const areSubjects = name.some(({ values }) => values.length >= ENOUGH && share(values, isSubject) > SHARE.repeats);
  const isLong = allDiffer && choice[0].values.length >= 2 * ENOUGH;
  if (
    signs.length === 0 &&
    !areSubjects &&
    !isLong &&
    !((allDiffer || who.length === 0) && weakSigns.length > 0) &&
    weakSigns.length < 3
  )
    return;
  const [sign] = [...signs, ...weakSigns];
  const reason = sign ? `, as it has the column ${quote(sign.header)}` : ", as each row names another";
  const advice = 'Give the file of the students\' choices. If this is it, head the column that names them "Student".';
  refuse(placeOf(table.sheet, table.headerRow), `This seems to be a list of courses${reason}. ${advice}`);
}
