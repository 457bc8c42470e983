import { hintOf } from "../bare-table/header-words.ts";
import { type BareSchool, readBareTable, readByHeaders } from "../bare-table/read.ts";
import { type ReadSettings, warnOfUnused } from "../choices/settings.ts";
import { scoreHeader } from "../choices/table.ts";
import { extensionOf, stemOf } from "../common/file-names.ts";
import { Findings, refuse } from "../common/findings.ts";
import { SHEETS as PLAN_SHEETS } from "../plan-workbook/headers.ts";
import { isFullWorkbook, readFullWorkbook } from "../school-workbook/read.ts";
import { type HeaderScore, readCsv, splitSingleColumn } from "../sheets/csv.ts";
import { encodingCalled } from "../sheets/encodings.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { decodeText } from "../sheets/text.ts";
import { readSheets } from "../sheets/xlsx/read-workbook.ts";
import type { FileKind } from "./file-kind.ts";
import { readJsonSchools } from "./json-schools.ts";
import { type ForPlan, readOrError, withRemembered } from "./remembered.ts";
import { attemptSchool, type OpenedSchool, type ReadSchool } from "./school.ts";

export interface SchoolFile {
  bytes: Uint8Array;
  fileName: string;
  kind: Exclude<FileKind, "zip">;
}

const EXTENSIONS = { csv: ["csv", "tsv", "tab", "txt", ""], xlsx: ["xlsx", "xlsm", "xltx", ""] };

/** Opens one file that is not a zip. Only JSON can hold several schools. */
export async function* openSchoolFile(file: SchoolFile, settings: ReadSettings): AsyncGenerator<OpenedSchool> {
  const { bytes, fileName, kind } = file;
  const name = stemOf(fileName);
  if (kind === "json") {
    for (const school of readJsonSchools(bytes, name, settings)) {
      yield withRemembered(school, { settings, isFull: true, read: () => school });
    }
    return;
  }
  const workbook = kind === "xlsx" ? await readSheets(bytes) : undefined;
  const read = (wanted: ReadSettings, forPlan: ForPlan = {}): ReadSchool => {
    const findings = new Findings();
    if (!EXTENSIONS[kind].includes(extensionOf(fileName))) {
      findings.assume(
        `Despite its name, the file is ${workbook ? "an xlsx workbook" : "text, so it was read as CSV"}.`,
      );
    }
    if (workbook) warnOfUnused(wanted, ["encoding"], "a workbook states its own", findings);
    else warnOfUnused(wanted, ["sheets"], "a CSV file has no sheets", findings);
    const used = workbook ? { ...wanted, encoding: undefined } : wanted;
    const codePage = used.encoding ? encodingCalled(used.encoding) : forPlan.byHeaders ? "windows-1252" : undefined;
    const sheets = workbook ?? [readCsv(decodeText(bytes, findings, codePage), headerScore(used))];
    return attemptSchool(name, findings, () => readSpreadsheet(sheets, name, used, forPlan, findings));
  };
  const source = { settings, isFull: isFullWorkbook(workbook ?? []), read };
  yield withRemembered(readOrError(name, source), source);
}

function readSpreadsheet(
  sheets: Sheet[],
  name: string,
  settings: ReadSettings,
  { byHeaders, published }: ForPlan,
  findings: Findings,
): BareSchool {
  if (sheets.some((sheet) => sheet.name === PLAN_SHEETS.students)) {
    refuse("file", "This is a plan, not a school's choices. Give it after --previous, or as the second file of check.");
  }
  if (isFullWorkbook(sheets) && !settings.sheets?.length) {
    warnOfUnused(settings, ["take", "unranked", "marks"], "a full workbook states its school in full", findings);
    return readFullWorkbook(sheets, name, settings, findings, published);
  }
  const tables = sheets.length === 1 ? [splitSingleColumn(sheets[0], headerScore(settings))] : sheets;
  return (byHeaders ? readByHeaders : readBareTable)(tables, name, settings, findings);
}

export function headerScore({ columns }: ReadSettings): HeaderScore {
  return (cells) => scoreHeader(cells, columns, hintOf);
}
