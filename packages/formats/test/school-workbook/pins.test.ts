import { resolveSchool } from "@blockplan/solver";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { writeInstanceWorkbook } from "../../src/index.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { fixture, read, refusal, xlsx } from "../support/files.ts";

/** A school in which everyone asks for Art. */
const school = ({ students = 5, maxSize = 2, count = "", rows = [], rules = [] }) =>
  xlsx({
    Students: [["Student ID", "Choice 1"], ...Array.from({ length: students }, (_, at) => [`S${at + 1}`, "Art"])],
    Courses: [
      ["Course", "Max size", "Classes"],
      ["Art", maxSize, count],
    ],
    Classes: [["Course", "Class", "Teacher"], ...rows],
    "Student rules": [["Rule", "Students", "Class"], ...rules],
  });
const classesOf = (instance) => resolveSchool(instance).classes;
const withoutPins = (instance) => classesOf(instance).map((terms) => ({ ...terms, pinned: [], barred: [] }));

/** The rows under the headers of the workbook that is written for an instance. */
async function writtenRows(instance) {
  const sheets = await readSheets(await writeInstanceWorkbook(instance));
  return Object.fromEntries(sheets.map(({ name, rows }) => [name, rows.slice(2)]));
}

test("a pin or bar changes nothing else, and is written back as one row and nothing more", async () => {
  const cases = fc.record({
    students: fc.integer({ min: 1, max: 60 }),
    maxSize: fc.constantFrom("", 1, 7, 30),
    count: fc.constantFrom("", 2, 5),
    rule: fc.constantFrom("must be in", "must not be in"),
    position: fc.constantFrom(1, 2),
  });
  const property = fc.asyncProperty(cases, async ({ rule, position, ...terms }) => {
    const row = [rule, "S1", `Art-${position}`];
    const before = await read(school(terms));
    const { instance, warnings } = await read(school({ ...terms, rules: [row] }));
    expect(warnings).toEqual([]);
    expect(withoutPins(instance)).toEqual(classesOf(before.instance));
    expect(classesOf(instance)[position - 1][rule === "must be in" ? "pinned" : "barred"]).toEqual(["S1"]);

    const written = await writtenRows(instance);
    const usual = classesOf((await read(school({ ...terms, count: "" }))).instance).length;
    expect(written["Student rules"]).toEqual([row]);
    expect(written.Classes).toEqual([]);
    expect(written.Courses[0][2] ?? "").toBe(terms.count === usual ? "" : String(terms.count));
  });
  await fc.assert(property, { seed: 3, numRuns: 25 });
});

test("the pin that a row in Classes was meant to be keeps the course's other classes", async () => {
  const sheets = await readSheets(fixture("pin-in-workbook.xlsx"));
  const cells = Object.fromEntries(sheets.map(({ name, rows }) => [name, rows]));
  const rules = [
    ["Rule", "Students", "Class"],
    ["must be in", "0003", "Psychology-1"],
  ];
  const { instance, warnings } = await read(xlsx({ ...cells, Classes: [], "Student rules": rules }));
  expect(instance.courses.at(-1).classes).toEqual([{ pinned: ["0003"] }, {}, {}]);
  expect(warnings).toEqual([]);
});

test("a pin reaches a published class that demand no longer calls for, and freezes no count", async () => {
  const rules = [["must be in", "S1", "art-3"]];
  const { instance, warnings, assumptions } = await read(school({ students: 2, rules }));
  expect(instance.courses[0].classes).toEqual([{}, {}, { pinned: ["S1"] }]);
  expect(warnings).toEqual([]);
  expect(assumptions).toContainEqual(expect.stringMatching(/"Art" has up to 3 classes in place of 2.*row 2, column C/));
  expect(await writtenRows(instance)).toMatchObject({ Courses: [["Art", "", "", "2"]], Classes: [] });
});

test("a class far beyond the usual number gets a warning", async () => {
  const { warnings } = await read(school({ rules: [["must be in", "S1", "Art-11"]] }));
  expect(warnings).toEqual([
    expect.stringMatching(/^sheet "Student rules", row 2, column C: .*11 classes in place of 4/),
  ]);
});

test("a pin finds a class that has a row, by its name or its number", async () => {
  const rows = [
    ["Art", "Art for all", "AB"],
    ["Art", "", "CD"],
  ];
  const rules = [
    ["pin", "S1; S2", "art for all"],
    ["bar", "S1", "Art-2"],
    ["pin", "S3", "Art-3"],
  ];
  expect((await read(school({ count: 3, rows, rules }))).instance.courses[0].classes).toEqual([
    { id: "Art for all", teacher: "AB", pinned: ["S1", "S2"] },
    { teacher: "CD", barred: ["S1"] },
    { pinned: ["S3"] },
  ]);
});

test.each([
  ["Art-3", { count: 2 }, '"Student rules", row 2, column C', /only "Art-1", "Art-2".*raise its Classes cell/],
  ["Art-1", { count: 0 }, '"Student rules", row 2, column C', /has no classes/],
  ["Art-1", { rows: [["Art", "Evening"]] }, '"Student rules", row 2, column C', /only "Evening"/],
  ["Art", {}, '"Student rules", row 2, column C', /is a course.*"Art-1"/],
  ["Art 1", {}, '"Student rules", row 2, column C', /Unknown class.*Did you mean "Art-1"/],
  ["Art-999999999999", {}, '"Student rules", row 2, column C', /limit of 10,000/],
  ["Art-1", { count: 1.5 }, '"Courses", row 2, column C', /whole number/],
  ["Art-1", { maxSize: 0 }, '"Courses", row 2, column B', /1 or more/],
])("a pin on %s with %j is refused at sheet %s", async (id, terms, place, cause) => {
  const [first] = (await refusal(school({ ...terms, rules: [["must be in", "S1", id]] }))).split("\n");
  expect(first).toContain(`sheet ${place}: `);
  expect(first).toMatch(cause);
});
