import * as fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { example, nordby, read, xlsx } from "../support/files.ts";

const TABLES = ["row-per-student.csv", "row-per-request.csv", "tick-grid.csv", "online-form.csv", "danish-excel.csv"];
const unordered = (students) => students.map((student) => ({ ...student, requests: student.requests.toSorted() }));
const byId = (items) => items.toSorted((a, b) => a.id.localeCompare(b.id));
const rowsOf = (name) =>
  Papa.parse(iconv.decode(example(name), name.startsWith("danish") ? "cp1252" : "utf8").trim(), {
    delimiter: name.startsWith("danish") ? ";" : ",",
  }).data;

describe.each(TABLES)("%s", (name) => {
  test("holds the school of nordby.json", async () => {
    const { instance, warnings } = await read(example(name), {}, name);
    expect(unordered(byId(instance.students))).toEqual(unordered(nordby.students));
    expect(instance.courses).toEqual(byId(nordby.courses));
    expect(instance.blocks).toEqual(nordby.blocks);
    expect(warnings).toHaveLength(name === "online-form.csv" ? 2 : 0);
  });

  test("gives the same instance however it is saved", async () => {
    const { instance } = await read(example(name));
    const saving = fc.record({
      encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "cp1252", "xlsx"),
      addBOM: fc.boolean(),
      delimiter: fc.constantFrom(",", ";", "\t", "|"),
      newline: fc.constantFrom("\n", "\r\n", "\r"),
      quotes: fc.boolean(),
      declared: fc.boolean(),
      title: fc.constantFrom([], [["Electives, 2027"], []], [["Class:", "all"], ["Student choices"]]),
      margin: fc.constantFrom([], [""]),
      padding: fc.constantFrom("", " ", "\u00A0"),
      gaps: fc.boolean(),
      decomposed: fc.boolean(),
    });
    const property = fc.asyncProperty(saving, async (way) => {
      const form = way.decomposed && way.encoding !== "cp1252" ? "NFD" : "NFC";
      const padded = rowsOf(name).map((cells) =>
        [...way.margin, ...cells, ...way.margin].map((cell) => cell.normalize(form) + way.padding),
      );
      const rows = [
        ...way.title,
        ...padded.flatMap((cells, at) => (way.gaps && at % 7 === 3 ? [cells, ["", ""]] : [cells])),
      ];
      const text =
        (way.declared ? `sep=${way.delimiter}${way.newline}` : "") +
        rows.map((cells) => Papa.unparse([cells], way)).join(way.newline);
      const bytes = way.encoding === "xlsx" ? xlsx({ Sheet1: rows }) : iconv.encode(text, way.encoding, way);
      expect((await read(bytes)).instance).toEqual(instance);
    });
    await fc.assert(property, { seed: 5, numRuns: 20 });
  });
});

test.each(["nordby.json", "nordby.xlsx"])("%s is read as exactly the example school", async (name) => {
  expect(await read(example(name), {}, name)).toMatchObject({ name: "nordby", instance: nordby, warnings: [] });
});

test("the form's repeated answer and its course with a comma each get a warning with the row", async () => {
  expect((await read(example("online-form.csv"))).warnings).toEqual([
    expect.stringMatching(/^row 9, column E: "Art" and "Craft & Design" never occur apart/),
    'row 9: Student "0007" also answered in row 2. Only this later answer counts.',
  ]);
});

test("a bare table states the encoding, columns, courses, blocks and class size that it assumed", async () => {
  const { name, assumptions } = await read(example("danish-excel.csv"), {}, "in/Nordby 2027.CSV");
  expect(name).toBe("Nordby 2027");
  expect(assumptions).toEqual([
    expect.stringMatching(/windows-1252.*"Åse"/),
    expect.stringMatching(/header is row 3.*id in A \("Elevnr."\).*requests in D \("1. valg"\)/),
    expect.stringMatching(/"Biology", "Chemistry"/),
    expect.stringMatching(/all of their choices.*--take/),
    expect.stringMatching(/3 blocks, as many as the most requests.*--blocks/),
    expect.stringMatching(/28 seats.*--max-size/),
    expect.stringMatching(/^An earlier choice counts for more.*lottery.*--unranked/),
  ]);
});

test("blocks and class size come from the settings", async () => {
  const named = await read(example("tick-grid.csv"), { blocks: ["Mon", "Tue"], maxSize: 12 });
  expect(named.instance.blocks).toEqual(["Mon", "Tue"]);
  expect(named.instance.courses.map(({ maxSize }) => maxSize)).toEqual(Array(8).fill(12));
  expect((await read(example("tick-grid.csv"), { blocks: 4 })).instance.blocks).toEqual(["1", "2", "3", "4"]);
});
