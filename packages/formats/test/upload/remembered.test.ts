import { describe, expect, test } from "vitest";
import { openUpload, readSavedPlan } from "../../src/index.ts";
import { example, lines, nordby, read, xlsx, zip } from "../support/files.ts";
import { resultFile, smallPlan, smallSchool } from "../support/plans.ts";

const TABLE = lines("Kode,Hus,Ønske A,Ønske B", "1,Nord,Art,Drama", "2,Syd,Drama,Music");
const COLUMNS = { id: ["Kode"], form: ["Hus"], choice: ["Ønske A", "Ønske B"] };
const READ_WITH = { blocks: ["Mon", "Wed"], maxSize: 9, columns: COLUMNS, byContent: true };
const FLAGS = { blocks: READ_WITH.blocks, maxSize: 9, columns: COLUMNS };
const ROWS = [
  ["ID", "Choice 1"],
  ["1", "Art"],
];

async function readAsRemembered(content, readWith, settings = {}) {
  const { value } = await openUpload(Buffer.from(content), "school", settings).next();
  return value.read({ fileName: "plan.xlsx", readWith });
}

describe("a reading records", () => {
  test("the blocks that it assumed, and no setting that had no effect", async () => {
    const { readWith } = await read(example("row-per-student.csv"), { columns: {}, search: { runs: 1 } });
    expect(readWith).toEqual({ blocks: 3, byContent: true });
    expect(await read(example("nordby.json"), { blocks: 2, maxSize: 3 })).not.toHaveProperty("readWith");
  });

  test("headers in place of letters, which an inserted column would shift", async () => {
    const columns = { id: "A", form: "Hus", choice: "C:D" };
    expect((await read(TABLE, { ...FLAGS, columns, sheets: ["none"] })).readWith).toEqual(READ_WITH);
  });

  test("what a full workbook left to the settings", async () => {
    const bytes = xlsx({
      Students: ROWS,
      Settings: [
        ["Setting", "Value"],
        ["Blocks", 2],
      ],
    });
    expect((await read(bytes, { blocks: 5, maxSize: 7 })).readWith).toEqual({ maxSize: 7 });
  });
});

describe("what a plan remembers", () => {
  test("gives the school that the flags gave, and is stated", async () => {
    const school = await readAsRemembered(TABLE, READ_WITH);
    expect(school).toMatchObject({
      instance: (await read(TABLE, FLAGS)).instance,
      readWith: READ_WITH,
      warnings: [],
    });
    expect(school.assumptions[0]).toContain(
      'plan.xlsx remembers: --blocks Mon,Wed --max-size 9 --column id=Kode --column form=Hus --column "choice=Ønske A"',
    );
  });

  test("gives way to a flag, key by key and column by column", async () => {
    const school = await readAsRemembered(TABLE, READ_WITH, { maxSize: 4, columns: { ignore: "Hus" } });
    const columns = { id: COLUMNS.id, choice: COLUMNS.choice, ignore: ["Hus"] };
    expect([school.readWith, school.warnings]).toEqual([
      { blocks: ["Mon", "Wed"], maxSize: 4, columns, byContent: true },
      [],
    ]);
  });

  test("gives way to the settings.json in a zip", async () => {
    const school = await readAsRemembered(zip({ "a.csv": TABLE, "settings.json": '{ "blocks": 3 }' }), READ_WITH);
    expect(school).toMatchObject({ name: "a", instance: { blocks: ["1", "2", "3"] }, readWith: { maxSize: 9 } });
  });

  test("picks the same sheet again", async () => {
    const bytes = xlsx({ Old: ROWS, New: [ROWS[0], ["2", "Drama"]] });
    expect((await readAsRemembered(bytes, { sheets: ["New"] })).instance.students).toEqual([
      { id: "2", requests: ["Drama"] },
    ]);
  });

  test("is used as far as it fits when a column was renamed, with a warning", async () => {
    const school = await readAsRemembered(TABLE.replace("Hus", "Form"), READ_WITH);
    expect(school.instance).toEqual((await read(TABLE, FLAGS)).instance);
    expect(school.warnings).toEqual([
      expect.stringMatching(/remembers --column form=Hus\. This was not used.*No column is called "Hus"/),
    ]);
  });

  test("is not used for a letter that now stands over another column", async () => {
    const { readWith } = await read(lines("ID,,Choice 1", "1,2a,Art"), { columns: { form: "B" } });
    const school = await readAsRemembered(lines("ID,Name,,Choice 1", "1,Åse,2a,Art"), readWith);
    expect(school.instance.students).toEqual([{ id: "1", name: "Åse", requests: ["Art"] }]);
    expect(school.warnings[0]).toContain("--column form=B. This was not used");
  });

  test.each(["nordby.json", "nordby.xlsx"])("leaves %s as it states itself, with a warning", async (name) => {
    const school = await readAsRemembered(example(name), {
      blocks: ["Mon", "Wed"],
      columns: COLUMNS,
      sheets: ["Students"],
    });
    expect(school.instance).toEqual(nordby);
    expect(school.warnings).toEqual([expect.stringMatching(/--blocks Mon,Wed .*--sheet Students\. This was not used/)]);
  });

  test("is named beside the fault of a file that cannot be read either way", async () => {
    const { error } = await readAsRemembered(TABLE.replace("Music", "#REF!"), READ_WITH);
    expect(error.message).toMatch(/^row 3, column D: .*#REF!.*\n.*plan.xlsx remembers --blocks Mon,Wed/);
  });
});

describe("a saved plan", () => {
  test.each(["plan.json", "plan.xlsx"])("in %s gives back how its table was read", async (name) => {
    const readWith = { ...READ_WITH, blocks: ["=A1", 'a "b"', "_x0041_"], sheets: ["2a"] };
    const saved = await readSavedPlan(await resultFile(name, smallSchool(), smallPlan({ readWith })), name);
    expect([saved.readWith, saved.warnings]).toEqual([readWith, []]);
  });

  test.each([{ readWith: { blocks: 0 } }, { readWith: { columns: { colour: ["A"] } } }, { plannerNotes: "none" }])(
    "with the damaged part %j still opens, with a warning",
    async (part) => {
      expect(await readSavedPlan(Buffer.from(JSON.stringify({ classes: [], ...part })), "plan.json")).toEqual({
        fileName: "plan.json",
        timetable: { classes: [] },
        warnings: [expect.stringMatching(/^plan.json: .*damaged/)],
      });
    },
  );
});
