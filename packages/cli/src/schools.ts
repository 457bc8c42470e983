import { basename } from "node:path";
import {
  folderNames,
  mapSchool,
  type OpenedSchool,
  openUpload,
  type ReadSchool,
  type ReadSettings,
  type SavedPlan,
  within,
} from "@blockplan/formats";
import { findWarnings, InputError, type InputProblem, type Instance } from "@blockplan/solver";
import type { ExitCode } from "./exit-codes.ts";
import type { Outcome } from "./failure.ts";
import { readInput } from "./files.ts";
import { readPlan } from "./plans.ts";
import { SchoolsReport } from "./report.ts";
import { noticeLines, type Terminal } from "./terminal.ts";

export type ValidSchool = Extract<ReadSchool, { instance: unknown }>;

export interface SchoolFile {
  several: boolean;
  /** Read one at a time, since a zip may hold hundreds. */
  schools: AsyncIterable<OpenedSchool>;
}

/** Opens a user's file, and looks just far enough ahead to know whether it holds several schools. */
export async function openSchools(path: string, settings: ReadSettings): Promise<SchoolFile> {
  const rest = namingFile(path, openUpload(await readInput(path), basename(path), settings));
  const ahead = [await rest.next(), await rest.next()].flatMap((step) => (step.done ? [] : [step.value]));

  async function* resume(): AsyncGenerator<OpenedSchool> {
    yield* ahead;
    yield* rest;
  }
  return { several: ahead.length > 1, schools: resume() };
}

/** A command may be given three files, so each problem says which one it is in. */
async function* namingFile(path: string, schools: AsyncIterable<OpenedSchool>): AsyncGenerator<OpenedSchool, void> {
  try {
    for await (const opened of schools) {
      yield mapSchool(opened, (school) =>
        "error" in school ? { ...school, error: within(path, school.error) } : school,
      );
    }
  } catch (error) {
    throw within(path, error);
  }
}

/** Does the work for each school, and reports it. `subfolder` holds that school's files, and is "" for an only school. */
export async function forEachSchool(
  { several, schools }: SchoolFile,
  terminal: Terminal,
  work: (school: OpenedSchool, subfolder: string) => Promise<Outcome>,
): Promise<ExitCode> {
  const folderOf = folderNames();
  const report = new SchoolsReport(terminal, several);
  for await (const school of schools) {
    // Named even when it is unreadable, so that mending one school never renames another's folder.
    const subfolder = several ? folderOf(school.name) : "";
    await report.add(school.name, () => work(school, subfolder));
  }
  return report.finish();
}

/** Reads a school's plans, and the school as the first of them remembers that remembers anything. */
export async function readWithPlans(
  opened: OpenedSchool,
  paths: readonly (string | undefined)[],
): Promise<{ school: ValidSchool; plans: (SavedPlan | undefined)[] }> {
  const plans = await Promise.all(paths.map((path) => (path ? readPlan(path) : undefined))).catch((error) => {
    // A school that was refused last time has no plan, and its own fault is the one to mend.
    const plain = opened.read();
    throw "error" in plain && error instanceof InputError
      ? new InputError([...plain.error.problems, ...error.problems])
      : error;
  });
  const remembering = plans.find((plan) => plan?.readWith) ?? plans.find(Boolean);
  const classes = plans.flatMap((plan) => plan?.timetable.classes ?? []);
  const school = opened.read(remembering && { ...remembering, timetable: { classes } });
  if ("error" in school) throw school.error;
  const warnings = [...plans.flatMap((plan) => plan?.warnings ?? []), ...school.warnings];
  return { school: { ...school, warnings }, plans };
}

/** Every school of the file, or an error with the problems of them all: a copy must not quietly lack a school. */
export async function readInstances(path: string, settings: ReadSettings, terminal: Terminal): Promise<Instance[]> {
  const { several, schools } = await openSchools(path, settings);
  const instances: Instance[] = [];
  const problems: InputProblem[] = [];
  for await (const opened of schools) {
    const school = opened.read();
    if ("error" in school) {
      problems.push(...school.error.problems);
    } else {
      terminal.tell(noticeLines(school, { school: several ? school.name : undefined }));
      instances.push(school.instance);
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return instances;
}

/** What the reader doubted, and what is legal but probably unintended. */
export function warningsOf(school: ValidSchool): string[] {
  return [...school.warnings, ...findWarnings(school.instance)];
}
