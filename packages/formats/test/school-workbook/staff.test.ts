import { describe, expect, test } from "vitest";
import { writeInstanceWorkbook } from "../../src/index.ts";
import { example, read, refusal, xlsx } from "../support/files.ts";

const STUDENTS = [
  ["Student ID", "Choice 1", "Choice 2"],
  ["0001", "Art", "Law"],
];
const settings = (blocks, ...rows) => [["Setting", "Value"], ["Blocks", blocks], ...rows];
const ON = ["Staff, rooms and terms", "yes"];
const TERMS = [
  ["Term", "Blocks"],
  ["Autumn", "1A; 1B"],
  ["Spring", "2B; 2A"],
];
const art = (cells) => ({ Courses: [["Course", ...Object.keys(cells)], ["Art", ...Object.values(cells)], ["Law"]] });
const workbook = (sheets) =>
  xlsx({ Students: STUDENTS, ...art({}), Settings: settings("1A; 1B; 2A; 2B", ON), ...sheets });
const teachers = (...rows) => ({ Teachers: [["Teacher", "Unavailable", "Max classes"], ...rows] });
const rooms = (...rows) => ({ Rooms: [["Room", "How many", "In blocks"], ...rows] });
const order = (...rows) => ({ "Course order": [["Earlier course", "Later course"], ...rows] });
const combined = (...rows) => ({ "Combined courses": [["Courses", "Max size"], ...rows] });

test("the example's workbook and JSON are the same school, and so is a workbook written now", async () => {
  const school = JSON.parse(example("whole-school.json").toString());
  for (const bytes of [example("whole-school.xlsx"), await writeInstanceWorkbook(school)]) {
    const { instance, warnings } = await read(bytes);
    expect({ instance, warnings }).toEqual({ instance: school, warnings: [] });
  }
});

describe("filled in by hand", () => {
  test("the sheets may be loose with names and lists", async () => {
    const { instance, warnings } = await read(
      workbook({
        ...art({ Teacher: "ab", "co teachers": "cd, EF", Room: "LAB", Patterns: "1a+2b\n1B + 2A;" }),
        Classes: [
          ["Course", "Pool", "Co-teachers", "All year"],
          ["Art", "", "[]", "no"],
          ["Art", "Berg, Ann; ab", "", "-"],
        ],
        ...teachers(["AB", "1a, 1b", 3], ["CD"], ["EF", "-", 0]),
        ...rooms(["Lab", 2], ["lab", 0, "1a; 2A"]),
        Terms: TERMS,
        ...combined(["art, law", 20]),
        ...order(["art", "LAW"]),
      }),
    );
    expect(warnings).toEqual([]);
    const { version, name, blocks, students, ...parts } = instance;
    expect(parts).toEqual({
      courses: [
        {
          id: "Art",
          teacher: "AB",
          coTeachers: ["CD", "EF"],
          room: "Lab",
          patterns: [
            ["1A", "2B"],
            ["1B", "2A"],
          ],
          classes: [{ coTeachers: [], allYear: false }, { teacherPool: ["Berg, Ann", "AB"] }],
        },
        { id: "Law" },
      ],
      teachers: [{ id: "AB", unavailable: ["1A", "1B"], maxClasses: 3 }, { id: "CD" }, { id: "EF", maxClasses: 0 }],
      rooms: [{ id: "Lab", count: 2, countIn: { "1A": 0, "2A": 0 } }],
      terms: [
        { id: "Autumn", blocks: ["1A", "1B"] },
        { id: "Spring", blocks: ["2B", "2A"] },
      ],
      combined: [{ courses: ["Art", "Law"], maxSize: 20 }],
      before: [["Art", "Law"]],
    });
  });

  test("a pattern may name blocks that have a plus sign", async () => {
    const sheets = { Settings: settings("Mon 1+2; Tue 1+2", ON), ...art({ Patterns: "Mon 1+2 + Tue 1+2; Tue 1+2" }) };
    expect((await read(workbook(sheets))).instance.courses[0].patterns).toEqual([["Mon 1+2", "Tue 1+2"], ["Tue 1+2"]]);
  });

  test("a room with a number for some blocks only is warned of", async () => {
    const { warnings } = await read(workbook(rooms(["Lab", 2, "1A"])));
    expect(warnings).toEqual([expect.stringContaining("so the other blocks have 1")]);
  });

  test.each([
    ['"Courses", row 2, column B: "AB, CD" could be one teacher or several', art({ "Teacher pool": "AB, CD" })],
    [
      '"Courses", row 2, column B: The teacher "AB" is listed twice',
      { ...art({ Pool: "AB; ab" }), ...teachers(["AB"]) },
    ],
    ['"Courses", row 2, column B: "1A, 2A" is unclear. Put + between', art({ Patterns: "1A, 2A" })],
    ['"Courses", row 2, column B: "1A +" lacks a block', art({ Patterns: "1A +" })],
    ['"Courses", row 2, column B: Unknown block "Mon"', art({ Patterns: "1A + Mon" })],
    ['"Courses", row 2, column B: The block "1A" is listed twice', art({ Patterns: "1A + 1a" })],
    [
      '"Courses", row 2, column B: "1+2" can be read in two ways',
      { ...art({ Patterns: "1+2" }), Settings: settings("1; 2; 1+2", ON) },
    ],
    ['"Courses", row 2, column B: An all-year class', art({ "All year": "yes" })],
    [
      '"Classes", row 2, column B: An all-year class',
      {
        Classes: [
          ["Course", "All year"],
          ["Art", "x"],
        ],
      },
    ],
    ['"Teachers", row 3, column A: The teacher id "AB" is used more than once', teachers(["AB"], ["AB"])],
    ['"Teachers", row 2, column B: Unknown block "Mon"', teachers(["AB", "Mon"])],
    ['"Teachers", row 2, column C: Expected a whole number', teachers(["AB", "", 2.5])],
    ['"Rooms", row 3, column A: The room "Lab" is also in row 2', rooms(["Lab"], ["lab", 2])],
    ['"Rooms", row 2, column B: Expected 0 or more', rooms(["Lab", -1])],
    ['"Rooms", row 3, column B: Expected 0 or more', rooms(["Lab"], ["Lab", -1, "1A"])],
    ['"Rooms", row 3, column B: Say how many', rooms(["Lab"], ["Lab", "", "1A"])],
    ['"Rooms", row 3, column C: Unknown block "__proto__"', rooms(["Lab"], ["Lab", 0, "__proto__"])],
    ['"Rooms", row 3, column C: Row 2 already gives the number', rooms(["Lab", 2, "1A"], ["Lab", 0, "1A"])],
    ['"Terms", row 2, column B: No term has the blocks "2A" and "2B"', { Terms: TERMS.slice(0, 2) }],
    ['"Terms", row 4, column B: The block "1A" is also in the term "Autumn"', { Terms: [...TERMS, ["Summer", "1A"]] }],
    ['"Combined courses", row 3, column A: The course "Art" is already combined', combined(["Art; Law"], ["Art"])],
    ['"Course order", row 2, column A: One course comes before another', order(["Art", "Law"])],
    [
      '"Course order", row 2, column B: Unknown course "Lav". Did you mean "Law"?',
      { Terms: TERMS, ...order(["Art", "Lav"]) },
    ],
    [
      '"Course order", row 3, column A: The order goes in a circle',
      { Terms: TERMS, ...order(["Art", "Law"], ["Law", "Art"]) },
    ],
  ])("is refused at sheet %s", async (words, sheets) => {
    expect((await refusal(workbook(sheets))).split("\n")).toEqual([expect.stringContaining(`sheet ${words}`)]);
  });
});

describe("what a school keeps for itself under these names", () => {
  const OWN = [
    teachers(["AB", "1A", 0]),
    { Teachers: [["Phone list"], ["Ask the office"]] },
    rooms(["Lab", 0]),
    { Terms: TERMS },
    combined(["Art; Law"]),
    order(["Art", "Law"]),
    art({ Room: "B12" }),
    art({ "All year": "perhaps" }),
    art({ "Co-teachers": "AB, CD" }),
  ];

  test.each(OWN)("is not read without the setting, even if it looks like ours: %j", async (sheets) => {
    const plain = await read(workbook({}));
    for (const Settings of [settings("1A; 1B; 2A; 2B"), settings("1A; 1B; 2A; 2B", [ON[0], "no"])]) {
      const { instance, warnings } = await read(workbook({ ...sheets, Settings }));
      expect(instance).toEqual(plain.instance);
      expect(warnings).toEqual([expect.stringContaining('add the setting "Staff, rooms and terms"')]);
    }
  });

  test("does not make a full workbook of a bare table", async () => {
    const [plain, named] = await Promise.all(
      ["Other", "Rooms"].map((name) => read(xlsx({ Students: STUDENTS, [name]: rooms(["Lab", 0]).Rooms }))),
    );
    expect(named.instance).toEqual(plain.instance);
  });

  test("is ignored with a warning in a column called Term, which is none of ours", async () => {
    const { instance, warnings } = await read(workbook({ ...art({ Term: "Spring" }), Terms: TERMS }));
    expect(instance.courses[0]).toEqual({ id: "Art" });
    expect(warnings).toEqual([expect.stringContaining('The column "Term" was ignored')]);
  });
});
