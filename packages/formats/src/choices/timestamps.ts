import { type Findings, quote } from "../common/findings.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { Column, Table } from "./table.ts";

/** The time of a row, as a number that only serves for comparing. NaN if the cell is no time in this reading. */
type Reading = (row: number) => number;

const TIMESTAMP = /^(\d{1,4})[-./](\d{1,2})[-./](\d{1,4})(?:\D{1,6}(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?\s*([ap]m)?)?/i;

/**
 * Finds the latest of a student's answers. The sheet may have been sorted by name, so the timestamps decide, and the
 * order of the rows only where there are none.
 */
export function latestAnswer(table: Table, time: Column | undefined, findings: Findings): (rows: number[]) => number {
  let readings: Reading[] | undefined;
  return (rows) => {
    if (!time) return rows[rows.length - 1];
    readings ??= possibleReadings(table, time);
    const usable = readings.filter((timeOf) => rows.every((row) => !Number.isNaN(timeOf(row))));
    const [latest = rows[rows.length - 1], other = latest] = usable.map((timeOf) =>
      rows.reduce((best, row) => (timeOf(row) >= timeOf(best) ? row : best)),
    );
    if (other !== latest) {
      const message = `${quote(table.sheet.rows[latest][time.index])} could have the day or the month first, so it is unclear whether this answer or the one in row ${other + 1} is the student's last.`;
      findings.reject(placeOf(table.sheet, latest, time.index), `${message} Delete the earlier one.`);
    }
    return latest;
  };
}

/** Day first or month first: whichever fits more rows and, if both do, has the rows in order. */
function possibleReadings({ sheet, rows }: Table, time: Column): Reading[] {
  const readings = [true, false].map((isDayFirst): Reading => {
    return (row) => parseTime(sheet.rows[row][time.index] ?? "", isDayFirst);
  });
  const fits = readings.map((timeOf) => rows.filter((row) => !Number.isNaN(timeOf(row))).length);
  const fitting = readings.filter((_, at) => fits[at] === Math.max(...fits));
  const ordered = fitting.filter((timeOf) =>
    rows.every((row, at) => at === 0 || !(timeOf(row) < timeOf(rows[at - 1]))),
  );
  return ordered.length > 0 ? ordered : fitting;
}

function parseTime(cell: string, isDayFirst: boolean): number {
  const match = TIMESTAMP.exec(cell);
  // A date that has lost its format is a count of days.
  if (!match) return /^\d+([.,]\d+)?$/.test(cell) ? Number(cell.replace(",", ".")) : Number.NaN;
  const [first, second, third, hour, minute, seconds] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const dayLeads = isDayFirst || cell[match[1].length] === ".";
  const [year, month, day] =
    first > 31 ? [first, second, third] : dayLeads ? [third, second, first] : [third, first, second];
  const half = match[7]?.toLowerCase();
  const hours = half ? (hour % 12) + (half === "pm" ? 12 : 0) : hour;
  return month > 12 ? Number.NaN : Date.UTC(year < 100 ? 2000 + year : year, month - 1, day, hours, minute, seconds);
}
