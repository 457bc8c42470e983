import * as fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { normalised, planOf, resultFile, SMALL_MOVES, smallPlan, smallSchool } from "../support/plans.ts";

const rowsOf = (sheets, name) => sheets.find((sheet) => sheet.name === name).rows;

test("the workbook shows the board, the students, the class lists and the unmet requests", async () => {
  const sheets = await readSheets(await resultFile("plan.xlsx"));
  expect(rowsOf(sheets, "Summary")[3]).toEqual(["Requests granted: 5 of 6 (83.3%)"]);
  expect(rowsOf(sheets, "Block board")).toEqual([
    ["Mon", "Tue", "Wed"],
    ["Drama-1 (2/2)", "Drama-2 (1/2)", "Lab-1 (2/28)"],
    ["", "Lab-1 (2/28)"],
  ]);
  expect(rowsOf(sheets, "Class blocks").slice(3, 5)).toEqual([
    ["Lab-1", "Tue", "Wed", "Lab", "AB", "2", "28"],
    ["Drama-3", "", "", "Drama", "", "", "2"],
  ]);
  expect(rowsOf(sheets, "Students by block").slice(0, 2)).toEqual([
    ["Student", "Name", "Form", "Mon", "Tue", "Wed", "Asked for", "Missing as planned", "Notes"],
    ["001", "Åse Møller", "2a", "Drama-1", "Lab-1", "Lab-1", "Drama, Lab"],
  ]);
  expect(rowsOf(sheets, "Class lists").at(-1)).toEqual(["Lab-1", "Lab", "Tue + Wed", "004", "Dana Weiß", "2b"]);
  expect(rowsOf(sheets, "Unmet requests")[1].join("|")).toMatch(/^005\|Eli Ross\|2b\|Latin\|Not running\|\|Latin is/);
});

test("a re-plan's workbook says who moved", async () => {
  const moves = [{ student: "002", course: "Drama", from: null, to: { class: "Drama-1", blocks: ["Mon"] } }];
  const sheets = await readSheets(await resultFile("plan.xlsx", smallSchool(), smallPlan({ moves })));
  expect(rowsOf(sheets, "Who moved")[1]).toEqual(["002", "Ben Okafor", "2a", "Drama", "No seat", "Drama-1 (Mon)"]);
});

test("a re-plan's workbook says who left and who joined each class, a cancelled one too", async () => {
  const sheets = await readSheets(await resultFile("plan.xlsx", smallSchool(), smallPlan({ moves: SMALL_MOVES })));
  expect(rowsOf(sheets, "Who moved by class").map((cells) => cells.join("|"))).toEqual([
    "Class|Block|Change|Student|Name|Form|From|To",
    "Chess-1|No longer runs|Left|005|Eli Ross|2b|Chess-1 (Mon)|No seat",
    "Drama-1|Mon, was Wed|Left|003|Chloé Roux|2b|Drama-1 (Wed)|Drama-2 (Tue)",
    "Drama-1|Mon, was Wed|Joined|002|Ben Okafor|2a|No seat|Drama-1 (Mon)",
    "Drama-1|Mon, was Wed|Moved with the class|001|Åse Møller|2a|Drama-1 (Wed)|Drama-1 (Mon)",
    "Drama-2|Tue|Joined|003|Chloé Roux|2b|Drama-1 (Wed)|Drama-2 (Tue)",
  ]);
});

test("every sheet has a frozen header and set widths, and text that looks like a formula stays text", async () => {
  const school = smallSchool();
  school.students[0].name = "=1+1";
  const bytes = await resultFile("plan.xlsx", school);
  const worksheets = Object.entries(unzipSync(bytes)).filter(([path]) => /worksheets\/sheet\d+\.xml$/.test(path));
  expect(worksheets).toHaveLength(10);
  for (const [, content] of worksheets) {
    expect(strFromU8(content)).toMatch(/<pane ySplit="1"[^>]*state="frozen".*<col [^>]*width=/);
    expect(strFromU8(content)).not.toContain("<f>");
  }
  expect(rowsOf(await readSheets(bytes), "Students by block")[1][1]).toBe("=1+1");
});

test("text that is too long for a cell is cut, and the plan still reads back", async () => {
  const school = smallSchool();
  school.students[0].name = "A".repeat(40_000);
  const plan = smallPlan({ warnings: ["w".repeat(40_000)] });
  const sheets = await readSheets(await resultFile("plan.xlsx", school, plan));
  expect(Math.max(...sheets.flatMap(({ rows }) => rows.flat().map((cell) => cell.length)))).toBe(32_767);
  expect(normalised(readPlanWorkbook(sheets))).toEqual(normalised(plan));
});

test("the hidden sheet holds no student's name or id", async () => {
  const hidden = (await readSheets(await resultFile("plan.xlsx"))).filter((sheet) => sheet.hidden);
  expect(hidden.map(({ name }) => name)).toEqual(["Fingerprints"]);
  expect(hidden[0].rows[1][0]).toMatch(/^([\da-z]{6,10} ?)+$/);
});

const AWKWARD = [
  ...[
    "7",
    "007",
    "1e3",
    "=A1",
    "TRUE",
    "a",
    "A",
    " a",
    "a ",
    '"a"',
    "a\nb",
    "a\rb",
    "\0",
    "a\u00a0",
    "\ud800",
    "\ufffd",
  ],
  ...["constructor", "__proto__", "_x0041_", "_x005F_x0041_", "Name", "notes", "Student", "Class", "Block", "x (1/2)"],
  ...["é", "e\u0301", "a + b", "a, b", "<&>", "#N/A"],
];
const anyText = fc.oneof(fc.constantFrom(...AWKWARD), fc.string({ unit: "binary", minLength: 1, maxLength: 6 }));
const ids = (minLength, maxLength) => fc.uniqueArray(anyText, { minLength, maxLength });

/** A school with awkward text everywhere, and a plan in which no student is in two places at once. */
const anyResult = fc
  .tuple(ids(1, 4), ids(0, 5), ids(0, 5), ids(16, 16))
  .chain(([blocks, classIds, studentIds, texts]) => {
    const placements = classIds.map((id) =>
      fc.record({ id: fc.constant(id), blocks: fc.subarray(blocks), students: fc.subarray(studentIds) }),
    );
    return fc.tuple(...placements).map((drafts) => {
      const classes = [];
      for (const draft of drafts.filter((each) => each.blocks.length > 0)) {
        const rivals = classes.filter((other) => other.blocks.some((block) => draft.blocks.includes(block)));
        const students = draft.students.filter((id) => !rivals.some((rival) => rival.students.includes(id)));
        classes.push({ ...draft, course: draft.id, students });
      }
      const unused = [...texts];
      const text = () => unused.pop();
      const instance = {
        version: 1,
        name: text(),
        blocks,
        courses: drafts.map(({ id, blocks: placed }) => ({
          id,
          span: placed.length || 1,
          teacher: text(),
          classes: [{ id }],
        })),
        students: studentIds.map((id) => ({ id, name: text(), form: text(), requests: classIds })),
      };
      return { instance, plan: planOf(instance, classes) };
    });
  });

test("any plan comes back from its workbook unchanged, whatever its ids look like", async () => {
  await fc.assert(
    fc.asyncProperty(anyResult, async ({ instance, plan }) => {
      const sheets = await readSheets(await resultFile("plan.xlsx", instance, plan));
      expect(normalised(readPlanWorkbook(sheets))).toEqual(normalised(plan));
    }),
    { seed: 1, numRuns: 150 },
  );
});
