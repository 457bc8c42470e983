import { type Instance, type Plan, resolveSchool } from "@blockplan/solver";
import { writeClassLists } from "./hand-outs/class-lists.ts";
import { formatDay, today } from "./hand-outs/date.ts";
import { writeSeats } from "./hand-outs/seats-csv.ts";
import { writeSlips } from "./hand-outs/slips.ts";
import { writeFormLists, writeTeacherLists } from "./hand-outs/staff-lists.ts";
import { viewPlan } from "./plan-view/plan-view.ts";
import { writePlanWorkbook } from "./plan-workbook/write.ts";
import { writeReport } from "./report/page.ts";

export const PLAN_FILE_NAMES = ["plan.json", "plan.xlsx", "report.html"] as const;
export const HAND_OUT_NAMES = ["slips.html", "class-lists.html", "seats.csv"] as const;

type PlanFileName = (typeof PLAN_FILE_NAMES)[number];
type AnyName = PlanFileName | (typeof HAND_OUT_NAMES)[number];

export interface ResultFile<Name extends string = PlanFileName> {
  name: Name;
  contentType: string;
  bytes: Uint8Array;
}

export interface ResultOptions {
  /** Also make `slips.html`, `class-lists.html` and `seats.csv`. They follow the three files. */
  handOuts?: boolean;
  /** The day on the slips and class lists, as YYYY-MM-DD. By default it is today. No other file depends on it. */
  date?: string;
}

const HTML = "text/html; charset=utf-8";
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const SECONDS_PER_STUDENT = 60e-6;
const SECONDS_PER_REQUEST = 30e-6;
/** An unmet request is explained in several places, with what its student could join. */
const SECONDS_PER_UNMET_REQUEST = 60e-6;

/** About how long `writeResultFiles` takes with the hand-outs, for a caller who must leave time for it. */
export function writingSeconds(instance: Instance): number {
  const { students, courses } = resolveSchool(instance);
  return courses.reduce((seconds, { demand, classes }) => {
    const seats = classes.reduce((sum, { maxSize }) => sum + maxSize, 0);
    return seconds + SECONDS_PER_REQUEST * demand + SECONDS_PER_UNMET_REQUEST * Math.max(0, demand - seats);
  }, SECONDS_PER_STUDENT * students.length);
}

/**
 * Makes the planner's three files and, if asked, the hand-outs. `plan` must be a valid plan for `instance`.
 *
 * @throws InputError when `date` is no day of the calendar.
 * @example
 * const files = await writeResultFiles(instance, plan, { handOuts: true, date: "2027-03-01" });
 */
export function writeResultFiles(
  instance: Instance,
  plan: Plan,
  options: ResultOptions,
): Promise<ResultFile<AnyName>[]>;
/**
 * Makes the three files that a planner is given. `plan` must be a valid plan for `instance`.
 *
 * @example
 * const plan = await solve(instance, { seconds: 10 });
 * for (const { name, bytes } of await writeResultFiles(instance, plan)) await writeFile(name, bytes);
 */
// A caller may have a case for each name, so more names come only on request. `ReturnType` sees the last signature.
export function writeResultFiles(instance: Instance, plan: Plan): Promise<ResultFile[]>;
export async function writeResultFiles(
  instance: Instance,
  plan: Plan,
  { handOuts = false, date = today() }: ResultOptions = {},
): Promise<ResultFile<AnyName>[]> {
  const day = formatDay(date);
  const view = viewPlan(instance, plan);
  const files: ResultFile<AnyName>[] = [
    textFile("plan.json", "application/json", `${JSON.stringify(plan, null, 2)}\n`),
    { name: "plan.xlsx", contentType: XLSX, bytes: writePlanWorkbook(view) },
    textFile("report.html", HTML, await writeReport(view)),
  ];
  if (!handOuts) return files;
  return [
    ...files,
    textFile("slips.html", HTML, await writeSlips(view, day)),
    textFile("class-lists.html", HTML, await writeClassLists(view, day)),
    textFile("seats.csv", "text/csv; charset=utf-8", writeSeats(view)),
  ];
}

/** Makes a page of lists for the forms, and one for the teachers, where the school has them. */
export async function writeStaffLists(
  instance: Instance,
  plan: Plan,
  date = today(),
): Promise<ResultFile<"form-lists.html" | "teacher-lists.html">[]> {
  const day = formatDay(date);
  const view = viewPlan(instance, plan);
  const hasForms = view.students.some(({ student }) => student.form);
  return [
    ...(hasForms ? [textFile("form-lists.html", HTML, await writeFormLists(view, day))] : []),
    ...(view.teachers.length > 0 ? [textFile("teacher-lists.html", HTML, await writeTeacherLists(view, day))] : []),
  ];
}

function textFile<Name extends string>(name: Name, contentType: string, text: string): ResultFile<Name> {
  return { name, contentType, bytes: new TextEncoder().encode(text) };
}
