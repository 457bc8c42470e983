import { readFile } from "node:fs/promises";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { readPlanWorkbook } from "../../src/plan-workbook/read.ts";
import { addressOf } from "../../src/sheets/sheet.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { problemsOf, reverseColumns, reverseRows, withEdits } from "../support/edits.ts";
import { normalised, resultFile, smallPlan } from "../support/plans.ts";

const STUDENTS = "Students by block";
const CLASSES = "Class blocks";
const BOARD = "Block board";
const LISTS = "Class lists";

const written = await readSheets(await resultFile("plan.xlsx"));
const original = normalised(smallPlan());

const edited = (edits) => withEdits(written, edits);

describe("a planner may", () => {
  test.each([
    ["move a class by changing one cell", { [CLASSES]: { B2: "Wed" } }, { "Drama-1": "Wed: 001 002" }],
    ["move one block of a class that spans two", { [CLASSES]: { C4: "mon" } }, { "Lab-1": "Mon Tue: 001 004" }],
    [
      "move a class, and some of its cells after it",
      { [CLASSES]: { B2: "Wed" }, [STUDENTS]: { D3: "", F3: "Drama-1" } },
      { "Drama-1": "Wed: 001 002" },
    ],
    ["move a student", { [STUDENTS]: { D3: "", E3: "drama-2" } }, { "Drama-1": "Mon: 001", "Drama-2": "Tue: 002 003" }],
    [
      "move a student on the class lists as well",
      { [STUDENTS]: { D3: "", E3: "Drama-2" }, [LISTS]: { A3: "Drama-2" } },
      { "Drama-1": "Mon: 001", "Drama-2": "Tue: 002 003" },
    ],
    ["add a student", { [STUDENTS]: { A9: "006", B9: "New", E9: "Drama-2" } }, { "Drama-2": "Tue: 003 006" }],
    ["delete a student's row", { [STUDENTS]: (rows) => rows.toSpliced(2, 1) }, { "Drama-1": "Mon: 001" }],
    ["open a class", { [CLASSES]: { B6: "Wed" }, [STUDENTS]: { F6: "Latin-1" } }, { "Latin-1": "Wed: 005" }],
    ["close a class", { [CLASSES]: { B3: "" }, [STUDENTS]: { E4: "" } }, { "Drama-2": null }],
    ["sort the rows", { [STUDENTS]: reverseRows, [CLASSES]: reverseRows, [LISTS]: reverseRows }, {}],
    ["reorder the columns", { [STUDENTS]: reverseColumns, [CLASSES]: reverseColumns, [BOARD]: reverseColumns }, {}],
    ["put a title above the headers", { [STUDENTS]: (rows) => [["Draft 2"], [], ...rows] }, {}],
    ["write notes", { [STUDENTS]: { I2: "Rang home" }, [CLASSES]: { H2: "Room 4" } }, {}],
    ["delete the sheets that are for reading", { [BOARD]: null, [LISTS]: null, Summary: null, Fingerprints: null }, {}],
  ])("%s", (_, edits, changes) => {
    const expected = new Map(original);
    for (const [id, text] of Object.entries(changes)) {
      if (text === null) expected.delete(id);
      else
        expected.set(
          id,
          text.split(": ").map((list) => list.split(" ")),
        );
    }
    expect(normalised(readPlanWorkbook(edited(edits)))).toEqual(expected);
  });
});

describe("the reader refuses, with the place and the fix,", () => {
  test.each([
    ["a mistyped class", STUDENTS, { D2: "Drma-1" }, "row 2, column D", 'Did you mean "Drama-1"?'],
    ["two classes in a cell", STUDENTS, { D2: "Drama-1, Lab-1" }, "row 2, column D", "Type one class"],
    ["a class under a block that it is not in", STUDENTS, { D3: "Drama-2" }, "row 3, column D", 'Put it under "Tue"'],
    ["half of a class that spans blocks", STUDENTS, { F2: "" }, "row 2, column E", "each of its blocks"],
    ["a seat in a closed class", STUDENTS, { D6: "Latin-1" }, "row 6, column D", "Give it a block"],
    ["a student in two rows", STUDENTS, { A7: "001" }, "row 7, column A", "also in row 2"],
    ["a row without an id", STUDENTS, { D7: "Drama-1" }, "row 7, column A", "Type the id"],
    ["an id that lost its zeros", STUDENTS, { A2: "1" }, "row 2, column A", '"001" has lost its leading zeros'],
    ["an error in place of an id", STUDENTS, { A2: "#REF!" }, "row 2, column A", "Mend the formula"],
    ["a changed form", STUDENTS, { C2: "3c" }, "row 2, column C", "edit the school's file"],
    ["a cell with no header", STUDENTS, { J2: "Drama-2" }, "row 2, column J", "Move it under a block"],
    ["a block in two columns", STUDENTS, { H1: "Mon" }, "row 1, column H", "Keep one"],
    ["a lost header", STUDENTS, { A1: "Who" }, "row 1, column A", "Put that header back"],
    ["a header sorted among the rows", STUDENTS, (rows) => rows.reverse(), "row 1, column A", "back to the top"],
    ["an unknown block", CLASSES, { B2: "Mo" }, "row 2, column B", 'Did you mean "Mon"?'],
    ["the same block twice", CLASSES, { C4: "Tue" }, "row 4, column C", "Clear one"],
    ["a class in two rows", CLASSES, { A8: "Lab-1", B8: "Mon" }, "row 8, column A", "also in row 4"],
    ["a changed number of seats", CLASSES, { G2: "30" }, "row 2, column G", "edit the school's file"],
    ["a column of its own", CLASSES, { I1: "Room", I3: "B12" }, "row 3, column I", '"Notes" for remarks'],
    ["a class moved on the board", BOARD, { A3: "Drama-2 (1/2)", B2: "" }, "row 3, column A", `"${CLASSES}"`],
    ["a class struck off the board", BOARD, { A2: "" }, "row 1, column A", '"Drama-1" was taken out'],
    ["a student moved on the class lists", LISTS, { A3: "Drama-2" }, "row 3, column A", `"${STUDENTS}"`],
    ["a student struck off a class list", LISTS, (rows) => rows.slice(0, -1), "row 1, column D", '"004" was taken'],
    ["a block changed on the class lists", LISTS, { C2: "Wed" }, "row 2, column C", `"${CLASSES}"`],
  ])("%s", (_, sheet, edit, place, words) => {
    expect(problemsOf(edited({ [sheet]: edit }))[0]).toEqual({
      place: `sheet "${sheet}", ${place}`,
      message: expect.stringContaining(words),
    });
  });

  test("a workbook that lacks an editable sheet", () => {
    expect(problemsOf(edited({ [CLASSES]: null }))).toEqual([
      { place: `sheet "${CLASSES}"`, message: expect.stringContaining("missing") },
    ]);
  });

  test("every bad cell of a sheet at once", () => {
    expect(problemsOf(edited({ [STUDENTS]: { D2: "x", E4: "y", C5: "z" } }))).toHaveLength(3);
  });
});

test.each([STUDENTS, CLASSES, BOARD, LISTS])("overwriting any cell of %s changes the plan or is refused", (name) => {
  const values = ["Mon", "Tue", "Wed", "Drama-1", "Drama-2", "Lab-1", "Latin-1", "002", "004", "other"];
  // Renaming a closed class, or a student without a seat, says nothing about the plan.
  const idle = ["", "Drama-3", "Latin-1", "005"];
  const [, ...rows] = written.find((sheet) => sheet.name === name).rows;
  const edits = rows.flatMap((row, index) =>
    row.flatMap((text, column) =>
      values
        .filter((value) => !idle.includes(text) && !text.startsWith(value))
        .map((value) => ({ [addressOf(index + 1, column)]: value })),
    ),
  );
  const dropped = edits.filter((edit) => {
    const sheets = edited({ [name]: edit });
    return problemsOf(sheets).length === 0 && isDeepStrictEqual(normalised(readPlanWorkbook(sheets)), original);
  });
  expect(edits.length).toBeGreaterThan(30);
  expect(dropped).toEqual([]);
});

// The fixture is this school's workbook after these edits in LibreOffice Calc: Drama-1 moved to Wed, 002 moved to
// Drama-2, a row typed in for 006, and the students sorted backwards. It also pins the fingerprints' format.
test("a workbook that was edited and saved in LibreOffice reads as the planner meant it", async () => {
  const sheets = await readSheets(await readFile(new URL("fixtures/edited-in-libreoffice.xlsx", import.meta.url)));
  expect(Object.fromEntries(normalised(readPlanWorkbook(sheets)))).toEqual({
    "Drama-1": [["Wed"], ["001"]],
    "Drama-2": [["Tue"], ["002", "003", "006"]],
    "Lab-1": original.get("Lab-1"),
  });
});
