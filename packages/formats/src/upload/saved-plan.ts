import { parseTimetable, type Timetable } from "@blockplan/solver";
import { refuse } from "../common/findings.ts";
import { parseJson } from "../common/json.ts";
import { readPlanWorkbook } from "../plan-workbook/read.ts";
import { decodeText } from "../sheets/text.ts";
import { readSheets } from "../sheets/xlsx/read-workbook.ts";
import { kindOf } from "./file-kind.ts";

/**
 * Reads a plan to check or to re-plan from: a `plan.json`, or a `plan.xlsx` that may have been edited.
 *
 * @example
 * const previous = await readTimetable(await readFile("out/plan.xlsx"), "plan.xlsx");
 * @throws InputError when the file is no plan.
 */
export async function readTimetable(bytes: Uint8Array, fileName: string): Promise<Timetable> {
  const kind = kindOf(bytes, fileName);
  if (kind === "json") return parseTimetable(parseJson(decodeText(bytes)));
  if (kind === "xlsx") return readPlanWorkbook(await readSheets(bytes));
  refuse("file", "This is not a plan. Give the plan.json or the plan.xlsx of an earlier result.");
}
