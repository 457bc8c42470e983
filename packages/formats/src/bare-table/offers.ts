// Rival readings, each with flags that were tried and found to work.
import { countOf, InputError } from "@blockplan/solver";
import { describeRoles } from "../choices/columns.ts";
import type { Reading as School } from "../choices/read-with.ts";
import { asFlags, type ReadSettings } from "../choices/settings.ts";
import type { Column } from "../choices/table.ts";
import { quote, some } from "../common/findings.ts";
import { columnLetter } from "../sheets/sheet.ts";
import { VERDICT } from "./evidence.ts";
import type { Reading } from "./reading.ts";

/** Another way to read a table. */
export interface RivalReading {
  /** Which columns it uses, and what comes of that. */
  description: string;
  /** The settings that give it, the user's own among them. */
  settings: ReadSettings;
  /** What to add to the command line for the same. */
  flags: string;
}

/** No reading of a table is a clear winner. */
export class UnclearTableError extends InputError {
  readonly rivals: RivalReading[];

  constructor(place: string, doubt: string, rivals: RivalReading[]) {
    const offers = rivals.map(({ description, flags }) => ({
      place,
      message: `To read ${description}, use: ${flags}`,
    }));
    super([{ place, message: doubt }, ...offers]);
    this.rivals = rivals;
  }
}

const OFFERED_ROLES = ["id", "name", "choice", "reserve", "tick"] as const;
const COURSES_SHOWN = 3;

/** @param read - Reads the file with other settings, and throws if it cannot. */
export function offer(
  readings: readonly Reading[],
  given: ReadSettings,
  read: (settings: ReadSettings) => School,
): RivalReading[] {
  const offers = readings.slice(0, VERDICT.mostOffers).flatMap((reading) => {
    const roles = OFFERED_ROLES.filter((role) => reading.roles[role]?.length && !given.columns?.[role]);
    const columns = Object.fromEntries(roles.map((role) => [role, rangesOf(reading.roles[role] ?? [])]));
    const used = describeRoles(
      Object.fromEntries(OFFERED_ROLES.map((role) => [role, reading.roles[role]])),
      COURSES_SHOWN,
    );
    return (reading.question?.answers ?? [undefined]).flatMap((marks) => {
      const added: ReadSettings = { columns, ...(marks && { marks }) };
      // Where everyone ranks everything, no reading works until it is said how many courses each student gets.
      const tried =
        attempt(added, given, read) ?? (given.take ? undefined : attempt({ ...added, take: 1 }, given, read));
      return tried ? { ...tried, description: `${used} (${tried.description})` } : [];
    });
  });
  return offers.filter(({ flags }) => flags !== "").slice(0, VERDICT.mostOffers);
}

function attempt(
  added: ReadSettings,
  given: ReadSettings,
  read: (settings: ReadSettings) => School,
): RivalReading | undefined {
  const marks = added.marks && { marks: { ...given.marks, ...added.marks } };
  const settings = { ...given, ...added, columns: { ...given.columns, ...added.columns }, ...marks };
  try {
    const { students, courses } = read(settings).instance;
    const requests = students.reduce((sum, student) => sum + student.requests.length, 0);
    const names = some(
      courses.map(({ id }) => quote(id)),
      COURSES_SHOWN,
    );
    return {
      description: `${countOf(students.length, "student")} with ${countOf(requests, "request")} for ${names}`,
      settings,
      flags: asFlags(added).join(" "),
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Such as B and D:G. */
function rangesOf(columns: readonly Column[]): string[] {
  const indexes = columns.map(({ index }) => index);
  const starts = indexes.filter((index, at) => indexes[at - 1] !== index - 1);
  const ends = indexes.filter((index, at) => indexes[at + 1] !== index + 1);
  const headers = new Set(columns.map(({ header }) => header.toUpperCase()));
  return starts.map((start, at) =>
    start === ends[at] && !headers.has(columnLetter(start))
      ? columnLetter(start)
      : `${columnLetter(start)}:${columnLetter(ends[at])}`,
  );
}
