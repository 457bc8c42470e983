import { parseInstance, resolveSchool, solve } from "@blockplan/solver";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeInstanceWorkbook, writeTemplate } from "../../src/index.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { fixture, read, refusal, xlsx } from "../support/files.ts";
import { anyInstance } from "./any-instance.ts";

const STUDENTS = [
  ["Student ID", "Unavailable", "Choice 1", "Choice 2"],
  ["0001", "", "Drama", "Music"],
  ["0002", "", "Music"],
];
const COURSES = [["Course"], ["Drama"], ["Music"]];
const workbook = (sheets) => xlsx({ Students: STUDENTS, Courses: COURSES, ...sheets });
const settings = (...rows) => ({ Settings: [["Setting", "Value"], ...rows] });

test("any instance goes through the workbook and comes back unchanged", async () => {
  const property = fc.asyncProperty(anyInstance, async (instance) => {
    expect((await read(await writeInstanceWorkbook(instance))).instance).toEqual(instance);
  });
  await fc.assert(property, { seed: 5, numRuns: 100 });
});

test("what JSON can say in two ways comes back in the shorter, and means the same", async () => {
  const student = {
    id: "1",
    requests: [{ course: "Art", classWeights: {}, reserves: [] }],
    reserves: [],
    unavailable: [],
    tags: [],
  };
  const short = {
    version: 1,
    name: "N",
    blocks: ["A"],
    courses: [{ id: "Art", classes: 0 }],
    students: [{ id: "1", requests: ["Art"] }],
  };
  const long = parseInstance({
    ...short,
    weights: {},
    apart: [],
    tagLimits: [],
    courses: [{ id: "Art", classes: [] }],
    students: [student],
  });
  const { instance } = await read(await writeInstanceWorkbook(long));
  expect(instance).toEqual(short);
  expect(resolveSchool(instance)).toEqual(resolveSchool(long));
});

test("a list of names that are all punctuation is not taken for an empty one", async () => {
  const instance = { version: 1, name: "N", blocks: ["/", "-"], courses: [], students: [] };
  expect((await read(await writeInstanceWorkbook(instance))).instance).toEqual(instance);
});

test("a workbook that LibreOffice has saved again reads the same", async () => {
  const { instance } = await read(fixture("every-field.libreoffice.xlsx"));
  expect(instance).toEqual(JSON.parse(fixture("every-field.json").toString()));
});

test("the template has help above every header, an example on every sheet, and can be planned as it is", async () => {
  const template = await writeTemplate();
  const [, ...sheets] = await readSheets(template);
  for (const { rows } of sheets) {
    expect(rows[0].filter(Boolean)).toHaveLength(rows[1].length);
    expect(rows.length).toBeGreaterThan(2);
  }
  const { instance, name, warnings } = await read(template, {}, "Our school.xlsx");
  expect({ name, warnings }).toEqual({ name: "Our school", warnings: [] });
  expect((await solve(instance, { iterations: 300 })).classes.map(({ id }) => id)).toContain("Chemistry 2a");
});

describe("a workbook filled in by hand", () => {
  test("may be loose with headers, names, lists and zeros", async () => {
    const { instance, warnings } = await read(
      xlsx({
        students: [
          ["Name", "ID", "Electives"],
          ["Ann", "0001", "art, craft, DRAMA"],
          ["Bo", "0002", "Drama"],
        ],
        COURSES: [
          ["Our courses"],
          ["Capacity", "course name", "blocks", "classes"],
          ["12", "Art, Craft", "mon, Tue", "-"],
          [20, "Drama", "", 2],
        ],
        Classes: [
          ["Course", "Required", "Locked"],
          ["drama", "x", "1; 2"],
        ],
        Rules: [
          ["Rule", "Classes"],
          ["Apart", "drama-1, Drama-2"],
        ],
        ...settings(["blocks", "Mon, Tue"], ["weights.form", "0,5"]),
      }),
    );
    expect(warnings).toEqual([]);
    expect(instance).toMatchObject({
      blocks: ["Mon", "Tue"],
      weights: { form: 0.5 },
      courses: [
        { id: "Art, Craft", maxSize: 12, blocks: ["Mon", "Tue"] },
        { id: "Drama", classes: [{ required: true, locked: ["0001", "0002"] }, {}] },
      ],
      students: [{ requests: ["Art, Craft", "Drama"] }, { requests: ["Drama"] }],
      apart: [["Drama-1", "Drama-2"]],
    });
  });

  test("takes its courses from the choices when it lists none", async () => {
    const { instance } = await read(xlsx({ Students: STUDENTS, ...settings(["Blocks", 4]) }));
    expect(instance).toMatchObject({ blocks: ["1", "2", "3", "4"], courses: [{ id: "Drama" }, { id: "Music" }] });
  });

  test.each([
    ["2,5", 2.5],
    ["1.234,5", 1234.5],
    ["1,234.5", 1234.5],
    ["27 000", 27000],
    ["1.000.000", 1e6],
    ["0,125", 0.125],
    [1.234, 1.234],
  ])("may give a cost as %j", async (cell, cost) => {
    expect((await read(workbook(settings(["Class cost", cell])))).instance.weights).toEqual({ class: cost });
  });

  test("uses the flags only for what it leaves open, and says so", async () => {
    const sheets = { Courses: [["Course", "Max size"], ["Drama", 10], ["Music"]], ...settings(["Blocks", "A; B"]) };
    const { instance, warnings } = await read(workbook(sheets), { blocks: 5, maxSize: 20 });
    expect(instance).toMatchObject({ blocks: ["A", "B"], courses: [{ maxSize: 10 }, { maxSize: 20 }] });
    expect(warnings).toEqual([
      expect.stringMatching(/^--blocks .*not used, because the Settings sheet gives the blocks/),
    ]);
  });

  test("gets a warning for a column or a sheet that is not read", async () => {
    const { warnings } = await read(
      workbook({ Courses: [["Course", "Max sise"], ["Drama", 10], ["Music"]], Rulez: [["apart"]] }),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/^sheet "Rulez": This sheet was not read/),
      'sheet "Courses", row 1, column B: The column "Max sise" was ignored. Did you mean "Max size"?',
    ]);
  });

  const weights = (...rows) => ({ Weights: [["Student ID", "Course", "Class", "Weight"], ...rows] });
  test.each([
    ['"Students", row 2, column D', /Did you mean "Musik"/, { Courses: [["Course"], ["Drama"], ["Musik"]] }],
    ['"Students", row 2, column B', /Unknown block "Fri"/, { Students: [STUDENTS[0], ["1", "Fri", "Drama"]] }],
    [
      '"Students", row 1',
      /None of the columns/,
      {
        Students: [
          ["ID", "Name"],
          ["1", "Ann"],
        ],
      },
    ],
    ['"Courses", row 4, column A', /more than once/, { Courses: [...COURSES, ["Drama"]] }],
    ['"Courses", row 2, column B', /whole number/, { Courses: [["Course", "Max size"], ["Drama", 2.5], ["Music"]] }],
    ['"Courses", row 2, column B', /not a number/, { Courses: [["Course", "Max size"], ["Drama", "lots"], ["Music"]] }],
    [
      '"Courses", row 2, column B',
      /thousands or a decimal mark/,
      { Courses: [["Course", "Cost"], ["Drama", "27.000"], ["Music"]] },
    ],
    ['"Courses", row 2, column B', /limit of 10,000/, { Courses: [["Course", "Classes"], ["Drama", 1e9], ["Music"]] }],
    [
      '"Courses", row 1, column C',
      /also headed/,
      { Courses: [["Course", "Cost", "Cost"], ["Drama", 1, 2], ["Music"]] },
    ],
    ['"Classes", row 2, column A', /Did you mean "Drama"/, { Classes: [["Course"], ["Dramma"]] }],
    [
      '"Classes", row 2, column B',
      /did not ask for "Drama"/,
      {
        Classes: [
          ["Course", "Locked students"],
          ["Drama", "0002"],
        ],
      },
    ],
    [
      '"Classes", row 2, column B',
      /yes or no/,
      {
        Classes: [
          ["Course", "Required"],
          ["Drama", "perhaps"],
        ],
      },
    ],
    [
      '"Classes", row 2, column A',
      /"Course" is empty/,
      {
        Classes: [
          ["Course", "Class"],
          ["", "3g"],
        ],
      },
    ],
    [
      '"Classes", row 3, column A',
      /Raise or empty/,
      { Courses: [["Course", "Classes"], ["Drama", 1], ["Music"]], Classes: [["Course"], ["Drama"], ["Drama"]] },
    ],
    [
      '"Rules", row 2, column A',
      /apart or together/,
      {
        Rules: [
          ["Rule", "Classes"],
          ["near", "Drama-1"],
        ],
      },
    ],
    [
      '"Rules", row 2, column B',
      /Unknown class "Music-9"/,
      {
        Rules: [
          ["Rule", "Classes"],
          ["apart", "Drama-1; Music-9"],
        ],
      },
    ],
    [
      '"Subjects", row 2, column B',
      /0 or more/,
      {
        Subjects: [
          ["Subject", "Max per block"],
          ["Drama", -1],
        ],
      },
    ],
    ['"Weights", row 2, column B', /not among the choices/, weights(["0002", "Drama", "", 5])],
    [
      '"Weights", row 3, column C',
      /is a class of "Music"/,
      weights(["0001", "Drama", "", 5], ["0001", "Drama", "Music-1", 5]),
    ],
    ['"Weights", row 2, column D', /0 or more/, weights(["0001", "Drama", "", -5])],
    ['"Settings", row 2, column A', /Did you mean "Max classes"/, settings(["Max clases", 3])],
    ['"Settings", row 2, column B', /0 or more/, settings(["Form weight", -1])],
    ['"Settings", row 2, column B', /limit is 30/, settings(["Blocks", 1e9])],
    ['"Settings", row 2, column B', /Unknown version/, settings(["Format version", 2])],
  ])("is refused at sheet %s for %s", async (place, cause, sheets) => {
    const [first] = (await refusal(workbook(sheets))).split("\n");
    expect(first).toContain(`sheet ${place}: `);
    expect(first).toMatch(cause);
  });
});
