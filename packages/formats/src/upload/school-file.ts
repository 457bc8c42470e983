import type { Instance } from "@blockplan/solver";
import { readBareTable } from "../choices/bare-table.ts";
import { type ReadSettings, warnOfUnused } from "../choices/settings.ts";
import { scoreHeader } from "../choices/table.ts";
import { extensionOf, stemOf } from "../common/file-names.ts";
import { Findings, refuse } from "../common/findings.ts";
import { SHEETS as PLAN_SHEETS } from "../plan-workbook/headers.ts";
import { isFullWorkbook, readFullWorkbook } from "../school-workbook/read.ts";
import { type HeaderScore, readCsv, splitSingleColumn } from "../sheets/csv.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { decodeText } from "../sheets/text.ts";
import { readSheets } from "../sheets/xlsx/read-workbook.ts";
import type { FileKind } from "./file-kind.ts";
import { readJsonSchools } from "./json-schools.ts";
import { attemptSchool, type ReadSchool } from "./school.ts";

export interface SchoolFile {
  bytes: Uint8Array;
  fileName: string;
  kind: Exclude<FileKind, "zip">;
}

const EXTENSIONS = { csv: ["csv", "tsv", "tab", "txt", ""], xlsx: ["xlsx", "xlsm", "xltx", ""] };

/** Reads one file that is not a zip. Only JSON can hold several schools. */
export async function* readSchoolFile(
  { bytes, fileName, kind }: SchoolFile,
  settings: ReadSettings,
): AsyncGenerator<ReadSchool> {
  const name = stemOf(fileName);
  if (kind === "json") {
    yield* readJsonSchools(bytes, name, settings);
    return;
  }
  const findings = new Findings();
  if (!EXTENSIONS[kind].includes(extensionOf(fileName))) {
    findings.assume(
      `Despite its name, the file is ${kind === "csv" ? "text, so it was read as CSV" : "an xlsx workbook"}.`,
    );
  }
  if (kind === "csv") warnOfUnused(settings, ["sheets"], "a CSV file has no sheets", findings);
  const sheets =
    kind === "xlsx" ? await readSheets(bytes) : [readCsv(decodeText(bytes, findings), headerScore(settings))];
  yield attemptSchool(name, findings, () => readSpreadsheet(sheets, name, settings, findings));
}

function readSpreadsheet(sheets: Sheet[], name: string, settings: ReadSettings, findings: Findings): Instance {
  if (sheets.some((sheet) => sheet.name === PLAN_SHEETS.students)) {
    refuse("file", "This is a plan, not a school's choices. Give it after --previous, or as the second file of check.");
  }
  if (isFullWorkbook(sheets) && !settings.sheets?.length) return readFullWorkbook(sheets, name, settings, findings);
  const tables = sheets.length === 1 ? [splitSingleColumn(sheets[0], headerScore(settings))] : sheets;
  return readBareTable(tables, name, settings, findings);
}

function headerScore({ columns }: ReadSettings): HeaderScore {
  return (cells) => scoreHeader(cells, columns);
}
