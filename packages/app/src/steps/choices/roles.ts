import type { ColumnRole, ReadSettings } from "@blockplan/formats";
import type { ShownTable } from "../../worker/shown-tables.ts";

/** The roles that many columns can have. Giving any other to a column takes it from the one that had it. */
const SHARED: readonly ColumnRole[] = ["name", "choice", "reserve", "tick", "rank", "ignore"];

/**
 * The settings that give one column another role. A role that is named is not guessed, so the columns that share its old
 * or new role are named too, and keep theirs.
 */
export function withRole(
  settings: ReadSettings,
  { columns }: ShownTable,
  letter: string,
  role?: ColumnRole,
): ReadSettings {
  const old = columns.find((column) => column.letter === letter)?.role;
  // A header is looked for before a letter, and a range is never a header.
  const headers = new Set(columns.map(({ header }) => header.toUpperCase()));
  const nameOf = (own: string): string => (headers.has(own) || headers.has("") ? `${own}:${own}` : own);
  const holdersOf = (wanted: ColumnRole): string[] =>
    columns
      .filter((column) =>
        column.letter === letter
          ? wanted === role
          : column.role === wanted && (wanted !== role || SHARED.includes(role)),
      )
      .map((column) => nameOf(column.letter));
  const changed = [old, role].flatMap((each) => (each ? [[each, holdersOf(each)]] : []));
  const named = Object.entries({ ...settings.columns, ...Object.fromEntries(changed) });
  return { ...settings, columns: Object.fromEntries(named.filter(([, names]) => [names].flat().length > 0)) };
}
