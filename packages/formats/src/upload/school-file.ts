import { readBareTable } from "../choices/bare-table.ts";
import type { Reading } from "../choices/read-with.ts";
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
import { withRemembered } from "./remembered.ts";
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
  const read = (wanted: ReadSettings): ReadSchool => {
    const findings = new Findings();
    if (!EXTENSIONS[kind].includes(extensionOf(fileName))) {
      findings.assume(
        `Despite its name, the file is ${workbook ? "an xlsx workbook" : "text, so it was read as CSV"}.`,
      );
    }
    if (!workbook) warnOfUnused(wanted, ["sheets"], "a CSV file has no sheets", findings);
    const sheets = workbook ?? [readCsv(decodeText(bytes, findings), headerScore(wanted))];
    return attemptSchool(name, findings, () => readSpreadsheet(sheets, name, wanted, findings));
  };
  yield withRemembered(read(settings), { settings, isFull: isFullWorkbook(workbook ?? []), read });
}

function readSpreadsheet(sheets: Sheet[], name: string, settings: ReadSettings, findings: Findings): Reading {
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
