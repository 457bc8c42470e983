// Every likely reading of a sheet, best first. Nothing is decided here.
import { InputError } from "@blockplan/solver";
import { assertWidth, findNamed, without } from "../choices/columns.ts";
import type { Mark } from "../choices/marks.ts";
import type { MarkMeaning, ReadSettings } from "../choices/settings.ts";
import { strongest } from "../choices/student-columns.ts";
import type { Column } from "../choices/table.ts";
import { fold } from "../sheets/cell-text.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { readingsByRequest, readingsByUnknownStudents } from "./by-request.ts";
import { couldNameCourses, readingsByStudent } from "./by-student.ts";
import { SAMPLE, SHARE, VERDICT } from "./evidence.ts";
import { gridReading, readingsAsGrid } from "./grid.ts";
import { findLayout, type Layout } from "./header-row.ts";
import { findPools, listing } from "./pools.ts";
import { isHeaded, type Profile, profileColumns, share, uniqueness } from "./profile.ts";
import { asTyped } from "./program-output.ts";
import { guessBlock, qualifiers } from "./qualifiers.ts";
import type { Clues, Reading, Roles } from "./reading.ts";
import { labelledReport, plainReport } from "./report-headings.ts";
import { sideBySide } from "./side-by-side.ts";
import { guessForm, haveSeveralRows, keysOf, type Students, studentsByHeader, studentsByValues } from "./who.ts";

export interface Weighed {
  /** The sheet as one table, for saying what it lacks. */
  layout: Layout;
  readings: Reading[];
}

/** Fewer columns of marks than this may well be facts about the students. */
const PLAIN_GRID = 4;
const MARKS: Record<MarkMeaning, Mark["kind"]> = { request: "request", reserve: "reserve", none: "no" };

export function weighReadings(saved: Sheet, settings: ReadSettings): Weighed {
  const sheet = asTyped(saved);
  const named = settings.columns ?? {};
  const layout = findLayout(sheet, named);
  assertWidth(layout.table);
  const unusual = (layouts: (Layout | undefined)[]): Reading[] | undefined => {
    const readings = layouts.flatMap((other) => (other ? readingsOfPart(other, settings) : []));
    return readings.some(({ score }) => score >= VERDICT.least) ? readings : undefined;
  };
  let readings = unusual([labelledReport(sheet)]) ?? unusual(sideBySide(layout.table, named));
  if (!readings) {
    const usual = readingsOf(layout, settings);
    const isSettled = usual.some((reading) => reading.score >= VERDICT.least && namesStudents(reading));
    readings = isSettled ? usual : (unusual([plainReport(sheet)]) ?? usual);
  }
  return { layout, readings: readings.sort((a, b) => b.score - a.score) };
}

export function namesStudents({ roles }: Reading): boolean {
  return Boolean(roles.id?.length || roles.name?.length);
}

/** A table within the sheet counts only if it has students of its own, and the columns that the user names. */
function readingsOfPart(layout: Layout, settings: ReadSettings): Reading[] {
  try {
    const { ignore, ...given } = findNamed(layout.table, settings.columns ?? {});
    const lacksColumn = Object.values(given).some((columns) => columns.every(({ sample }) => sample.length === 0));
    return lacksColumn ? [] : readingsOf(layout, settings).filter(namesStudents);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

function readingsOf(layout: Layout, { columns: named = {}, marks = {} }: ReadSettings): Reading[] {
  const profiles = profileColumns(layout.table);
  const profilesOf = (columns: readonly Column[]): Profile[] => without(profiles, without(profiles, columns));
  const byUser = Object.entries(findNamed(layout.table, named));
  const given: Roles = Object.fromEntries(
    byUser.map(([role, columns]) => [role, columns.flatMap((column) => profilesOf([column]))]),
  );
  const clues: Clues = {
    layout,
    given,
    marks: new Map(
      Object.entries(marks).map(([word, meaning]) => [fold(word), { kind: MARKS[meaning], isGiven: true }]),
    ),
    free: without(profiles, Object.values(given).flat()),
  };
  if (layout.table.rows.length === 0) return [];
  const headed = studentsByHeader(layout.table, clues.free, given);
  const readings = headed.id.length + headed.name.length > 0 ? readingsFor(clues, headed) : readingsByValues(clues);
  const likeliest = readings.sort((a, b) => b.score - a.score).slice(0, SAMPLE.readings);
  return likeliest.map((reading) => complete(reading, clues));
}

function readingsByValues(clues: Clues): Reading[] {
  const students = studentsByValues(clues.free);
  const byStudent = readingsFor(clues, students).filter(
    (reading) => namesStudents(reading) || needsNoStudents(reading, clues),
  );
  const { choice = [], tick } = clues.given;
  const byRequest =
    tick || choice.length > 1 ? [] : readingsByUnknownStudents(clues, students.id.length + students.name.length > 0);
  // Beside a student who recurs, a column that never does only numbers the requests.
  const holdsSeveral = (reading: Reading): boolean => {
    const { choice = [], tick = [] } = reading.roles;
    return choice.length === 0
      ? namesStudents(reading) && tick.length >= PLAIN_GRID
      : choice.length > 1 || listing(choice[0]) > 0;
  };
  const isLikely = ({ score }: Reading): boolean => score >= VERDICT.least;
  if (!byRequest.some(isLikely)) return [...byStudent, ...byRequest];
  return byStudent.filter(isLikely).some(holdsSeveral) ? byStudent : byRequest;
}

/** Rows without a student may be anonymous answers, unless something else has a row each, as courses do in a catalogue. */
function needsNoStudents(
  { roles: { choice = [], reserve = [], tick = [] } }: Reading,
  { free, given }: Clues,
): boolean {
  if (given.choice || given.tick) return true;
  const rest = without(free, [...choice, ...reserve, ...tick]);
  if (
    rest.some((column) => column.kind === "words" && uniqueness(column) > SHARE.nearlyAll && column.topic !== "aside")
  )
    return false;
  return (
    tick.length > 0 || findPools(choice).some(({ shared }) => shared > 0) || rest.some(({ kind }) => kind === "time")
  );
}

function readingsFor(clues: Clues, students: Students): Reading[] {
  const { layout, given } = clues;
  const free = without(clues.free, [...students.id, ...students.name]);
  if (given.tick) return [{ ...gridReading(clues, given.tick, students), score: Infinity }];
  if (given.choice) return [{ layout, roles: students, score: Infinity }];
  const grids = readingsAsGrid(clues, free, students);
  const ticked = grids.flatMap(({ roles }) => roles.tick ?? []);
  // "Spanish 1" and "Spanish 2" look like a series of choices, but not among many more columns of such marks.
  const isPartOfGrid = ({ roles: { choice = [] } }: Reading): boolean =>
    choice.length <= ticked.length / 2 && choice.every((column) => ticked.includes(column) && column.topic !== "term");
  const byStudent = readingsByStudent(clues, free, students, ticked.length >= PLAIN_GRID).filter(
    (reading) => !isPartOfGrid(reading),
  );
  // Students who answered twice have several rows too, but each row then has several choices.
  const hasSeries = byStudent.slice(0, 1).some(({ roles: { choice = [] } }) => {
    return (
      choice.filter(({ stem }) => stem !== undefined).length > 1 || findPools(choice).some(({ shared }) => shared > 0)
    );
  });
  const isByRequest = haveSeveralRows(keysOf(students)) && !hasSeries;
  const byRequest = isByRequest ? readingsByRequest(clues, free, students) : [];
  return byRequest.some(({ score }) => score >= VERDICT.least)
    ? byRequest
    : [...(isByRequest ? byRequest : byStudent), ...grids];
}

/** Gives the remaining columns their roles, none of which changes the score. */
function complete(reading: Reading, clues: Clues): Reading {
  const roles: Roles = { ...reading.roles, ...clues.given };
  const students = { id: roles.id ?? [], name: roles.name ?? [] };
  const rest = (): Profile[] => without(clues.free, Object.values(roles).flat());
  const add = (more: Roles): Roles => Object.assign(roles, more, clues.given);
  const headed = (role: "time" | "unavailable"): Profile[] =>
    without(rest(), without(rest(), strongest(rest(), role))).slice(0, 1);

  add({ block: guessBlock(rest(), roles, keysOf(students)) });
  const qualified = roles.choice?.length === 1 ? qualifiers(clues, rest(), keysOf(students), roles.block) : undefined;
  add(qualified?.roles ?? {});
  const chosen = new Set(roles.choice?.flatMap(({ values }) => values));
  const holdsReserves = (column: Profile): boolean =>
    column.meaning?.role === "reserve" &&
    couldNameCourses(column) &&
    (isHeaded(column, "reserve") || share(column.values, (value) => chosen.has(value)) > 0.5);
  add({ reserve: [...(roles.reserve ?? []), ...rest().filter(holdsReserves)] });
  add({ unavailable: headed("unavailable"), time: headed("time"), form: guessForm(rest(), students) });
  // A form's export starts with the time of the answer, in whatever language.
  const [first] = clues.free;
  if (roles.time?.length === 0 && first?.kind === "time" && rest().includes(first) && /\d:\d\d/.test(first.values[0]))
    add({ time: [first] });
  const marks = new Map([...(reading.marks ?? []), ...(qualified?.marks ?? []), ...clues.marks]);
  return { ...reading, roles, marks };
}
