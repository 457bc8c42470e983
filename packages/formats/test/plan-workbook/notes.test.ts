import { expect, test } from "vitest";
import { carryOver } from "../../src/index.ts";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { resultFile, smallPlan, smallSchool } from "../support/plans.ts";

const PRESENT = [
  { about: "student", id: "002", text: "=Rang home\ntwice" },
  { about: "class", id: "Drama-1", text: "Room 4" },
  { about: "class", id: "Drama-3", text: "Closed for now" },
];
const GONE = [
  { about: "student", id: "099", text: "May come back" },
  { about: "class", id: "Chess-1", text: "Boards are in the cellar" },
];

async function workbookWith(plannerNotes, school = smallSchool()) {
  const plan = carryOver(school, smallPlan(), { plannerNotes });
  const sheets = await readSheets(await resultFile("plan.xlsx", school, plan));
  return { plan, sheets, rowsOf: (name) => sheets.find((sheet) => sheet.name === name)?.rows };
}

test("notes stand in the rows of their students and classes, open or closed, and are read back", async () => {
  const { plan, sheets, rowsOf } = await workbookWith(PRESENT);
  expect(rowsOf("Students by block")[2]).toEqual([
    "002",
    "Ben Okafor",
    "2a",
    "Drama-1",
    "",
    "",
    "Drama",
    "",
    PRESENT[0].text,
  ]);
  expect(rowsOf("Left-over notes")).toBeUndefined();
  expect(plan.warnings).toEqual([]);
  expect(readPlanWorkbook(sheets).plannerNotes).toEqual(PRESENT);
});

test("a note whose student or class is gone is kept on a sheet, with a warning that does not quote it", async () => {
  const { plan, sheets, rowsOf } = await workbookWith([...PRESENT, ...GONE]);
  expect(rowsOf("Left-over notes").slice(1)).toEqual([
    ["099", "", "May come back"],
    ["", "Chess-1", "Boards are in the cellar"],
  ]);
  expect(plan.warnings).toEqual([expect.stringMatching(/2 notes .*student "099", class "Chess-1".*"Left-over notes"/)]);
  expect(plan.warnings[0]).not.toMatch(/come back|cellar/);
  expect(readPlanWorkbook(sheets).plannerNotes).toEqual([...PRESENT, ...GONE]);
});

test("a student who comes back gets the old note, under any new one", async () => {
  const school = smallSchool();
  school.students.push({ id: "099", requests: [] });
  const { rowsOf } = await workbookWith([{ ...GONE[0], text: "Is back" }, GONE[0]], school);
  expect(rowsOf("Students by block")[1].at(-1)).toBe("Is back\nMay come back");
});

test("a left-over note that has lost its id is refused, not dropped", async () => {
  const { sheets, rowsOf } = await workbookWith(GONE);
  rowsOf("Left-over notes")[1][0] = "";
  expect(() => readPlanWorkbook(sheets)).toThrow(
    'sheet "Left-over notes", row 2, column C: This note names no student',
  );
});
