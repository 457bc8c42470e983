import { checkPlan } from "@blockplan/solver";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readTimetable } from "../../src/index.ts";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { addressOf } from "../../src/sheets/sheet.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { problemsOf, reverseColumns, reverseRows, withEdits } from "../support/edits.ts";
import { normalised, planOf, resultFile, smallSchool } from "../support/plans.ts";
import { wholePlan, wholeSchool } from "../support/whole-plan.ts";

const CLASSES = "Class blocks";

const written = await readSheets(await resultFile("plan.xlsx", wholeSchool(), wholePlan()));
const rowsOf = (name) => written.find((sheet) => sheet.name === name).rows;
const linesOf = (name) => rowsOf(name).map((cells) => cells.join("|"));
const edited = (edits) => withEdits(written, edits);
const teachersOf = ({ classes }) =>
  Object.fromEntries(classes.flatMap(({ id, teacher }) => (teacher === undefined ? [] : [[id, teacher]])));

describe("the workbook shows", () => {
  test("the board by term, with no free seat in a full lesson", () => {
    expect(linesOf("Block board")).toEqual([
      "1A (Autumn)|1B (Autumn)|2A (Spring)|2B (Spring)",
      "Band-1 (2/28)|Latin 11-1 (2/2)|Band-1 (2/28)|Project-1 (1/28)",
      "|Latin 12-1 (2/2)",
      "|Physics-1 (2/28)",
    ]);
  });

  test("each class's teacher, room, term and lesson, and a block column for each of the longest pattern", () => {
    expect(linesOf(CLASSES).slice(0, 7)).toEqual([
      "Class|Block|Also in block|Also in block|Course|Teacher|Teacher pool|Co-teachers|Kind of room|Term as planned|Students as planned|Seats|One lesson with|Lesson as planned|Notes",
      "Band-1|1A|2A||Band|Diaz|||Hall|All year|2|28",
      "Latin 11-1|1B|||Latin 11|Holm||||Autumn|2|3|Latin 12-1|4 of 4",
      "Latin 12-1|1B|||Latin 12|||||Autumn|2|3|Latin 11-1|4 of 4",
      "Physics-1|1B|||Physics|Rao|Holm, Rao|Berg|Lab|Autumn|2|28",
      "Project-1|2B|||Project|||||Spring|1|28",
      "Physics-2||||Physics||Holm, Rao|Berg|Lab|||28",
    ]);
    expect(linesOf("Class lists")).toContain("Physics-1|Physics|1B|Rao with Berg|Lab|Autumn|S1|Ada Moss");
  });

  test("each teacher's load and timetable, and the use of rooms", () => {
    expect(linesOf("Teachers").slice(1)).toEqual([
      "Berg|1|||Physics-1 (Lab)",
      "Diaz|1||Band-1 (Hall)||Band-1 (Hall)",
      "Holm|1|2||Latin 11-1 + Latin 12-1||(unavailable)",
      "Rao|1|3||Physics-1 (Lab)",
    ]);
    expect(linesOf("Rooms").slice(5)).toEqual([
      "Lab|Autumn|1A|0|2",
      "Lab|Autumn|1B|1|2|Physics-1",
      "Lab|Spring|2A|0|2",
      "Lab|Spring|2B|0|0",
    ]);
  });

  test("each class's own teachers in its drop-down list", () => {
    const rows = rowsOf("Teacher choices");
    const offered = (id) => {
      const [, first, count] = rows.find(([label]) => label === id).map(Number);
      return rows.slice(first, first + count).map((row) => row[3]);
    };
    expect(["Physics-2", "Band-1"].map(offered)).toEqual([["Holm", "Rao"], ["Diaz"]]);
  });

  test("none of this for a school without it", async () => {
    const school = smallSchool({ students: [], courses: [{ id: "Art", classes: 1 }] });
    const plan = planOf(school, [{ id: "Art-1", course: "Art", blocks: ["Mon"], students: [] }]);
    const sheets = await readSheets(await resultFile("plan.xlsx", school, plan));
    expect(sheets.map(({ name }) => name).join()).not.toMatch(/Teacher|Room/);
  });
});

describe("a planner may", () => {
  test.each([
    ["change nothing", {}, { "Physics-1": "Rao" }],
    ["choose another teacher, in any letter case", { [CLASSES]: { F5: "holm" } }, { "Physics-1": "Holm" }],
    ["leave the choice to the next plan", { [CLASSES]: { F5: "" } }, {}],
    [
      "open a class with a teacher",
      { [CLASSES]: { B7: "2A", F7: "Holm" } },
      { "Physics-1": "Rao", "Physics-2": "Holm" },
    ],
    [
      "add a class with a teacher",
      { [CLASSES]: { A8: "Physics-3", B8: "2A", F8: "Rao" } },
      { "Physics-1": "Rao", "Physics-3": "Rao" },
    ],
    ["close a class and leave its teacher", { [CLASSES]: { B5: "" }, "Students by block": { F2: "", F7: "" } }, {}],
    [
      "sort rows and columns",
      { [CLASSES]: reverseColumns, Teachers: reverseRows, Rooms: reverseColumns },
      { "Physics-1": "Rao" },
    ],
    ["delete the sheets for reading", { Teachers: null, Rooms: null, "Teacher choices": null }, { "Physics-1": "Rao" }],
  ])("%s", (_, edits, teachers) => {
    expect(teachersOf(readPlanWorkbook(edited(edits)))).toEqual(teachers);
  });

  test("delete the fingerprints, and keep the teacher", () => {
    const timetable = readPlanWorkbook(edited({ Fingerprints: null }));
    expect(checkPlan(wholeSchool(), timetable).broken).toEqual([]);
  });

  test("give a class its longer pattern", () => {
    const { classes } = readPlanWorkbook(edited({ [CLASSES]: { C6: "1B", D6: "2A" } }));
    expect(classes.at(-1)).toEqual({ id: "Project-1", blocks: ["2B", "1B", "2A"], students: ["S3"] });
  });

  test("name a teacher from outside the pool, which the checker then judges", () => {
    const { broken } = checkPlan(wholeSchool(), readPlanWorkbook(edited({ [CLASSES]: { F5: "Diaz" } })));
    expect(broken).toEqual([expect.objectContaining({ rule: "R15", classes: ["Physics-1"] })]);
  });

  test("keep a sheet of their own called Rooms, in a workbook that came without one", async () => {
    const sheets = await readSheets(await resultFile("plan.xlsx"));
    expect(
      problemsOf([
        ...sheets,
        {
          name: "Rooms",
          rows: [
            ["Drama-1", "B12"],
            ["Lab-1", "C3"],
          ],
        },
      ]),
    ).toEqual([]);
  });
});

test.each([
  ["another teacher for a class without a pool", CLASSES, { F2: "Rao" }, "row 2, column F", "has no pool"],
  ["a teacher for a class that has none", CLASSES, { F6: "Rao" }, "row 6, column F", "has no pool"],
  ["a fixed teacher cleared", CLASSES, { F2: "" }, "row 2, column F", "was cleared"],
  ["a teacher for a closed class", CLASSES, { F7: "Rao" }, "row 7, column F", "Give it a block"],
  ["an error in place of a teacher", CLASSES, { F5: "#REF!" }, "row 5, column F", "Mend the formula"],
  [
    "the teachers' column deleted",
    CLASSES,
    (rows) => rows.map((row) => row.toSpliced(5, 1)),
    "row 1, column A",
    '"Teacher"',
  ],
  ["a changed room", CLASSES, { I5: "Hall" }, "row 5, column I", "for reading only"],
  ["a teacher changed on the class lists", "Class lists", { D2: "Rao" }, "row 2, column D", "for reading only"],
  ["a class struck off a timetable", "Teachers", { E5: "" }, "row 5, column E", "was cleared"],
  ["a class moved on the board", "Block board", { C3: "Physics-1 (2/28)" }, "row 3, column C", 'under "2A"'],
])("the reader refuses %s", (_, sheet, edit, place, words) => {
  expect(problemsOf(edited({ [sheet]: edit }))[0]).toEqual({
    place: `sheet "${sheet}", ${place}`,
    message: expect.stringContaining(words),
  });
});

test.each(["Teachers", "Rooms"])("overwriting any cell of %s is refused", (name) => {
  const [header, ...rows] = rowsOf(name);
  const cells = rows.flatMap((_, row) => header.map((_, column) => addressOf(row + 1, column)));
  expect(cells.filter((cell) => problemsOf(edited({ [name]: { [cell]: "9" } })).length === 0)).toEqual([]);
});

test.each(["plan.json", "plan.xlsx"])("the chosen teacher comes back from %s, whatever the names are", async (name) => {
  const affix = fc.string({ unit: fc.constantFrom(..." \n\t\"',=#()0aÅ\u00a0\u200b_"), maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(affix, affix, async (before, after) => {
      const text = (plain) => before + plain + after;
      const timetable = await readTimetable(await resultFile(name, wholeSchool(text), wholePlan(text)), name);
      expect(teachersOf(timetable)).toEqual(teachersOf(wholePlan(text)));
      expect(normalised(timetable)).toEqual(normalised(wholePlan(text)));
    }),
    { seed: 1, numRuns: 40 },
  );
});
