import { describe, expect, test } from "vitest";
import { read, refusal, xlsx } from "../support/files.ts";

const HEADER = ["Student ID", "Name", "Tags", "Choice 1", "Reserve 1"];
const STUDENTS = [
  HEADER,
  ["0001", "Berg, Ann", "support, new", "French", "Film"],
  ["0002", "Bo Dahl", "support", "Art"],
  ["0003", "Kim Holm", "", "Art"],
  ["0004", "Kim Holm", "-", "Art"],
];
const COURSES = [["Course"], ["Art"], ["Film"], ["French"], ["German"], ["Spanish"]];
const workbook = (sheets) => xlsx({ Students: STUDENTS, Courses: COURSES, ...rules(), ...sheets });
const rules = (...rows) => ({ "Student rules": [["Rule", "Students", "Class", "Courses", "Tag", "At most"], ...rows] });
const reserves = (...rows) => ({ "Own reserves": [["Student", "Instead of", "Reserves"], ...rows] });
const settings = (...rows) => ({ Settings: [["Setting", "Value"], ...rows] });
const blockRules = (...rows) => ({ Rules: [["Rule", "Classes or courses"], ...rows] });
const tagged = (...tags) => ({ Students: [HEADER, ...tags.map((cell, at) => [`S${at}`, "", cell, "Art"])] });
const ranks = (cell) => settings(["Request weights by rank", cell]);

test("rules may name students by id or name, and be loose with case and zeros", async () => {
  const { instance, warnings } = await read(
    workbook({
      ...rules(
        ["Keep apart", "berg, ann; 3"],
        ["together", "Bo Dahl, 0004", "", "art"],
        ["limit per class", "", "", "Art, Film", "Support", 1],
      ),
      ...reserves(["Berg, Ann", "french", "spanish"], ["1", "French", "German"]),
      ...blockRules(["Courses apart", "art; FILM"]),
      ...settings(["Lottery", "Yes"], ["Fairness weight", 30], ["Reserve weights by rank", "50; 40"]),
    }),
  );
  expect(warnings).toEqual([]);
  expect(instance.students.map(({ tags }) => tags)).toEqual([["support", "new"], ["support"], undefined, undefined]);
  expect(instance.students[0].requests).toEqual([{ course: "French", reserves: ["Spanish", "German"] }]);
  expect(instance).toMatchObject({
    lottery: true,
    weights: { fairness: 30, reserveRanks: [50, 40] },
    studentsApart: [{ students: ["0001", "0003"] }],
    studentsTogether: [{ students: ["0002", "0004"], courses: ["Art"] }],
    tagLimits: [{ tag: "support", most: 1, courses: ["Art", "Film"] }],
    apartCourses: [["Art", "Film"]],
  });
});

test("with a row for each request, a tag may stand in any of a student's rows", async () => {
  const rows = [
    ["1", "", "Art"],
    ["1", "support", "Film"],
    ["2", "new", "Art"],
    ["2", "new", "Film"],
  ];
  const { students } = await read(workbook({ Students: [["Student ID", "Tags", "Course"], ...rows] }));
  expect(students.map(({ tags }) => tags)).toEqual([["support"], ["new"]]);
});

test.each([
  ["120; 110,5; 100", [120, 110.5, 100]],
  ["120, 110, 100", [120, 110, 100]],
  [1.234, [1.234]],
])("ranks may be given as %j", async (cell, requestRanks) => {
  expect((await read(workbook(ranks(cell)))).instance.weights).toEqual({ requestRanks });
});

test.each([
  ['"Students", row 3, column C', /two tags/, tagged("support", "Support")],
  ['"Settings", row 2, column B', /not used.*row 3/, settings(["Request weight", 5], ["Request weights by rank", 7])],
  [
    '"Student rules", row 2, column B',
    /also the name of student "7"/,
    { Students: [HEADER, ["Bo", "", "", "Art"], ["7", "Bo", "", "Art"]], ...rules(["must be in", "Bo", "Art-1"]) },
  ],
])("sheet %s gets a warning for %s", async (place, cause, sheets) => {
  const { warnings } = await read(workbook(sheets));
  expect(warnings).toEqual([expect.stringContaining(`sheet ${place}: `)]);
  expect(warnings[0]).toMatch(cause);
});

const pin = (student, id = "Art-1") => ["must be in", student, id];
const limit = (tag, most) => ["limit per class", "", "", "", tag, most];
test.each([
  [
    '"Student rules", row 3, column B',
    /pinned and barred.*row 2/,
    rules(pin("2"), ["must not be in", "Bo Dahl", "art-1"]),
  ],
  ['"Student rules", row 3, column B', /pinned twice.*row 2/, rules(pin("2"), pin("2"))],
  ['"Student rules", row 3, column B', /did not ask for "Art"/, rules(pin("2"), pin("1"), pin("3"))],
  ['"Student rules", row 2, column B', /Unknown student.*Did you mean "Bo Dahl"/, rules(pin("Bo Dal"))],
  ['"Student rules", row 2, column B', /2 students are called.*"0003", "0004"/, rules(pin("Kim Holm"))],
  ['"Student rules", row 2, column B', /listed twice/, rules(["keep apart", "2; Bo Dahl"])],
  ['"Student rules", row 2, column C', /Unknown class "Dance-1"/, rules(pin("2", "Dance-1"))],
  ['"Student rules", row 2, column C', /Fill in "Class"/, rules(pin("2", ""))],
  ['"Student rules", row 2, column C', /Empty this cell/, rules(["keep apart", "2; 3", "Art-1"])],
  ['"Student rules", row 2, column D', /Unknown course "Artt"/, rules(["keep apart", "2; 3", "", "Artt"])],
  ['"Student rules", row 2, column E', /Unknown tag.*Did you mean "support"/, rules(limit("suport", 2))],
  ['"Student rules", row 2, column F', /whole number/, rules(limit("support", 2.5))],
  ['"Student rules", row 2, column A', /Did you mean "keep apart"/, rules(["keep appart", "2; 3"])],
  [
    '"Classes", row 2, column B',
    /also barred/,
    {
      Classes: [
        ["Course", "Locked"],
        ["Art", "2"],
      ],
      ...rules(["bar", "2", "Art-1"]),
    },
  ],
  ['"Own reserves", row 2, column A', /Unknown student/, reserves(["9", "Art", "Film"])],
  ['"Own reserves", row 2, column B', /not among the choices/, reserves(["2", "French", "Film"])],
  ['"Own reserves", row 2, column C', /both a request and a reserve/, reserves(["2", "Art", "Art"])],
  ['"Own reserves", row 3, column C', /listed twice/, reserves(["2", "Art", "Film"], ["2", "Art", "Film"])],
  ['"Own reserves", row 2, column C', /Unknown course/, reserves(["2", "Art", "Flim"], ["2", "Art", "German"])],
  ['"Students", row 2, column E', /two lists of reserves/, reserves(["1", "French", "Film"])],
  ['"Students", row 3, column C', /ditto/, tagged("support", '"')],
  ['"Rules", row 2, column B', /Unknown course "Flim"/, blockRules(["courses apart", "Art; Flim"])],
  ['"Rules", row 2, column B', /These are courses.*"courses apart"/, blockRules(["apart", "Art; Film"])],
  ['"Rules", row 2, column A', /go in "Student rules"/, blockRules(["keep apart", "0001; 0002"])],
  ['"Settings", row 2, column B', /yes or no/, settings(["Lottery", "maybe"])],
  ['"Settings", row 2, column B', /0 or more/, ranks("120; -1")],
  ['"Settings", row 2, column B', /not a number/, ranks("120; lots")],
  ['"Settings", row 2, column B', /with ; between/, ranks("120 110 100")],
  ['"Settings", row 2, column B', /with ; between/, ranks("120,110,100")],
  ['"Settings", row 2, column B', /one number or two/, ranks("120,90")],
])("sheet %s is refused for %s", async (place, cause, sheets) => {
  const [first] = (await refusal(workbook(sheets))).split("\n");
  expect(first).toContain(`sheet ${place}: `);
  expect(first).toMatch(cause);
});

describe("what a school keeps for itself under one of our names", () => {
  const untagged = STUDENTS.map((cells) => cells.toSpliced(2, 1));

  test.each([
    [
      "Student rules",
      [
        ["Rule", "Details"],
        ["No phones", "Not in any class"],
      ],
    ],
    [
      "Student rules",
      [
        ["Student", "Class", "Rule", "Note"],
        ["Bo Dahl", "2a", "Sits at the front", "Hearing"],
      ],
    ],
    [
      "Student rules",
      [
        ["Student", "Class", "Tag", "Max"],
        ["Bo Dahl", "2a", "Locker", 3],
      ],
    ],
    [
      "Own reserves",
      [
        ["Student", "Reserves"],
        ["Bo Dahl", "Film"],
      ],
    ],
    ["Start here", [["Ask the office for the key"]]],
  ])("is left unread, as any other sheet is: %s %j", async (name, rows) => {
    for (const others of [{ Courses: COURSES }, {}]) {
      const plain = await read(xlsx({ Students: untagged, ...others, Other: rows }), {
        columns: { choice: "Choice 1" },
      });
      const named = await read(xlsx({ Students: untagged, ...others, [name]: rows }), {
        columns: { choice: "Choice 1" },
      });
      expect(named.instance).toEqual(plain.instance);
      expect(named.warnings).toHaveLength(plain.warnings.length);
      expect(named.warnings).toContainEqual(expect.stringContaining(`sheet "${name}": This sheet was not read`));
    }
  });

  test("is no tags, in a workbook without student rules", async () => {
    const { instance, warnings } = await read(xlsx({ Students: STUDENTS, Courses: COURSES }));
    expect(instance).toEqual((await read(xlsx({ Students: untagged, Courses: COURSES }))).instance);
    expect(warnings).toEqual([expect.stringContaining('The column "Tags" was ignored')]);
  });

  test("keeps the role that the user gives it", async () => {
    const { students } = await read(workbook({}), { columns: { form: "Tags" } });
    expect(students[1]).toEqual({ id: "0002", name: "Bo Dahl", form: "support", requests: ["Art"] });
  });
});
