import { type Plan, parsePrevious, planSchema, type Timetable } from "@blockplan/solver";
import { settingsSchema } from "../choices/settings.ts";
import { refuse } from "../common/findings.ts";
import { parseJson } from "../common/json.ts";
import { readPlanWorkbook } from "../plan-workbook/read.ts";
import { isProject, parseProject } from "../project/project-file.ts";
import { decodeText } from "../sheets/text.ts";
import { readSheets } from "../sheets/xlsx/read-workbook.ts";
import { kindOf } from "./file-kind.ts";

/** All that is read back from a result file. */
export interface SavedPlan extends Pick<Plan, "readWith" | "plannerNotes"> {
  fileName: string;
  /** With who was waiting, as far as the file tells. */
  timetable: Timetable;
  warnings: string[];
}

const readWithSchema = planSchema.shape.readWith.refine(
  (value) => settingsSchema.strip().safeParse(value ?? {}).success,
);

/**
 * Reads a plan to check or to re-plan from: a `plan.json`, or a `plan.xlsx` that may have been edited. It gives
 * the classes, and the waiting lists if the plan has any.
 *
 * @example
 * const previous = await readTimetable(await readFile("out/plan.xlsx"), "plan.xlsx");
 * @throws InputError when the file is no plan.
 */
export async function readTimetable(bytes: Uint8Array, fileName: string): Promise<Timetable> {
  const { unmet: _, ...timetable } = (await readSavedPlan(bytes, fileName)).timetable;
  return timetable;
}

/** As `readTimetable`, with what the plan carries besides. Damage to that is warned of, since the plan is still good. */
export async function readSavedPlan(bytes: Uint8Array, fileName: string): Promise<SavedPlan> {
  const content = await readContent(bytes, fileName);
  const readWith = readWithSchema.safeParse(content.readWith);
  const notes = planSchema.shape.plannerNotes.safeParse(content.plannerNotes);
  const warnings = [
    ...(readWith.success
      ? []
      : [
          `${fileName}: Its record of how the table was read is damaged, and was not used. Give the flags or settings again.`,
        ]),
    ...(notes.success
      ? []
      : [`${fileName}: "plannerNotes" is damaged, so no notes are carried over. Use plan.xlsx instead.`]),
  ];
  const { classes, waiting = [], unmet = [] } = content;
  return {
    fileName,
    timetable: { classes, ...(waiting.length > 0 && { waiting }), ...(unmet.length > 0 && { unmet }) },
    readWith: readWith.data,
    plannerNotes: notes.data,
    warnings,
  };
}

async function readContent(
  bytes: Uint8Array,
  fileName: string,
): Promise<Timetable & { readWith?: unknown; plannerNotes?: unknown }> {
  const kind = kindOf(bytes, fileName);
  if (kind === "xlsx") return readPlanWorkbook(await readSheets(bytes));
  if (kind !== "json") refuse("file", "This is not a plan. Give the plan.json or the plan.xlsx of an earlier result.");
  const value = parseJson(decodeText(bytes));
  const timetable = parsePrevious(isProject(value) ? planOfProject(value) : value);
  const { readWith, plannerNotes } = value as Record<string, unknown>;
  return { ...timetable, readWith, plannerNotes };
}

function planOfProject(value: unknown): Timetable {
  return (
    parseProject(value).working.plan ??
    refuse("file", "This project has no plan yet. Make one in the app, and save again.")
  );
}
