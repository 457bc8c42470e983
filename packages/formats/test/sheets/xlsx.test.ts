import { describe, expect, test } from "vitest";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { read, refusal, STYLE, xlsx } from "../support/files.ts";

const HEADER = ["ID", "Form", "Choice 1"];
const table = (...rows) => [HEADER, ...rows];

describe("cells", () => {
  test.each([
    ["a number", 7, "7"],
    ["a number in the format 0000", { value: 7, style: STYLE.padded }, "0007"],
    ["a number longer than its format", { value: 12345, style: STYLE.padded }, "12345"],
    ['a number in the format "S"000', { value: 7, style: STYLE.prefixed }, "S007"],
    ["a number with more digits than a double", { value: "12345678901234567891" }, "12345678901234567891"],
    ["a date and time", { value: 46396.5, style: STYLE.date }, "2027-01-09 12:00:00"],
    ["a time of day", { value: 1 / 24, style: STYLE.time }, "1:00"],
    ["a truth value", true, "TRUE"],
    ["a formula's result", { type: "str", xml: "<f>B1</f><v>Drama</v>" }, "Drama"],
    ["a formula's empty result", { type: "str", xml: "<f>B1</f><v></v>" }, undefined],
    ["rich text", { type: "inlineStr", xml: "<is><r><t>Dra</t></r><r><t>ma</t></r><rPh><t>x</t></rPh></is>" }, "Drama"],
    ["escapes", { type: "str", value: "a_x000D_&#x1F3AD;&#248;&amp;_x005F_x0041_" }, "a\r🎭ø&_x0041_"],
  ])("that hold %s read as text", async (_, cell, text) => {
    const [{ rows }] = await readSheets(xlsx({ Sheet1: [[cell]] }));
    expect(rows[0]?.[0]).toBe(text);
  });

  test("with an error or an uncomputed formula are refused, each with its place", async () => {
    const rows = table(
      [1, "2a", { type: "e", value: "#N/A" }],
      [2, "2a", { xml: "<f>A1</f><v/>" }],
      [3, { type: "e", value: "#REF!" }, "Art"],
    );
    expect((await refusal(xlsx({ Valg: rows }))).split("\n").toSorted()).toEqual([
      expect.stringMatching(/^sheet "Valg", row 2, column C: The cell shows the error "#N\/A"/),
      expect.stringMatching(/^sheet "Valg", row 3, column C: The formula was saved without its result/),
      expect.stringMatching(/^sheet "Valg", row 4, column B: The cell shows the error "#REF!"/),
    ]);
  });

  test("that were merged downwards speak for each row, and a merged title for none", async () => {
    const rows = [["Electives 2027"], ...table([1, "2a", "Drama"], [2, null, "Music"])];
    const { students } = await read(xlsx({ Sheet1: { rows, merges: ["A1:C1", "B3:B4"] } }));
    expect(students.map(({ form }) => form)).toEqual(["2a", "2a"]);
  });

  test("in which a form became a time get a warning", async () => {
    const { warnings } = await read(xlsx({ Sheet1: table([1, { value: 1 / 24, style: STYLE.time }, "Drama"]) }));
    expect(warnings).toEqual([
      expect.stringMatching(/^sheet "Sheet1", row 2, column B: .*"1:00".*Format the column as text/),
    ]);
  });

  test("in hidden rows count, with a warning", async () => {
    const { students, warnings } = await read(
      xlsx({ A: { rows: table([1, "", "Art"], [2, "", "Art"]), hiddenRows: [3] } }),
    );
    expect(students).toHaveLength(2);
    expect(warnings).toEqual([expect.stringMatching(/^sheet "A", row 3: Hidden rows were read/)]);
  });

  test("that hold whole lines of a CSV file are split", async () => {
    expect((await read(xlsx({ A: [["ID;Choice 1"], ["1;Drama"]] }))).choices).toEqual({ 1: ["Drama"] });
  });
});

describe("a sheet", () => {
  test("that claims a million rows, and formats the last, is as long as its contents", async () => {
    const moreRows = '<row r="1048576"><c r="XFD1048576" s="1"/></row>';
    const [{ rows }] = await readSheets(xlsx({ A: { rows: table([1, "2a", "Art"]), moreRows } }));
    expect(rows).toEqual([HEADER, ["1", "2a", "Art"]]);
  });

  test("whose few cells are spread too far is refused", async () => {
    const moreRows = Array.from(
      { length: 1300 },
      (_, at) => `<row r="${at + 1}"><c r="XFD${at + 1}"><v>1</v></c></row>`,
    ).join("");
    expect(await refusal(xlsx({ A: { rows: [], moreRows } }))).toMatch(/more than 20,000,000 cells/);
  });

  test.each(["<worksheet><sheetData><row>", "<a>".repeat(1000) + "</a>".repeat(1000)])(
    "with broken XML is refused",
    async (xml) => {
      expect(await refusal(xlsx({ A: [] }, { "xl/0.xml": xml }))).toMatch(/The workbook is damaged/);
    },
  );
});

describe("among several sheets", () => {
  const forms = { "2a": table([1, "2a", "Drama"]), "2b": table([2, "2b", "Music"]) };

  test("the one with choices is read, and each other gets a warning", async () => {
    const workbook = xlsx({
      Notes: [["Due Friday"]],
      Old: { rows: forms["2b"], hidden: true },
      Answers: forms["2a"],
      Empty: [],
    });
    const { choices, warnings } = await read(workbook);
    expect(choices).toEqual({ 1: ["Drama"] });
    expect(warnings).toEqual([
      expect.stringMatching(/^sheet "Notes": /),
      expect.stringMatching(/^sheet "Old": This hidden sheet/),
    ]);
  });

  test("two with choices are refused, until the user names one or both", async () => {
    expect(await refusal(xlsx(forms))).toMatch(/^sheet "2b", row 1: Several sheets hold choices: "2a", "2b".*--sheet/);
    expect((await read(xlsx(forms), { sheets: ["2B"] })).choices).toEqual({ 2: ["Music"] });
    expect((await read(xlsx(forms), { sheets: ["2a", "2b"] })).choices).toEqual({ 1: ["Drama"], 2: ["Music"] });
    expect(await refusal(xlsx(forms), { sheets: ["3c"] })).toMatch(/No sheet is called "3c"/);
  });

  test("an id that is on two of them is refused with its cell", async () => {
    const workbook = xlsx({ ...forms, "2b": forms["2a"] });
    expect(await refusal(workbook, { sheets: ["2a", "2b"] })).toMatch(/^sheet "2b", row 2, column A: .*more than once/);
  });
});
