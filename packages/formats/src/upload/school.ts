import { InputError, type Instance } from "@blockplan/solver";
import { type Findings, refuse } from "../common/findings.ts";
import { UPLOAD_LIMITS } from "../common/limits.ts";

/** One school of an upload: its instance, whose name is `name`, or why it has none. */
export type ReadSchool =
  { name: string; instance: Instance; warnings: string[]; assumptions: string[] } | { name: string; error: InputError };

/** Keeps one school's bad input from stopping the others. `name` serves unless the instance has its own. */
export function attemptSchool(name: string, findings: Findings, read: () => Instance): ReadSchool {
  try {
    const instance = read();
    return { name: instance.name ?? name, instance, warnings: findings.warnings, assumptions: findings.assumptions };
  } catch (error) {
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
