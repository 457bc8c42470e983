// What a file is, and what stands in it, for an app that must show a file before it can be read as a school.

import type { ReadSettings } from "../choices/settings.ts";
import { Findings } from "../common/findings.ts";
import { isObject, parseJson } from "../common/json.ts";
import { SHEETS as PLAN_SHEETS } from "../plan-workbook/headers.ts";
import type { Project } from "../project/project.ts";
import { isProject, parseProject } from "../project/project-file.ts";
import { isFullWorkbook } from "../school-workbook/read.ts";
import { readCsv, splitSingleColumn } from "../sheets/csv.ts";
import { encodingCalled } from "../sheets/encodings.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { decodeText } from "../sheets/text.ts";
import { readSheets } from "../sheets/xlsx/read-workbook.ts";
import { kindOf } from "./file-kind.ts";
import { headerScore } from "./school-file.ts";

export type Glance =
  | { kind: "project"; project: Project }
  | { kind: "plan" }
  /** A table holds only choices, and a workbook the school's rules too. */
  | { kind: "table" | "workbook"; sheets: Sheet[] }
  /** JSON or a zip, with one school or several. */
  | { kind: "schools" };

/**
 * @throws InputError when not even cells can be made out, or a project is not valid.
 * @example
 * const glance = await glanceAt(bytes, "choices.csv");
 * if ("sheets" in glance) console.table(glance.sheets[0].rows.slice(0, 5));
 */
export async function glanceAt(bytes: Uint8Array, fileName: string, settings: ReadSettings = {}): Promise<Glance> {
  const kind = kindOf(bytes, fileName);
  if (kind === "zip") return { kind: "schools" };
  if (kind === "json") {
    const value = parseJson(decodeText(bytes));
    if (isProject(value)) return { kind: "project", project: parseProject(value) };
    return { kind: isObject(value) && "classes" in value && !("courses" in value) ? "plan" : "schools" };
  }
  const score = headerScore(settings);
  const codePage = settings.encoding ? encodingCalled(settings.encoding) : undefined;
  const sheets =
    kind === "xlsx" ? await readSheets(bytes) : [readCsv(decodeText(bytes, new Findings(), codePage), score)];
  if (sheets.some(({ name }) => name === PLAN_SHEETS.students)) return { kind: "plan" };
  if (isFullWorkbook(sheets)) return { kind: "workbook", sheets };
  return { kind: "table", sheets: sheets.length === 1 ? [splitSingleColumn(sheets[0], score)] : sheets };
}
