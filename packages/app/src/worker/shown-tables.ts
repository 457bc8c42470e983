import {
  COLUMN_ROLES,
  type ColumnRole,
  columnIndex,
  columnLetter,
  parsePlace,
  type ReadSettings,
  type Sheet,
} from "@blockplan/formats";
import { type InputProblem, unique } from "@blockplan/solver";

/** The part of a sheet that the page shows. */
export interface ShownTable {
  sheet: string;
  columns: { letter: string; header: string; role?: ColumnRole }[];
  /** `row` counts from 1. `doubtful` has the letters of the cells that a problem names, or all of them if it names the row. */
  rows: { row: number; cells: string[]; doubtful?: string[] }[];
}

const FIRST_ROWS = 6;
const MOST_DOUBTFUL_ROWS = 8;
const MOST_COLUMNS = 80;

/** The first rows of the sheet that was refused and the rows that are to blame, under the roles that the planner gave. */
export function tablesOfRefusal(
  sheets: readonly Sheet[],
  settings: ReadSettings,
  problems: readonly InputProblem[],
): ShownTable[] {
  const places = problems.map(({ place }) => parsePlace(place));
  const named = places.find((place) => place.sheet)?.sheet ?? settings.sheets?.[0];
  const sheet =
    sheets.find(({ name }) => name === named) ?? sheets.find(({ hidden, rows }) => !hidden && rows.length > 0);
  if (!sheet) return [];

  const marks = places.filter((place) => (place.sheet ?? sheet.name) === sheet.name);
  const filled = [...sheet.rows.keys()].filter((row) => sheet.rows[row].length > 0);
  const doubtful = unique(marks.flatMap(({ row }) => row ?? [])).slice(0, MOST_DOUBTFUL_ROWS);
  const rows = unique([...filled.slice(0, FIRST_ROWS), ...doubtful]).sort((a, b) => a - b);
  const width = Math.min(MOST_COLUMNS, Math.max(0, ...rows.map((row) => sheet.rows[row]?.length ?? 0)));
  const letters = Array.from({ length: width }, (_, column) => columnLetter(column));
  return [
    {
      sheet: sheet.name,
      columns: letters.map((letter) => ({ letter, header: "", role: roleGiven(settings, letter) })),
      rows: rows.map((row) => ({
        row: row + 1,
        cells: letters.map((_, column) => sheet.rows[row]?.[column] ?? ""),
        doubtful: marks
          .filter((mark) => mark.row === row)
          .flatMap(({ column }) => (column === undefined ? letters : columnLetter(column))),
      })),
    },
  ];
}

/** The app names columns by letter, or by a range of letters. */
function roleGiven({ columns = {} }: ReadSettings, letter: string): ColumnRole | undefined {
  const covers = (name: string): boolean => {
    const [, from, to = from] = /^([A-Z]{1,3})(?::([A-Z]{1,3}))?$/.exec(name) ?? [];
    return from !== undefined && columnIndex(from) <= columnIndex(letter) && columnIndex(letter) <= columnIndex(to);
  };
  return COLUMN_ROLES.find((role) => [columns[role] ?? []].flat().some(covers));
}
