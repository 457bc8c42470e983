import { InputError } from "@blockplan/solver";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { COLUMN_ROLES } from "../../src/index.ts";
import { example, lines, read, refusal } from "../support/files.ts";

const numbered = (count, row) => Array.from({ length: count }, (_, at) => row(at + 1));

test("any jumble of headers and cells is read or refused, and never crashes the reader", async () => {
  const header = fc.constantFrom(
    ..."|ID|Nr|Name|Surname|Student|Email|Form|Course|Choice 1|Choices|Reserve|Priority|Level|Weight|Unavailable|Timestamp|Art|Latin".split(
      "|",
    ),
  );
  const cell = fc.constantFrom(
    ...'||x|1|2|R|-|Ann|Bo|Art|Latin|"Art, Latin"|Art;|Total|1/2/2027|#N/A|a@b.c'.split("|"),
  );
  const columns = fc.dictionary(fc.constantFrom(...COLUMN_ROLES), fc.constantFrom("A", "B", "C"), { maxKeys: 1 });
  const rows = fc.array(fc.array(cell, { minLength: 3, maxLength: 4 }), { maxLength: 4 });
  const property = fc.asyncProperty(
    fc.array(header, { minLength: 4 }),
    rows,
    columns,
    async (headers, rows, columns) => {
      const outcome = await read(lines(headers, ...rows), { columns }).catch((error) => error);
      if (!(outcome instanceof InputError)) expect(outcome).toHaveProperty("instance.version", 1);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 250 });
});

describe("students", () => {
  test("who share a name but not a form are two, with a warning", async () => {
    const { choices, warnings } = await read(lines("Name,Class,Choice 1", "Ann Lee,2a,Drama", "Ann Lee,2b,Music"));
    expect(choices).toEqual({ "Ann Lee (2a)": ["Drama"], "Ann Lee (2b)": ["Music"] });
    expect(warnings).toEqual([expect.stringMatching(/^row 3: "Ann Lee" is also in row 2/)]);
  });

  test("who share a name and a form, and have no id, are refused", async () => {
    const table = lines("Name,Class,Choice 1", "Ann Lee,2a,Drama", "ann  lee,2A,Music");
    expect(await refusal(table)).toMatch(/^row 3, column A: "Ann Lee" is also in row 2.*give them ids/);
  });

  test("who share a name in a list of requests get a warning", async () => {
    const rows = ["Ann", "Bo", "Cy", "Di", "Ann"].flatMap((name, at) => [
      `${name},${at ? "Drama" : "Art"}`,
      `${name},${at ? "Music" : "Latin"}`,
    ]);
    const { warnings } = await read(lines("Name,Course", ...rows));
    expect(warnings).toEqual([expect.stringMatching(/^row 2: "Ann" in rows 2, 3, 10, 11 was read as one student/)]);
  });

  test("whose ids were all written as decimals get them back whole", async () => {
    expect((await read(lines("ID,Course", "7.0,Art", "8.0,Art"))).choices).toEqual({ 7: ["Art"], 8: ["Art"] });
  });

  test("who share an id are refused, unless the names are nearly the same", async () => {
    const table = (name) => lines("ID,Name,Choice 1", "1,Anna Lee,Drama", `1,${name},Music`);
    expect(await refusal(table("Bo Lee"))).toMatch(/^row 3: The id "1" is "Bo Lee" here, but "Anna Lee" in row 2/);
    expect((await read(table("Lee Anne M."))).choices).toEqual({ 1: ["Music"] });
  });

  test("are one when an id has only lost its zeros, and two when the names differ", async () => {
    const { choices, warnings } = await read(lines("ID,Name,Course", "007,Ann,Drama", "7,Ann,Music", "07,Bo,Latin"));
    expect(choices).toEqual({ "007": ["Drama", "Music"], "07": ["Latin"] });
    expect(warnings).toEqual([
      expect.stringMatching(/^row 3: .*one student/),
      expect.stringMatching(/^row 4: .*two students/),
    ]);
  });

  test("keep the zeros that an export protects", async () => {
    expect(Object.keys((await read(lines("ID,Course", '="007",Drama', "'008,Drama"))).choices)).toEqual(["007", "008"]);
  });

  test("go by name when the first column only counts the rows", async () => {
    const { choices } = await read(lines("Nr.,Name,Kurs", "1,Ann,Drama", "2,Ann,Music", "3,Bo,Drama"));
    expect(choices).toEqual({ Ann: ["Drama", "Music"], Bo: ["Drama"] });
  });

  test("may be called anything", async () => {
    const { students } = await read(lines("ID,Choice 1", "__proto__,constructor", "toString,=1+1"));
    expect(students).toEqual([
      { id: "__proto__", requests: ["constructor"] },
      { id: "toString", requests: ["=1+1"] },
    ]);
  });

  test("with a rounded id, or with none and no name, are refused", async () => {
    expect(await refusal(lines("ID,Choice 1", "1.23457E+11,Drama", ",Music"))).toMatch(
      /^row 2, column A: A spreadsheet has rounded this id.*\nrow 3, column A: The row does not say which student/,
    );
  });

  test("have one form however it is typed, and a warning if it became a date", async () => {
    const { students, warnings } = await read(
      lines("ID,Form,Course", "1,2.a,Art", "2,2A,Art", "3,2.a,Art", "4,01-Apr,Art", "5,-,Art"),
    );
    expect(students.map(({ form }) => form)).toEqual(["2.a", "2.a", "2.a", "01-Apr", undefined]);
    expect(warnings).toEqual([expect.stringMatching(/^row 5, column B: A spreadsheet seems to have turned/)]);
  });
});

describe("courses", () => {
  test("are one whatever their spaces, letter case and Unicode form, under the commonest spelling", async () => {
    const spellings = ["  FRANÇAIS   b", "Français B", "Franc\u0327ais\u00A0B", "Fran\u200Bçais B", "Ｆrançais B"];
    const { instance, assumptions } = await read(
      lines("ID,Course", ...spellings.map((course, id) => `${id},${course}`)),
    );
    expect(instance.courses).toEqual([{ id: "Français B" }]);
    expect(assumptions).toContain('"FRANÇAIS b" is the course "Français B".');
  });

  test.each(["-", "–", "none", "None", "N/A", "ingen", "keine", "(blank)", "0"])(
    "do not include %j",
    async (nothing) => {
      const { choices, instance } = await read(
        lines("ID,Choice 1,Choice 2", `1,Drama,${nothing}`, `2,${nothing},Drama`),
      );
      expect(choices).toEqual({ 1: ["Drama"], 2: ["Drama"] });
      expect(instance.blocks).toEqual(["1"]);
    },
  );

  test("that are given by a ditto mark are refused", async () => {
    expect(await refusal(lines("ID,Choice 1", "1,Drama", '2,""""'))).toMatch(/^row 3, column B: .*ditto mark/);
  });

  test("chosen twice count once, with a warning", async () => {
    const { students, warnings } = await read(lines("ID,Choice 1,Choice 2,Reserve", "1,Drama,drama,Drama"));
    expect(students).toEqual([{ id: "1", requests: ["Drama"] }]);
    expect(warnings).toEqual([
      'row 2, column C: "Drama" is chosen twice, here and in B2. It counts once.',
      'row 2, column D: "Drama" is chosen twice, here and in B2. It counts as a request.',
    ]);
  });

  test.each([
    ["Biology", "Biologi"],
    ["Biology", "Biolgy"],
    ["Biology", "Bioloogy"],
    ["Biology", "Biolgoy"],
    ["Français", "Francais"],
    ["Art", "Arts"],
    ["P.E.", "PE"],
  ])("%s and %s stay two, with a warning at the rarer", async (usual, slip) => {
    const { instance, warnings } = await read(lines("ID,Course", `1,${usual}`, `2,${slip}`, `3,${usual}`));
    expect(instance.courses).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining(`row 3, column B: "${slip}" (named once) is almost "${usual}"`)]);
  });

  test("that differ in their level raise no warning, unless one student strays", async () => {
    const table = (strays) => lines("ID,Course", ...numbered(20, (id) => `${id},Kemi ${id <= strays ? "A" : "B"}`));
    expect((await read(table(5))).warnings).toEqual([]);
    expect((await read(table(1))).warnings).toEqual([expect.stringMatching(/^row 2, column B: "Kemi A"/)]);
  });

  test("that share the cell of one choice get a warning", async () => {
    const { warnings } = await read(lines("ID,Choice 1", "1,Drama", "2,Music", "3,Drama or Music"));
    expect(warnings).toEqual([expect.stringMatching(/^row 4, column B: .*seems to name several/)]);
  });
});

describe("rows", () => {
  test("that are headings, repeated headers or totals are skipped with a warning", async () => {
    const header = "ID,Name,Choice 1";
    const { choices, warnings } = await read(
      lines(header, "1,Ann,Drama", "Class 2b,,", header, "2,Bo,Music", "I alt,2,", "=====,,"),
    );
    expect(choices).toEqual({ 1: ["Drama"], 2: ["Music"] });
    expect(warnings).toEqual([expect.stringMatching(/^row 3: .*3 more skipped rows: row 4; row 6; row 7\.$/)]);
  });

  test("may have a space before a quote", async () => {
    expect((await read(lines("ID, Choice 1, Choice 2", '1, "Art, Craft", Music'))).choices).toEqual({
      1: ["Art, Craft", "Music"],
    });
  });

  test("with an unclosed quote, or more cells than the header, are refused", async () => {
    expect(await refusal(lines("ID,Choice 1", "1,Drama", '2,"Music', "3,Latin"))).toMatch(
      /^row 3: A cell opens with a quote/,
    );
    expect(await refusal(lines("ID,Choice 1,Choice 2", "1,Drama,Music", "2,Art, Craft,Music"))).toMatch(
      /^row 3, column D: The row has more cells than the header/,
    );
  });

  test("may leave off their empty cells, but one that does so alone gets a warning", async () => {
    const table = (short) =>
      lines("ID,Choice 1,Choice 2", ...numbered(20, (id) => `${id},Drama${id <= short ? "" : ",Music"}`));
    expect((await read(table(8))).warnings).toEqual([]);
    expect((await read(table(1))).warnings).toEqual([
      expect.stringMatching(/^row 2: The row has 2 of the header's 3 cells/),
    ]);
  });

  test("that were cut off are refused", async () => {
    const text = example("row-per-student.csv").toString();
    expect(await refusal(text.slice(0, text.indexOf("0031") + 8))).toMatch(/^row 32: .*seems cut off/);
  });

  test("with one fault throughout do not bury another warning", async () => {
    const { warnings } = await read(
      lines("ID,Choice 1,Choice 2", ...numbered(80, (id) => `${id},Drama,Drama`), "81,Dramma,"),
    );
    expect(warnings).toHaveLength(2);
    expect(warnings).toContainEqual(expect.stringMatching(/^row 2, .*79 more courses chosen twice: row 3, column C; /));
    expect(warnings).toContainEqual(expect.stringContaining('"Dramma"'));
  });
});

describe("text", () => {
  const bytes = (text) => Buffer.from(text, "latin1");

  test("in windows-1252 has the right characters from 0x80 to 0x9F", async () => {
    expect((await read(bytes("ID;Fag\n1;\x8Cuvres d\x92art \x96 \x80\n"))).choices).toEqual({
      1: ["Œuvres d’art – €"],
    });
  });

  test("in two encodings at once is refused with the line", async () => {
    expect(await refusal(bytes("ID;Fag\n1;Idr\xE6t\n2;Idr\xC3\xA6t\n"))).toMatch(/^line 2: The text is neither/);
  });

  test("in a Mac's code page gets a warning", async () => {
    expect((await read(bytes("ID;Fag\n1;Idr\xBEt\n"))).warnings).toEqual([
      expect.stringMatching(/^line 2: "Idr¾t" looks like text in another/),
    ]);
  });

  test("that is padded with NULs is read without them", async () => {
    expect((await read("ID;Fag\n1;Drama\0\0\n")).choices).toEqual({ 1: ["Drama"] });
  });

  test("that an earlier save garbled gets a warning", async () => {
    expect((await read("ID;Fag\n1;IdrÃ¦t\n")).warnings).toEqual([
      expect.stringMatching(/^line 2: "IdrÃ¦t" seems to have been garbled/),
    ]);
  });
});

describe("the limits of a school", () => {
  test("allow 30 requests a student, and no more", async () => {
    const table = (count) => lines("ID,Course", ...numbered(count, (at) => `1,Course number ${at}`));
    expect((await read(table(30))).instance.blocks).toHaveLength(30);
    expect(await refusal(table(31))).toMatch(/^row 2: .*limit is 30 requests/);
  });

  test("stop the reading at student 50,001", async () => {
    expect(await refusal(`ID,Course\n${numbered(50_005, (id) => `${id},Drama\n`).join("")}`)).toMatch(
      /^row 50002: .*50,000 students/,
    );
  });

  test("hold for the classes that a small class size implies, and for the blocks asked for", async () => {
    const table = `ID,Course\n${numbered(10_000, (id) => `${id},Drama\n`).join("")}`;
    expect(await refusal(table, { maxSize: 1 })).toMatch(/limit of 10,000 candidate classes/);
    expect(await refusal(table, { blocks: 31 })).toMatch(/^blocks: Give a number from 1 to 30/);
  });
});
