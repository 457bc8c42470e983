// Which columns say who a row is about, and in which form they are.
import { SCHOOL_LIMITS } from "@blockplan/solver";
import { without } from "../choices/columns.ts";
import { countsRows, guessStudentColumns, strongest } from "../choices/student-columns.ts";
import type { Table } from "../choices/table.ts";
import { STRENGTH } from "../choices/vocabulary.ts";
import { ENOUGH, SHARE } from "./evidence.ts";
import { agreement, byIndex, fillOf, type Profile, share, uniqueness } from "./profile.ts";
import type { Roles } from "./reading.ts";
import { isSubject } from "./value-words.ts";

export interface Students {
  id: Profile[];
  name: Profile[];
}

/** Such as 7b, 3eB, 1STA and 10-2. */
const FORM = /^(\d{1,2}[-. ]?\p{L}{1,4}\d?|\d{1,2}-\d)$/u;
const MOST_NAME_PARTS = 3;
/** More different values than any fact about students has, save their names. */
const MANY_NAMES = 20;
/** With fewer rows a student than this, the further ones are second answers. */
const LEAST_ROWS_EACH = 1.4;
export const MOST_ROWS_EACH = SCHOOL_LIMITS.requestsPerStudent;

/** The student columns that the user or the headers name. A guess gives way to what the user said. */
export function studentsByHeader(table: Table, free: readonly Profile[], given: Roles): Students {
  const guessed = guessStudentColumns(
    table,
    free.filter((column) => !isUnlikeStudents(column)),
    given,
  );
  const all = [...free, ...(given.id ?? []), ...(given.name ?? [])];
  const [id, name] = [guessed.id, guessed.name].map((columns) =>
    columns.flatMap(({ index }) => all.filter((column) => column.index === index)),
  );
  const students = { id, name };
  if (id.length === 0 && name.length === 1 && !given.name) return { id, name: withSurname(name[0], free) };
  if (id.length === 0 || name.length === 0 || (given.id && given.name)) return students;
  const agreed = agreement(id[0].cells, keysOf({ id: [], name }));
  if (given.id) return agreed < SHARE.nearlyAll ? { id, name: [] } : students;
  return given.name && agreed < SHARE.nearlyAll ? { id: [], name } : students;
}

/** Where a few students share a one-word name, the rest of it may stand beside it, under a header that is not understood. */
function withSurname(name: Profile, free: readonly Profile[]): Profile[] {
  if (name.values.length < 2 * ENOUGH || uniqueness(name) === 1 || !isOneWord(name)) return [name];
  const beside = free.filter(
    (column) => Math.abs(column.index - name.index) === 1 && column.kind === "words" && column.topic === "nothing",
  );
  const rest = beside.find((column) => {
    if (!couldNameStudents(column, free) || !isVaried(column) || isSharedWithOthers(column, free)) return false;
    return !haveSeveralRows(name.cells) || uniqueness(column) > SHARE.nearlyAll;
  });
  return rest ? [name, rest].sort(byIndex) : [name];
}

/** Long numbers, addresses, and names of two or three words. */
export function arePeople(values: readonly string[]): boolean {
  return (
    share(values, (value) => /^(\p{L}?\d{4,}|\S+@\S+|\p{L}+,?( [\p{L}.'-]+){1,2})$/u.test(value)) >= SHARE.nearlyAll
  );
}

function isOneWord({ values }: Profile): boolean {
  return share(values, (value) => value.includes(" ")) < 0.5;
}

function isVaried(column: Profile): boolean {
  return uniqueness(column) > 0.5 || column.counts.size > MANY_NAMES;
}

/** "Do you want your name in the programme?" holds no names. */
function isUnlikeStudents({ meaning, kind }: Profile): boolean {
  return meaning?.strength === STRENGTH.loose && (kind === "flag" || kind === "prose" || kind === "time");
}

/** Whether a column could name students, for all that its header and its kind say. */
export function couldNameStudents(column: Profile, free: readonly Profile[]): boolean {
  const { kind, meaning, topic, stem, values } = column;
  const isInSeries = stem !== undefined && free.some((other) => other !== column && other.stem === stem);
  const isOtherwiseKnown = (meaning !== undefined && meaning.role !== "form") || topic === "aside";
  if (!["words", "number", "email"].includes(kind) || isOtherwiseKnown || isInSeries) return false;
  return share(values, (value) => isSubject(value) || /[;|]/.test(value)) < SHARE.repeats;
}

/** With a row per student: the first columns in which nearly every row has a value of its own. */
export function studentsByValues(free: readonly Profile[]): Students {
  const filled = free.filter((column) => fillOf(column) >= SHARE.nearlyAll && couldNameStudents(column, free));
  const own = filled.filter((column) => !isSharedWithOthers(column, free));
  const isCode = ({ kind, values }: Profile): boolean =>
    kind !== "words" || share(values, (value) => /^\S*\d\S*$/.test(value)) > 0.5;
  const name = nameColumns(own.filter((column) => !isCode(column)));
  // A number further right is more likely a score or a telephone.
  const last = name.length > 0 ? name[name.length - 1].index + 1 : Infinity;
  const id = own.find((column) => {
    if (!isCode(column) || uniqueness(column) < SHARE.nearlyAll) return false;
    if (name.length === 0)
      return uniqueness(column) === 1 || column.kind !== "number" || column.values.every((value) => value.length > 3);
    return column.index <= last && !countsRows(column) && agreement(column.cells, keysOf({ id: [], name })) === 1;
  });
  return { id: id ? [id] : [], name: id && name.length > 0 && name[0].index > id.index + 2 ? [] : name };
}

/** First choices may all differ in a small table, but then they turn up again as second choices. */
function isSharedWithOthers(column: Profile, free: readonly Profile[]): boolean {
  const others = free.filter((other) => other !== column && Math.abs(other.index - column.index) <= 3);
  const items = (value: string): string[] => value.split(/, ?/);
  const isList = share(column.values, (value) => items(value).length > 2) > SHARE.repeats;
  const shared = share(column.values, (value) => others.some(({ counts }) => counts.has(value)));
  return (
    isList ||
    (column.kind === "words" &&
      shared >= SHARE.commonWords &&
      (uniqueness(column) < 1 || column.values.length < 3 * ENOUGH))
  );
}

/** A first name is far from unique, but with the surname beside it, it is. */
function nameColumns(columns: readonly Profile[]): Profile[] {
  for (const [at, first] of columns.entries()) {
    if (!isOneWord(first) && uniqueness(first) >= SHARE.nearlyAll) return [first];
    const name = [first];
    for (const next of columns.slice(at + 1, at + MOST_NAME_PARTS)) {
      if (next.index !== first.index + name.length || !isVaried(next) || (name.length > 1 && isUnique(name))) break;
      name.push(next);
    }
    if (isVaried(first) && isUnique(name)) return name;
  }
  return [];
}

function isUnique(name: Profile[]): boolean {
  const keys = keysOf({ id: [], name });
  return new Set(keys).size >= SHARE.nearlyAll * keys.length;
}

/** For each sampled row, what tells its student from others. A row that names nobody continues the one above. */
export function keysOf({ id, name }: Students): string[] {
  const columns = id.length > 0 ? id : name;
  let previous = "";
  return (columns[0]?.cells ?? []).map((_, row) => {
    previous =
      columns
        .map(({ cells }) => cells[row])
        .join(" ")
        .trim() || previous;
    return previous;
  });
}

export function haveSeveralRows(keys: readonly string[]): boolean {
  return keys.length >= LEAST_ROWS_EACH * new Set(keys).size && keys.length > 0;
}

/** A student has one form, so a "Class" that changes from row to row of a student is none. */
export function guessForm(free: readonly Profile[], students: Students): Profile[] {
  const keys = keysOf(students);
  const steady = free.filter(
    ({ cells }) =>
      keys.length < ENOUGH || agreement(keys, cells) >= 0.5 || new Set(keys).size > SHARE.nearlyAll * keys.length,
  );
  const headed = strongest(
    steady.filter((column) => !isUnlikeStudents(column)),
    "form",
  );
  const [form] = without(steady, without(steady, headed));
  const looksSo = (column: Profile): boolean =>
    column.topic === "nothing" &&
    !column.meaning &&
    column.values.length >= ENOUGH &&
    uniqueness(column) <= 0.5 &&
    column.values.every((value) => FORM.test(value));
  return form ? [form] : steady.filter(looksSo).slice(0, 1);
}
