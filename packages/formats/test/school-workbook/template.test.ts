import { fairSettings } from "@blockplan/solver";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { writeInstanceWorkbook, writeTemplate } from "../../src/index.ts";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { validationsXml } from "../../src/sheets/xlsx/write-validations.ts";
import { fixture, nordby, read, refusal, xlsx } from "../support/files.ts";

const template = await writeTemplate();
const sheets = await readSheets(template);
const cells = Object.fromEntries(sheets.map(({ name, rows }) => [name, rows]));

function xmlOf(name) {
  const position = sheets.findIndex((sheet) => sheet.name === name) + 1;
  return strFromU8(unzipSync(template)[`xl/worksheets/sheet${position}.xml`]);
}

/** The formula of each drop-down list of a sheet, by its cells. */
function dropDowns(name) {
  const lists = xmlOf(name).matchAll(/sqref="([^"]+)"><formula1>([^<]+)/g);
  return Object.fromEntries([...lists].map(([, range, formula]) => [range, formula.replaceAll("&#34;", '"')]));
}

test("the template opens on a start sheet that names every other sheet", () => {
  const [start, ...others] = sheets;
  expect(start.name).toBe("Start here");
  const labels = start.rows.map(([label = ""]) => label.replace(/^\d\. /, ""));
  expect(labels).toEqual(expect.arrayContaining(others.map(({ name }) => name)));
});

test("a new template has the fair settings, and a school that is written keeps its own", async () => {
  expect((await read(template)).instance).toMatchObject(fairSettings({ requests: 3, reserves: 2 }));
  const { instance, warnings } = await read(await writeInstanceWorkbook(nordby));
  expect([instance.weights, instance.lottery, warnings]).toEqual([nordby.weights, nordby.lottery, []]);
});

/** The template after its first steps: the example's rows are gone from all sheets but these. */
function filledIn(...kept) {
  const cleared = sheets.map(({ name, rows }) => [name, kept.includes(name) ? rows : rows.slice(0, 2)]);
  const own = Object.fromEntries(cleared);
  const students = ["1", "2", "3", "4", "5"].map((id) => [id, `Name ${id}`, "", "", "", "Art"]);
  return xlsx({ ...own, Courses: [...own.Courses, ["Art"]], Students: [...own.Students, ...students] });
}

test("following the start sheet gives a school without warnings", async () => {
  const { instance, warnings } = await read(filledIn("Start here", "Settings"));
  expect({ students: instance.students.length, warnings }).toEqual({ students: 5, warnings: [] });
});

test("a rule that is left over from the example is refused, and binds no real student", async () => {
  const apart = cells["Student rules"].findIndex(([rule]) => rule === "keep apart");
  expect(await refusal(filledIn("Start here", "Settings", "Student rules"))).toContain(
    `sheet "Student rules", row ${apart + 1}, column B: Unknown student`,
  );
});

test("drop-down lists offer the courses, rules and yes or no, down to the last row", () => {
  const choice = String.fromCharCode(65 + cells.Students[1].indexOf("Choice 1"));
  expect(dropDowns("Students")[`${choice}3:${choice}1048576`]).toMatch(/^OFFSET\('Courses'!\$A\$2,1,0,/);
  expect(dropDowns("Student rules")["A3:A1048576"]).toBe(
    '"must be in,must not be in,keep apart,keep together,limit per class"',
  );
  expect(dropDowns("Rules")).toEqual({ "A3:A1048576": '"apart,together,courses apart"' });
  expect(dropDowns("Classes")["C3:C1048576"]).toBe('"yes,no"');
  const lottery = cells.Settings.findIndex(([label]) => label === "Lottery");
  expect(dropDowns("Settings")).toMatchObject({ [`B${lottery + 1}`]: '"yes,no"' });
});

test.each([
  ["Teacher", "Teachers"],
  ["Teacher pool", "Teachers"],
  ["Co-teachers", "Teachers"],
  ["Room", "Rooms"],
])("the column %s offers the rows of %s", (header, source) => {
  for (const name of ["Courses", "Classes"]) {
    const column = String.fromCharCode(65 + cells[name][1].indexOf(header));
    expect(dropDowns(name)[`${column}3:${column}1048576`]).toContain(`OFFSET('${source}'!$A$2,1,0,`);
  }
});

test.each(sheets.map(({ name }) => name))("%s has its parts in Excel's order, and refuses no typing", (name) => {
  expect(xmlOf(name)).toMatch(/<\/sheetData>(<dataValidations .*<\/dataValidations>)?<pageSetup /);
  expect(xmlOf(name)).not.toContain("showErrorMessage");
});

test.each([[["a".repeat(256)]], [["a,b"]]])(
  "words that Excel could not hold in a list are never written",
  (choices) => {
    expect(() => validationsXml([{ cells: "A1", choices }])).toThrow(RangeError);
  },
);

test("a workbook with all the rules for people reads the same after LibreOffice has saved it", async () => {
  const { instance, warnings } = await read(fixture("people.libreoffice.xlsx"));
  expect({ instance, warnings }).toEqual({ instance: JSON.parse(fixture("people.json").toString()), warnings: [] });
});
