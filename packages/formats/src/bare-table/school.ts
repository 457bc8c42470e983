import { countOf } from "@blockplan/solver";
import { assumeBlocks, assumeMaxSize, blockNames } from "../choices/defaults.ts";
import { type Entry, mostRequests, readChoiceTable } from "../choices/entries.ts";
import { Origins } from "../choices/origins.ts";
import { assertStudentCount, formKey } from "../choices/people.ts";
import { recordSettings, type Reading as School } from "../choices/read-with.ts";
import { type Choice, courseOfColumn } from "../choices/row-choices.ts";
import { type ReadSettings, settingName } from "../choices/settings.ts";
import { commonestSpellings, discoverCourses } from "../choices/spellings.ts";
import { toStudents } from "../choices/students.ts";
import { type Findings, quote, refuse } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { OpenTable } from "./open.ts";
import { assumeFairness, findOrder, keepFirst, type Order, rankEverything } from "./order.ts";
import { applyQuestions, slotOf } from "./own-reserves.ts";
import { matchBlocks, type SlotOf, separateRepeats, tieCourses } from "./slots.ts";

/** Makes one school of the tables' students. */
export function toSchool(
  tables: readonly OpenTable[],
  name: string,
  settings: ReadSettings,
  findings: Findings,
): School {
  const byContent = tables[0].questions !== undefined;
  const { entries, times } = readEntries(tables, findings);
  const slots = [...new Set(tables.flatMap(({ questions }) => [...(questions?.slotNames.values() ?? [])]))];
  const areSeparated = slots.length > 0 && separateRepeats(entries, times, findings);
  const offered = areSeparated ? [] : tables.flatMap(({ columns }) => columns.tick.map(courseOfColumn));
  const { ids, courseOf } = discoverCourses(entries, offered, findings);
  const { order, areAllEqual } = settleRequests(entries, ids.length, byContent, settings, findings);

  const blockOf = slots.length > 0 ? matchBlocks(slots, settings, findings) : new Map<string, string>();
  const known = settings.blocks ?? (slots.length > 0 ? slots : settings.take);
  const blocks = assumeBlocks({ blocks: known }, mostRequests(entries), findings);
  const size = assumeMaxSize(settings, findings);
  const named = [...times].map(([{ course }, slot]): [string, string] => [courseOf(course), blockOf.get(slot) ?? ""]);
  const courses = tieCourses(
    ids.map((id) => ({ id, ...size })),
    named,
    blocks,
  );
  const origins = new Origins();
  const students = toStudents(entries, { courseOf, blocks: new Names(blocks), origins, findings });
  findings.throwIfRejected();
  const fairness = byContent && assumeFairness(students, order, areAllEqual, findings);
  // An assumed number of blocks follows the choices, and a published block must not vanish when they change.
  const readWith = recordSettings(
    { ...settings, blocks: known ?? blocks.length },
    tables.map(({ table }) => table),
  );
  return {
    instance: origins.validate({ version: 1, name, blocks, ...fairness, courses, students }, name),
    readWith: { ...readWith, ...(byContent && { byContent }) },
  };
}

function readEntries(tables: readonly OpenTable[], findings: Findings): { entries: Entry[]; times: SlotOf } {
  const times = new Map<Choice, string>();
  const entries = tables.flatMap(({ questions, ...table }) => {
    const own = readChoiceTable(table, findings);
    for (const entry of own) {
      if (!questions) break;
      applyQuestions(entry, questions);
      for (const choice of entry.choices) {
        const slot = slotOf(entry, choice, questions);
        if (slot !== undefined) times.set(choice, slot);
      }
    }
    return own;
  });
  findings.throwIfRejected();
  assertStudentCount(entries.length, "file");
  const { sheet, headerRow } = tables[0].table;
  if (entries.every(({ choices }) => choices.length === 0)) {
    refuse(placeOf(sheet, headerRow), "No student under this header has chosen a course.");
  }
  warnOfIdle(entries, findings);
  unifyForms(entries, findings);
  return { entries, times };
}

/** Leaves each student as many requests as they can get. The later ones become reserves. */
function settleRequests(
  entries: readonly Entry[],
  courseCount: number,
  byContent: boolean,
  { blocks, take, unranked }: ReadSettings,
  findings: Findings,
): { order: Order; areAllEqual: boolean } {
  const blockCount = blocks === undefined ? undefined : blockNames(blocks).length;
  if (take && blockCount && take > blockCount) {
    refuse(
      settingName("take"),
      `A student cannot get ${take} courses in ${countOf(blockCount, "block")}. Give more blocks.`,
    );
  }
  const count = take ?? blockCount;
  const isFull = rankEverything(entries, courseCount, count !== undefined);
  const stated = byContent && !unranked ? findOrder(entries) : { requests: false, reserves: false };
  const order = isFull && !unranked ? { requests: true, reserves: true } : stated;
  // Without an order, the blocks alone keep a student to their number of courses, unless there are more of them.
  const mustSplit = order.requests || (take !== undefined && take < (blockCount ?? take));
  const isSplit = count !== undefined && mustSplit && keepFirst(entries, count);
  if (isSplit) {
    const first = count === 1 ? "first choice is their request" : `first ${count} choices are their requests`;
    findings.assume(`A student's ${first}, and the others are reserves${order.requests ? "" : " that count as much"}.`);
  }
  if (count === undefined && order.requests) {
    findings.assume(
      `A student may get all of their choices. If each gets only some, say how many with ${settingName("take")}.`,
    );
  }
  return { order, areAllEqual: isSplit && !order.requests };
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
