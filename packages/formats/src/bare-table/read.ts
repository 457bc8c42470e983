import { InputError } from "@blockplan/solver";
import { chooseSheets, headsChoices, openTable } from "../choices/choose-tables.ts";
import type { Reading as School } from "../choices/read-with.ts";
import type { ReadSettings } from "../choices/settings.ts";
import { Findings } from "../common/findings.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { VERDICT } from "./evidence.ts";
import { offer, type RivalReading, UnclearTableError } from "./offers.ts";
import { openReading } from "./open.ts";
import { previewOf, type TableReading } from "./preview.ts";
import type { Reading } from "./reading.ts";
import { namesStudents, weighReadings } from "./readings.ts";
import { toSchool } from "./school.ts";
import { judge } from "./verdict.ts";

export interface BareSchool extends School {
  reading?: TableReading;
  rivals?: RivalReading[];
}

/** Reads a school from nothing but its students' choices. Whatever else an instance needs is assumed, and stated. */
export function readBareTable(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
): BareSchool {
  const reread = (other: ReadSettings): School => readByContent(sheets, name, other, new Findings(), () => []);
  return readByContent(sheets, name, settings, findings, (rivals) => offer(rivals, settings, reread));
}

/** As the plans that do not record `byContent` had their table read: by its headers, without ranks or fairness. */
export function readByHeaders(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
): BareSchool {
  const named = settings.columns ?? {};
  const chosen = chooseSheets(sheets, settings, (sheet) => Number(headsChoices(sheet, named)), findings);
  const tables = chosen.map((sheet) => openTable(sheet, named));
  const school = toSchool(tables, name, settings, findings);
  return { ...school, reading: previewOf(tables, school.instance) };
}

function readByContent(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
  offersFor: (rivals: readonly Reading[]) => RivalReading[],
): BareSchool {
  const named = settings.columns ?? {};
  const chosen = chooseSheets(sheets, settings, (sheet) => fitOf(sheet, settings), findings);
  const verdicts = chosen.map((sheet) => judge(weighReadings(sheet, settings), named));
  const tables = verdicts.map((verdict) => {
    if ("winner" in verdict) return openReading(verdict.winner, named, findings);
    throw new UnclearTableError(verdict.place, verdict.doubt, offersFor(verdict.rivals));
  });
  const school = toSchool(tables, name, settings, findings);
  return { ...school, reading: previewOf(tables, school.instance), rivals: offersFor(verdicts[0].rivals) };
}

/** A sheet whose headers say that it holds choices goes before one whose values only look so, and that before a doubtful one. */
function fitOf(sheet: Sheet, settings: ReadSettings): number {
  try {
    const weighed = weighReadings(sheet, settings);
    const verdict = judge(weighed, settings.columns ?? {});
    const [best] = weighed.readings;
    if (!best || best.score < VERDICT.least) return 0;
    return headsChoices(sheet, settings.columns ?? {}) ? 3 : "winner" in verdict && namesStudents(best) ? 2 : 1;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}
