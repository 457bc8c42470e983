import { InputError, type Instance, type Timetable } from "@blockplan/solver";
import { type RivalReading, UnclearTableError } from "../bare-table/offers.ts";
import type { TableReading } from "../bare-table/preview.ts";
import type { BareSchool } from "../bare-table/read.ts";
import type { ReadWith } from "../choices/read-with.ts";
import { type Findings, refuse } from "../common/findings.ts";
import { UPLOAD_LIMITS } from "../common/limits.ts";

/**
 * One school of an upload: its instance, whose name is `name`, or why it has none. A bare table also has its
 * `reading`, and `rivals`: the other likely readings, be it read or refused.
 */
export type ReadSchool =
  | {
      name: string;
      instance: Instance;
      warnings: string[];
      assumptions: string[];
      readWith?: ReadWith;
      reading?: TableReading;
      rivals?: RivalReading[];
    }
  | { name: string; error: InputError; rivals?: RivalReading[] };

/** What the plan in a file remembers of how its school was read. */
export interface Remembered {
  timetable?: Timetable;
  fileName: string;
  readWith?: ReadWith;
}

/** A school whose reading is not final, since it takes the school's name to find its earlier plan. */
export interface OpenedSchool {
  name: string;
  /** Where the settings leave something open, it is read as the plan remembers. */
  read(plan?: Remembered): ReadSchool;
}

/** The same school, with a change to whatever is read of it. */
export function mapSchool({ name, read }: OpenedSchool, change: (school: ReadSchool) => ReadSchool): OpenedSchool {
  return { name, read: (plan) => change(read(plan)) };
}

/** Keeps one school's bad input from stopping the others. `name` serves unless the instance has its own. */
export function attemptSchool(name: string, findings: Findings, read: () => BareSchool): ReadSchool {
  try {
    const { instance, readWith, ...shown } = read();
    const { warnings, assumptions } = findings;
    return { name: instance.name ?? name, instance, warnings, assumptions, ...(readWith && { readWith }), ...shown };
  } catch (error) {
    if (error instanceof UnclearTableError) return { name, error, rivals: error.rivals };
    if (error instanceof InputError) return { name, error };
    throw error;
  }
}

/** Says which file an InputError is about. Any other error is a fault of ours, and is thrown on. */
export function within(file: string, error: unknown): InputError {
  if (!(error instanceof InputError)) throw error;
  return new InputError(
    error.problems.map((problem) => ({
      ...problem,
      place: problem.place === "file" ? file : `${file}, ${problem.place}`,
    })),
  );
}

export function assertSchoolCount(count: number): void {
  if (count <= UPLOAD_LIMITS.schools) return;
  refuse("file", `The file holds ${count} schools, and the limit is ${UPLOAD_LIMITS.schools}. Split it up.`);
}
