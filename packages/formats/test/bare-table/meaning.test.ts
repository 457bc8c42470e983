import { checkPlan, fairSettings } from "@blockplan/solver";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { openUpload } from "../../src/index.ts";
import { example, lines, read, readAll, refusal, xlsx, zip } from "../support/files.ts";

const numbered = (count, row) => Array.from({ length: count }, (_, at) => row(at + 1));
const ROWS = ["Ann,Art,Film,Law", "Bo,Law,Art,Chess"];
const RANKED = lines("Name,1st choice,2nd choice,3rd choice", ...ROWS);
const UNRANKED = lines("Name,Option A,Option B,Option C", ...ROWS);
const fairness = ({ instance: { weights, lottery } }) => ({ weights, lottery });

async function readFor(readWith, content, settings = {}) {
  const { value } = await openUpload(Buffer.from(content), "school", settings).next();
  return value.read({ fileName: "plan.json", readWith });
}

describe("order", () => {
  test.each([
    RANKED,
    lines("Name,Pref1,Pref2,Pref3", ...ROWS),
    lines("Name,Course,Rank", "Ann,Law,3", "Ann,Art,1", "Ann,Film,2"),
    lines("Name,Law,Film,Art", "Ann,3,2,1", "Bo,1,,2"),
    lines("Name,Rank your courses", "Ann,Art;Film;Law", "Bo,Law;Art", "Cy,Film;Art;Law"),
  ])("counts in %j, and ranks beyond the blocks are reserves", async (table) => {
    expect(fairness(await read(table))).toEqual(fairSettings({ requests: 3, reserves: 0 }));
    const school = await read(table, { blocks: 1 });
    expect(school.students[0]).toMatchObject({ requests: ["Art"], reserves: ["Film", "Law"] });
    expect(fairness(school)).toEqual(fairSettings({ requests: 1, reserves: 2 }));
  });

  test.each([
    [UNRANKED, {}],
    [RANKED, { unranked: true }],
    [lines("Name,Art,Film,Law", "Ann,x,x,x", "Bo,x,,"), {}],
    [lines("Name,Courses", "Ann,Art;Film;Law"), {}],
  ])("means nothing in %j with %j, which still gets fairness and the lottery", async (table, settings) => {
    const school = await read(table, { ...settings, blocks: 1 });
    expect(school.students[0].requests).toEqual(["Art", "Film", "Law"]);
    expect(fairness(school)).toEqual(fairSettings());
  });

  test("counts among numbered reserves beside unranked requests", async () => {
    const school = await read(lines("Name,Option A,Option B,Reserve 2,Reserve 1", "Ann,Art,Film,Law,Chess"));
    const { reserveRanks } = fairSettings({ requests: 2, reserves: 2 }).weights;
    expect(school.instance.weights).toEqual({ ...fairSettings().weights, reserveRanks });
    expect(school.students[0].reserves).toEqual(["Chess", "Law"]);
  });

  test("puts later choices before the named reserves, and counts a repeated course once", async () => {
    const table = lines("Name,Choice 1,Choice 2,Choice 3,Choice 4,Reserve 1", "Ann,Art,Art,Film,Law,Chess");
    const { students } = await read(table, { blocks: 2 });
    expect(students[0]).toMatchObject({ requests: ["Art", "Film"], reserves: ["Law", "Chess"] });
  });

  test("is stated once, without points, and the user's own flags are not", async () => {
    const { assumptions } = await read(RANKED, { blocks: 3, maxSize: 17, columns: { name: "A" } });
    expect(assumptions.filter((text) => text.includes("lottery"))).toEqual([expect.not.stringMatching(/\d/)]);
    expect(assumptions.join()).not.toMatch(/3 blocks|17|name in/);
  });
});

describe("take", () => {
  test("sets the blocks unless they are given, and cannot exceed them", async () => {
    expect((await read(RANKED, { take: 2 })).instance.blocks).toEqual(["1", "2"]);
    const { instance } = await read(RANKED, { take: 2, blocks: 4 });
    expect([instance.blocks.length, instance.students[0].requests]).toEqual([4, ["Art", "Film"]]);
    expect(await refusal(RANKED, { take: 3, blocks: 2 })).toMatch(/^--take .*3 courses in 2 blocks/);
  });

  test("of unordered choices makes any of them as good as another", async () => {
    const { instance } = await read(UNRANKED, { take: 1, blocks: 3 });
    const given = (...courses) =>
      checkPlan(instance, {
        classes: courses.map((id, at) => ({ id: `${id}-1`, blocks: [`${at + 1}`], students: ["Ann"] })),
      });
    expect(given("Law")).toMatchObject({ valid: true, score: given("Art").score });
    expect(given("Art", "Law").valid).toBe(false);
  });
});

describe("choices for each day", () => {
  const header = "Name,Monday,Tuesday";

  test("go to blocks of a like name, or else in their order", async () => {
    const table = lines(header, "Ann,Art,Law", "Bo,Chess,Film");
    const blocksOfArt = async (blocks) => (await read(table, { blocks })).instance.courses[0].blocks;
    expect([await blocksOfArt(["Tue", "Fri", "Mon"]), await blocksOfArt(2)]).toEqual([["Mon"], ["1"]]);
    const { instance, warnings } = await read(table, { blocks: 3 });
    expect([instance.courses[0], warnings]).toEqual([{ id: "Art" }, [expect.stringMatching(/not the blocks/)]]);
  });

  test("make two courses of one that students want on both", async () => {
    const { choices } = await read(lines(header, "Ann,Art,Art", "Bo,Art,Art", "Cy,Chess,Art"));
    expect([choices.Ann, choices.Cy]).toEqual([
      ["Art (Monday)", "Art (Tuesday)"],
      ["Chess", "Art (Tuesday)"],
    ]);
  });

  test("may have a row for each day and rank", async () => {
    const rows = ["Mon,2,Chess", "Mon,1,Art", "Tue,1,Law", "Tue,2,Film"];
    const { instance } = await read(
      lines("ID,Day,Rank,Course", ...[1, 2].flatMap((id) => rows.map((row) => `${id},${row}`))),
    );
    expect([instance.blocks, instance.courses[2]]).toEqual([["Mon", "Tue"], { id: "Film", blocks: ["Tue"] }]);
    expect(instance.students[0].requests).toEqual([
      { course: "Art", reserves: ["Chess"] },
      { course: "Law", reserves: ["Film"] },
    ]);
  });
});

describe("what the user names", () => {
  test("as a mark is final, in a grid, a type column and a choice", async () => {
    const grid = await read(lines("Name,Art,Law", "Ann,x,maybe", "Bo,R,x"), { marks: { Maybe: "reserve", r: "none" } });
    expect(grid.students).toMatchObject([{ requests: ["Art"], reserves: ["Law"] }, { requests: ["Law"] }]);
    const typed = lines("ID,Course,Status", "1,Art,R", "1,Law,W", "1,Film,D");
    const { students } = await read(typed, { marks: { R: "request", W: "reserve", D: "none" } });
    expect(students).toEqual([{ id: "1", requests: ["Art"], reserves: ["Law"] }]);
    const named = await read(lines("ID,Choice 1,Choice 2", "1,Free,Study"), {
      marks: { Free: "request", Study: "none" },
    });
    expect(named.choices).toEqual({ 1: ["Free"] });
  });

  test("as the id is not contradicted by a guessed name", async () => {
    const table = lines("Key,Name,Course", "1,Room A,Art", "1,Room B,Law", "2,Room C,Art");
    expect((await read(table, { columns: { id: "Key" } })).choices).toEqual({ 1: ["Art", "Law"], 2: ["Art"] });
  });

  test("as the encoding must fit, and gives way to Unicode", async () => {
    const table = lines("ID,Choice 1", "1,Łódź");
    const settings = { encoding: "windows-1250" };
    for (const bytes of [iconv.encode(table, "cp1250"), table])
      expect((await read(bytes, settings)).choices).toEqual({ 1: ["Łódź"] });
    expect(await refusal(iconv.encode(table, "cp1250"), { encoding: "utf-8" })).toMatch(
      /^line 2: The text is not utf-8/,
    );
    expect(await refusal(table, { encoding: "klingon" })).toMatch(/^encoding: Give an encoding such as/);
  });

  test("is remembered, and comes from a zip's settings.json too", async () => {
    const settings = { take: 1, unranked: true, marks: { Law: "none" }, encoding: "gbk" };
    const { instance, readWith } = await read(RANKED, settings);
    expect(await readFor(readWith, RANKED)).toMatchObject({ instance, readWith, warnings: [] });
    expect((await read(zip({ "school.csv": RANKED, "settings.json": JSON.stringify(settings) }))).instance).toEqual(
      instance,
    );
  });

  test.each(["nordby.json", "nordby.xlsx"])("does not change %s, and is warned of", async (name) => {
    const { instance, warnings } = await read(example(name), { take: 1, unranked: true });
    expect(instance).toEqual((await read(example(name))).instance);
    expect(warnings).toEqual([expect.stringMatching(/^--take/), expect.stringMatching(/^--unranked/)]);
  });
});

test("a plan that was made from the headers alone has its table read so again, until a flag asks for more", async () => {
  const table = lines("Name,Choice 1,Choice 2", "Ann,Art,Free");
  const { instance, readWith } = await readFor({ blocks: 1 }, table);
  expect([instance.students[0].requests, instance.weights, readWith]).toEqual([
    ["Art", "Free"],
    undefined,
    { blocks: 1 },
  ]);
  expect((await readFor({ blocks: 1 }, table, { take: 1 })).instance).toMatchObject(fairSettings());
});

describe("warnings", () => {
  test("pass over names that differ in a number, or that many students wrote", async () => {
    const names = ["Pre-Calculus 11", "Pre-Calculus 12", "12", "21", "Biking", "Hiking"];
    const table = lines("ID,Course", ...numbered(60, (id) => `${id},${names[id % 6]}`), "61,Pre-Calculus 13", "62,29");
    expect((await read(table)).warnings).toEqual([]);
  });

  test("single out a dropped column that looks like choices", async () => {
    const rows = numbered(12, (id) => `${id},Art,${["French", "German"][id % 2]},${id % 3}`);
    expect((await read(lines("ID,Choice 1,Language,Set", ...rows))).warnings).toEqual([
      expect.stringMatching(/^row 1, column C: .*though it looks like choices/),
      expect.stringMatching(/^row 1, column D: The column "Set" was ignored\./),
    ]);
  });

  test("tell of an unknown word that fills up the rows", async () => {
    const rows = numbered(8, (id) => `${id},${["Art", "Law"][id % 2]},${id > 4 ? "Film" : "Brak"},Brak`);
    const { choices, warnings } = await read(lines("ID,Choice 1,Choice 2,Choice 3", ...rows));
    expect([choices[1], warnings]).toEqual([["Law"], [expect.stringMatching(/"brak" fills up the rows/)]]);
  });
});

test("a catalogue of courses is refused, and passed over among sheets", async () => {
  const catalogue = [["ID", "Course name", "Capacity"], ...numbered(22, (id) => [`C${id}`, `Topic ${id}`, 20])];
  expect(await refusal(lines(...catalogue))).toMatch(/^row 1: This seems to be a list of courses/);
  const choices = RANKED.trim()
    .split("\n")
    .map((line) => line.split(","));
  expect((await read(xlsx({ Offer: catalogue, Answers: choices }))).students).toHaveLength(2);
});

test("a header never becomes a live command in the flags that are offered", async () => {
  const rows = numbered(8, (id) => `S${id},${["$(a)", "it's", "no"].map((_, at, words) => words[(at + id) % 3])},no`);
  const [{ rivals }] = await readAll(lines("Name,Art,Law,Film,Chess", ...rows), "school");
  expect(rivals.map(({ flags }) => flags).join()).toContain("--mark '$(a)=");
});

describe("a printed report", () => {
  const group = (id, ...courses) => [`ID,${id}`, "Course,Term,Credits", ...courses.map((course) => `${course},S1,1`)];

  test("may have titles, page numbers and totals, and a student with no course", async () => {
    const page = (number, ...rows) => ["Requests,,2027", ...rows, `Page ${number}`];
    const report = lines(
      ...page(1, ...group(1, "Art", "Law"), "Total,,2", ...group(2)),
      ...page(2, ...group(3, "Law", "Film")),
    );
    const { choices, warnings } = await read(report);
    expect(choices).toEqual({ 1: ["Art", "Law"], 2: [], 3: ["Law", "Film"] });
    expect(warnings.filter((warning) => warning.includes("skipped"))).toHaveLength(3);
  });

  test("is refused at a heading without a student", async () => {
    expect(await refusal(lines(...group(1, "Art"), ...group("", "Law"), ...group(3, "Law")))).toMatch(
      /^row 4: The heading/,
    );
  });
});

test("course numbers that a program wrote as decimals in one column are the same courses", async () => {
  const { instance } = await read(
    lines("ID,C1,C2", ...numbered(9, (id) => `s${id},${20 + (id % 3)},${20 + ((id + 1) % 3)}.0`)),
  );
  expect(instance.courses.map(({ id }) => id)).toEqual(["20", "21", "22"]);
});
