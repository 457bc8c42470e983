import { SCHOOL_LIMITS } from "@blockplan/solver";
import { distance } from "fastest-levenshtein";
import { type Findings, quote, refuse, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import type { Identity } from "./identities.ts";

/** One student, and the rows that are about them. */
export interface Person extends Omit<Identity, "row"> {
  rows: number[];
}

/**
 * Gathers the rows of each student: by id or, without one, by name and form.
 *
 * @param isExact - Whether ids that differ at all are different, as in a full workbook. Otherwise 7 and 0007, or s7
 * and S7, are one student when the name is the same.
 */
export function gatherPeople(
  sheet: Sheet,
  identities: Iterable<Identity>,
  isExact: boolean,
  findings: Findings,
): Person[] {
  const people: Person[] = [];
  const byKey = new Map<string, Person>();
  const byLooseId = new Map<string, Person>();
  for (const identity of identities) {
    const { row, id, name = "", form = "" } = identity;
    const key = id === undefined ? `${fold(name)}\n${formKey(form)}` : `\n${id}`;
    let person = byKey.get(key);
    const looseId = person || isExact || id === undefined ? undefined : fold(id).replace(/^0+/, "");
    const similar = looseId === undefined ? undefined : byLooseId.get(looseId);
    if (similar) {
      if (name !== "" && fold(name) === fold(similar.name ?? "")) person = similar;
      const reading = person ? "one student, as the name is the same" : "two students";
      const message = `${quote(id ?? "")} here and ${quote(similar.id ?? "")} in row ${similar.rows[0] + 1} were read as ${reading}.`;
      findings.warn("similar ids", placeOf(sheet, row), message);
    }
    if (person) addRow(person, identity, sheet, findings);
    else {
      person = { id, name: identity.name, form: identity.form, rows: [row] };
      assertStudentCount(people.push(person), placeOf(sheet, row));
      if (looseId !== undefined) byLooseId.set(looseId, person);
    }
    byKey.set(key, person);
  }
  return people;
}

/**
 * With a row per request and no ids, two students of one name and form become one. What gives them away is that their
 * rows stand in two places where everyone else's stand in one, or that they ask for far more than anyone else.
 */
export function warnOfMergedNamesakes(sheet: Sheet, people: readonly Person[], findings: Findings): void {
  const isScattered = ({ rows }: Person): boolean => rows[rows.length - 1] - rows[0] > rows.length;
  const isGrouped = people.filter(isScattered).length <= people.length / 4;
  const usual = people.map(({ rows }) => rows.length).sort((a, b) => a - b)[Math.floor(0.9 * (people.length - 1))];
  for (const person of people) {
    const { id, name = "", rows } = person;
    if (id !== undefined || !((isGrouped && isScattered(person)) || rows.length > usual + 1)) continue;
    const message = `${quote(name)} in rows ${some(rows.map((row) => row + 1))} was read as one student.`;
    findings.warn(
      "shared names",
      placeOf(sheet, rows[0]),
      `${message} If they are two, give them ids or different names.`,
    );
  }
}

export function assertStudentCount(count: number, place: string): void {
  if (count <= SCHOOL_LIMITS.students) return;
  refuse(place, `A school has at most ${SCHOOL_LIMITS.students.toLocaleString("en")} students. Split the file.`);
}

/** Equal for "2a", "2A", "2 a" and "2.a". */
export function formKey(form: string): string {
  return fold(form).replace(/(?<=\d)[. ]+(?=\p{L})/gu, "");
}

function addRow(person: Person, { row, name, form }: Identity, sheet: Sheet, findings: Findings): void {
  const first = `row ${person.rows[0] + 1}`;
  if (name && person.name && name !== person.name && !couldBeOneName(name, person.name)) {
    const message = `The id ${quote(person.id ?? "")} is ${quote(name)} here, but ${quote(person.name)} in ${first}.`;
    findings.reject(placeOf(sheet, row), `${message} Correct the id or the name.`);
  }
  if (form && person.form && form !== person.form && formKey(form) !== formKey(person.form)) {
    const message = `The form is ${quote(form)} here, but ${quote(person.form)} in ${first}. ${quote(form)} was kept.`;
    findings.warn("students in two forms", placeOf(sheet, row), message);
  }
  person.name ||= name;
  person.form = form || person.form;
  person.rows.push(row);
}

/** Allows for a slip of the finger, a dropped middle name, and the surname first. */
function couldBeOneName(left: string, right: string): boolean {
  const [fewer, more] = [left, right].map((name) => fold(name).split(/[ ,]+/)).sort((a, b) => a.length - b.length);
  const isSlip = (a: string, b: string): boolean => a.length > 3 && !/\d/.test(a) && distance(a, b) <= 1;
  return fewer.every((word) => more.some((other) => word === other || isSlip(word, other)));
}
