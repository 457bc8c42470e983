import { type Findings, quote, refuse } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import { placeOf, type Sheet } from "../sheets/sheet.ts";
import { chooseTables } from "./choose-tables.ts";
import { assumeBlocks, assumeMaxSize, blockNames } from "./defaults.ts";
import { countRequests, type Entry, mostRequests, readChoiceTable } from "./entries.ts";
import { Origins } from "./origins.ts";
import { assertStudentCount, formKey } from "./people.ts";
import { type Reading, recordSettings } from "./read-with.ts";
import { courseOfColumn } from "./row-choices.ts";
import { type ReadSettings, settingName } from "./settings.ts";
import { commonestSpellings, discoverCourses } from "./spellings.ts";
import { toStudents } from "./students.ts";

/** Reads a school from nothing but its students' choices. Whatever else an instance needs is assumed, and stated. */
export function readBareTable(
  sheets: readonly Sheet[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
): Reading {
  const tables = chooseTables(sheets, settings, findings);
  const entries = tables.flatMap((table) => readChoiceTable(table, findings));
  findings.throwIfRejected();
  assertStudentCount(entries.length, "file");
  if (entries.every(({ choices }) => choices.length === 0)) {
    refuse(
      placeOf(tables[0].table.sheet, tables[0].table.headerRow),
      "No student under this header has chosen a course.",
    );
  }
  warnOfIdle(entries, findings);
  unifyForms(entries, findings);

  const offered = tables.flatMap(({ columns }) => columns.tick.map(courseOfColumn));
  const { ids: courses, courseOf } = discoverCourses(entries, offered, findings);
  splitFullRankings(entries, courses.length, settings, findings);

  const blocks = assumeBlocks(settings, mostRequests(entries), findings);
  const size = assumeMaxSize(settings, findings);
  const origins = new Origins();
  const students = toStudents(entries, { courseOf, blocks: new Names(blocks), origins, findings });
  findings.throwIfRejected();
  const instance = origins.validate(
    { version: 1, name, blocks, courses: courses.map((id) => ({ id, ...size })), students },
    name,
  );
  return {
    instance,
    readWith: recordSettings(
      // An assumed number of blocks follows the choices, and a published block must not vanish when they change.
      { ...settings, blocks: settings.blocks ?? blocks.length },
      tables.map(({ table }) => table),
    ),
  };
}

function warnOfIdle(entries: readonly Entry[], findings: Findings): void {
  for (const { id, name, sheet, row, choices } of entries) {
    if (choices.length > 0) continue;
    const message = `${quote(id ?? name ?? "")} was read as a student who has chosen nothing.`;
    findings.warn("students without choices", placeOf(sheet, row), message);
  }
}

function unifyForms(entries: Entry[], findings: Findings): void {
  const spellings = commonestSpellings(
    entries.flatMap(({ form }) => form ?? []),
    formKey,
  );
  for (const [spelling, form] of spellings) {
    if (spelling !== form) findings.assume(`${quote(spelling)} is the form ${quote(form)}.`);
  }
  for (const entry of entries) entry.form &&= spellings.get(entry.form);
}

/** When everyone puts all the courses in order, the table does not say how many of them a student takes. */
function splitFullRankings(entries: Entry[], courseCount: number, { blocks }: ReadSettings, findings: Findings): void {
  const ranking = entries.filter((entry) => countRequests(entry) === courseCount);
  const orders = new Set(ranking.slice(0, 100).map(({ choices }) => choices.map(({ course }) => course).join()));
  if (courseCount < 4 || ranking.length < Math.max(5, 0.8 * entries.length) || orders.size === 1) return;
  if (blocks === undefined) {
    const message = `The students rank all ${courseCount} courses, so it is unclear how many each should take.`;
    refuse(placeOf(ranking[0].sheet, ranking[0].row), `${message} Say so with ${settingName("blocks")}.`);
  }
  const taken = blockNames(blocks).length;
  if (taken >= courseCount) return;
  findings.assume(`The students rank all courses. The first ${taken} are their requests, and the others reserves.`);
  for (const { choices } of entries) for (const choice of choices.slice(taken)) choice.isReserve = true;
}
