import {
  type Glance,
  glanceAt,
  type OpenedSchool,
  openUpload,
  type Project,
  type ReadSchool,
  type ReadSettings,
  type RivalReading,
  readSavedPlan,
  type SavedPlan,
} from "@blockplan/formats";
import { InputError, type InputProblem } from "@blockplan/solver";
import { setRanked } from "../school/ranks.ts";
import { type ShownTable, tablesOfRefusal } from "./shown-tables.ts";

/** A file, and what the planner has said about how to read it. */
export interface Source {
  fileName: string;
  bytes: Uint8Array;
  settings: ReadSettings;
  /** That the order of the choices counts, though nothing in the table says so. */
  isRanked?: boolean;
  /** Which of its schools, if it has several. */
  schoolIndex?: number;
}

export type School = Pick<
  Extract<ReadSchool, { instance: unknown }>,
  "instance" | "readWith" | "warnings" | "assumptions"
>;

/** How a spreadsheet or a file of schools was understood. It has either a `school` or `problems`. */
export interface Reading {
  kind: Exclude<Glance["kind"], "project" | "plan">;
  school?: School;
  problems: readonly InputProblem[];
  rivals: RivalReading[];
  tables: ShownTable[];
  sheetNames: string[];
  schoolNames: string[];
}

export type FileContent =
  { reading: Reading } | { project: Project } | { plan: SavedPlan } | { unreadable: readonly InputProblem[] };

const NOTHING_READ = { problems: [], rivals: [], tables: [], sheetNames: [], schoolNames: [] };
const ALL_COUNT_THE_SAME = /^All requests count the same[^.]*\./;
const RANKED_AS_TOLD = "The table shows no order, but you have said that an earlier choice counts for more.";

/** @param readWith - How an earlier file of the school was read. It holds where the settings leave something open. */
export async function readFile(source: Source, readWith?: Project["readWith"]): Promise<FileContent> {
  const { bytes, fileName, settings } = source;
  try {
    const glance = await glanceAt(bytes, fileName, settings);
    if (glance.kind === "project") return { project: glance.project };
    if (glance.kind === "plan") return { plan: await readSavedPlan(bytes, fileName) };
    return { reading: await readSchool(source, glance, readWith) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { problems } = error;
    // Naming the encoding is the one thing that the planner can do about a file that has no cells to show.
    const needsEncoding = settings.encoding || problems.some(({ message }) => message.includes("--encoding"));
    return needsEncoding ? { reading: { ...NOTHING_READ, kind: "table", problems } } : { unreadable: problems };
  }
}

async function readSchool(
  { bytes, fileName, settings, isRanked, schoolIndex = 0 }: Source,
  glance: Extract<Glance, { kind: Reading["kind"] }>,
  readWith?: Project["readWith"],
): Promise<Reading> {
  const schools: OpenedSchool[] = [];
  for await (const opened of openUpload(bytes, fileName, settings)) schools.push(opened);
  const school = schools[schoolIndex].read(readWith && { fileName: "The project", readWith });
  const sheets = "sheets" in glance ? glance.sheets : [];
  const common = {
    kind: glance.kind,
    rivals: school.rivals ?? [],
    sheetNames: sheets.flatMap(({ name, rows }) => (name && rows.length > 0 ? name : [])),
    schoolNames: schools.map(({ name }) => name),
  };
  if ("error" in school) {
    const { problems } = school.error;
    return { ...common, problems, tables: tablesOfRefusal(sheets, settings, problems) };
  }
  const { instance, warnings, reading } = school;
  let { assumptions } = school;
  if (isRanked && !instance.weights?.requestRanks) {
    setRanked(instance, true);
    assumptions = assumptions.map((line) => line.replace(ALL_COUNT_THE_SAME, RANKED_AS_TOLD));
  }
  return {
    ...common,
    school: { instance, readWith: school.readWith, warnings, assumptions },
    problems: [],
    tables: reading?.tables ?? [],
  };
}
