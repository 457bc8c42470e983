import { fold } from "../sheets/cell-text.ts";
import { type Column, shareOf, type Table } from "./table.ts";
import { type HeaderMeaning, type HeaderRole, keyOf, STRENGTH } from "./vocabulary.ts";

/** A column that the user did not name, with what its header suggests. */
export interface Candidate extends Column {
  meaning?: HeaderMeaning;
}

/** The columns that say who a row is about. The cells of `name` are joined by spaces. */
export interface StudentColumns {
  id: Column[];
  name: Column[];
}

/** The filled columns of a role, without those that have a weaker header than another. */
export function strongest(candidates: readonly Candidate[], role: HeaderRole): Candidate[] {
  const matches = candidates.filter(({ meaning, sample }) => meaning?.role === role && sample.length > 0);
  const best = Math.max(...matches.map(({ meaning }) => meaning?.strength ?? 0));
  return matches.filter(({ meaning }) => meaning?.strength === best);
}

/** Guesses whichever of the id and the name the user has not given. */
export function guessStudentColumns(
  table: Table,
  candidates: readonly Candidate[],
  given: Partial<StudentColumns>,
): StudentColumns {
  let name = given.name ?? guessName(candidates);
  let id = given.id ?? guessId(table, candidates);
  const [student] = strongest(candidates, "student");
  if (student) {
    const holdsIds = shareOf(student, (cell) => /\d/.test(cell)) > 0.5 || name.length > 0;
    if (id.length === 0 && holdsIds) id = [student];
    else if (name.length === 0) name = [student];
  }
  if (id.length > 0) return { id, name };

  const counter = strongest(candidates, "counter").find((column) => name.length === 0 || !countsRows(column));
  const email = strongest(candidates, "email").find((column) => identifies(column, name, table));
  const standIn = counter ?? email;
  return { id: standIn ? [standIn] : [], name };
}

function guessName(candidates: readonly Candidate[]): Column[] {
  const [first] = strongest(candidates, "firstName");
  const [last] = strongest(candidates, "lastName");
  const [full] = strongest(candidates, "name");
  if (first && last) return [first, last];
  // German lists head the surname "Name", beside "Vorname".
  if (full && full.meaning?.strength !== STRENGTH.specific) return [first, full, last].filter(Boolean);
  return full ? [full] : [first, last].filter(Boolean);
}

function guessId(table: Table, candidates: readonly Candidate[]): Column[] {
  // Microsoft Forms numbers the answers in a first column, "ID", which its start time follows.
  const numbersAnswers = ({ index, header }: Column): boolean =>
    keyOf(header) === "id" && /^start(time|tid|zeit)/.test(keyOf(table.columns[index + 1]?.header ?? ""));
  const others = candidates.filter((column) => !numbersAnswers(column));
  return strongest(others, "id").slice(0, 1);
}

/** 1, 2, 3 and so on, perhaps from 1 again for each form. Such numbers change whenever the list does. */
export function countsRows({ sample }: Column): boolean {
  return sample.every((cell, at) => /^1\.?$/.test(cell) || (at > 0 && Number(cell) === Number(sample[at - 1]) + 1));
}

/** An address stands in for the id if every row has one, and no two names share it as siblings might. */
function identifies(email: Column, name: readonly Column[], { sheet, rows }: Table): boolean {
  if (name.length === 0) return shareOf(email, (cell) => cell.includes("@")) === 1;
  const owners = new Map<string, string>();
  return rows.every((row) => {
    const address = fold(sheet.rows[row][email.index] ?? "");
    const owner = fold(name.map(({ index }) => sheet.rows[row][index] ?? "").join(" "));
    if (!owners.has(address)) owners.set(address, owner);
    return address.includes("@") && owners.get(address) === owner;
  });
}
