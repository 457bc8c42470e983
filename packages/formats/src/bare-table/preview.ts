import type { Instance } from "@blockplan/solver";
import type { ChoiceTable } from "../choices/choose-tables.ts";
import { COLUMN_ROLES, type ColumnRole } from "../choices/settings.ts";
import { columnLetter } from "../sheets/sheet.ts";
import { tally } from "./profile.ts";

/** How a table of choices was read, for a person to check at a glance. */
export interface TableReading {
  /** The first rows of each sheet that was read. A CSV file's sheet has no name. */
  tables: {
    sheet: string;
    /** The columns that hold something. One that was not used has no role. */
    columns: { letter: string; header: string; role?: ColumnRole }[];
    /** `row` counts from 1, as a spreadsheet does. There is a cell for each of `columns`. */
    rows: { row: number; cells: string[] }[];
  }[];
  /** How many students ask for each course, the most wanted first. */
  courses: { id: string; requests: number; reserves: number }[];
}

const ROWS_SHOWN = 5;

export function previewOf(tables: readonly ChoiceTable[], { students, courses }: Instance): TableReading {
  const wishes = students.flatMap(({ requests }) => requests);
  const requests = tally(wishes.map((wish) => (typeof wish === "string" ? wish : wish.course)));
  const reserves = tally(
    [...wishes, ...students].flatMap((owner) => (typeof owner === "string" ? [] : (owner.reserves ?? []))),
  );
  const demand = courses.map(({ id }) => ({ id, requests: requests.get(id) ?? 0, reserves: reserves.get(id) ?? 0 }));
  return {
    tables: tables.map(firstRows),
    courses: demand.sort((a, b) => b.requests - a.requests || b.reserves - a.reserves),
  };
}

function firstRows({ table: { sheet, columns, rows }, columns: used }: ChoiceTable): TableReading["tables"][number] {
  const roles = new Map(
    COLUMN_ROLES.flatMap((role) => used[role].map(({ index }): [number, ColumnRole] => [index, role])),
  );
  const shown = columns.filter(({ index, sample }) => sample.length > 0 || roles.has(index));
  return {
    sheet: sheet.name,
    columns: shown.map(({ index, header }) => ({
      letter: columnLetter(index),
      header,
      ...(roles.has(index) && { role: roles.get(index) }),
    })),
    rows: rows
      .slice(0, ROWS_SHOWN)
      .map((row) => ({ row: row + 1, cells: shown.map(({ index }) => sheet.rows[row][index] ?? "") })),
  };
}
