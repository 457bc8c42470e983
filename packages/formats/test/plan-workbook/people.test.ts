import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSavedPlan, readTimetable } from "../../src/index.ts";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { drawnPlan, drawnSchool } from "../support/drawn-plan.ts";
import { resultFile, smallPlan, smallSchool } from "../support/plans.ts";

const pairsOf = (unmet) => unmet.map(({ student, course }) => `${student} ${course}`).sort();

async function workbook(changes = {}) {
  const sheets = await readSheets(await resultFile("plan.xlsx", drawnSchool(), drawnPlan(changes)));
  return { sheets, rowsOf: (name) => sheets.find((sheet) => sheet.name === name).rows };
}

describe("the workbook", () => {
  test("shows each student's choices beside their classes, and refuses an edit to them that would be lost", async () => {
    const { sheets, rowsOf } = await workbook();
    const rows = rowsOf("Students by block");
    expect(rows.slice(0, 4).map((row) => row.slice(3).join("|"))).toEqual([
      "Mon|Tue|Asked for|Missing as planned|Pinned to|Notes",
      "Art-1|Music-1|1st Art, 2nd Music||Art-1",
      "Art-1||1st Art. Reserves: Latin",
      "Film-1|Music-1|1st Art (or else Film), 2nd Music|Art",
    ]);
    rows[2][5] = "1st Film";
    expect(() => readPlanWorkbook(sheets)).toThrow('row 3, column F: "Asked for" of "S2" was changed');
  });

  test("lists the students to follow up, the most pressing first, with what they could join", async () => {
    const { rowsOf } = await workbook();
    expect(rowsOf("Follow up").map(([id, , , ...rest]) => [id, ...rest].join("|"))).toEqual([
      "Student|Outcome|Did not get|Could join",
      "S6|No class at all|Latin|Mon: Film-1 (2 free). Tue: Music-1 (1 free)",
      "S5|Missing several|Latin, Music|Nothing is open to them in Tue",
      "S3|Missing one|Art (by lot)|No free block",
      "S4|Missing one|Art (by lot)|Mon: Film-1 (2 free)",
      "S7|Chose nothing||Mon: Film-1 (2 free). Tue: Music-1 (1 free)",
    ]);
  });

  test("does not claim that nothing has room when an older plan does not say", async () => {
    const { rowsOf } = await workbook({ openings: undefined, outcomes: undefined });
    expect(rowsOf("Follow up").join()).not.toMatch(/Could join|Nothing is open|No free block/);
    expect(rowsOf("Summary")[2][0]).toContain("Chose nothing: 1");
  });

  test("keeps points and the seed off the first sheet, and says when time cut the what-ifs short", async () => {
    const { rowsOf } = await workbook({ whatIfsCutShort: true });
    expect(rowsOf("Summary").join()).not.toMatch(/point|score|seed/i);
    expect(rowsOf("What if and score").join()).toMatch(/Time ran out.*Fairness.*,1,-50.*seed 7/);
    expect((await workbook()).rowsOf("What if and score").join()).not.toContain("Time ran out");
  });
});

describe("who was waiting", () => {
  test.each(["plan.json", "plan.xlsx"])("is read back from %s", async (name) => {
    const { waiting, unmet } = drawnPlan();
    const bytes = await resultFile(name, drawnSchool(), drawnPlan());
    const { timetable } = await readSavedPlan(bytes, name);
    expect(timetable.waiting).toEqual(waiting);
    expect(pairsOf(timetable.unmet)).toEqual(pairsOf(unmet));
    expect(await readTimetable(bytes, name)).toStrictEqual({ classes: timetable.classes, waiting });
  });

  test.each(["plan.json", "plan.xlsx"])("adds nothing to the timetable of a %s without waiting lists", async (name) => {
    const bytes = await resultFile(name, smallSchool(), smallPlan({ waiting: [] }));
    expect(Object.keys(await readTimetable(bytes, name))).toEqual(["classes"]);
  });

  test.each(["plan.json", "plan.xlsx"])("is told by the unmet requests in a %s of the first release", async (name) => {
    const stored = (file) =>
      readFileSync(new URL(`../../../../test/compatibility/fixtures/v1/${file}`, import.meta.url));
    const { unmet } = JSON.parse(stored("plan.json"));
    expect(unmet).not.toEqual([]);
    expect(pairsOf((await readSavedPlan(stored(name), name)).timetable.unmet)).toEqual(pairsOf(unmet));
  });

  test("keeps its order when the sheet is sorted", async () => {
    const { sheets, rowsOf } = await workbook();
    const rows = rowsOf("Waiting lists");
    rows.push(...rows.splice(1).reverse());
    expect(readPlanWorkbook(sheets).waiting).toEqual(drawnPlan().waiting);
  });

  test.each([
    [1, "next", 'row 3, column B: "next" is no place on a list'],
    [2, "S4", 'row 3, column C: "S4" waits for "Art" twice'],
    [0, "", "row 3, column A: This row needs a course and a student"],
  ])("is refused when column %i of the waiting list says %j", async (column, text, problem) => {
    const { sheets, rowsOf } = await workbook();
    rowsOf("Waiting lists")[2][column] = text;
    expect(() => readPlanWorkbook(sheets)).toThrow(`sheet "Waiting lists", ${problem}`);
  });

  test("is no reason to refuse a workbook whose unmet requests were scribbled over", async () => {
    const { sheets, rowsOf } = await workbook();
    rowsOf("Unmet requests").unshift(["Ring", "these"]);
    rowsOf("Unmet requests").push(["", "done"]);
    expect(readPlanWorkbook(sheets).unmet).toHaveLength(5);
  });
});
