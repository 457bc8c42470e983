import { InputError } from "@blockplan/solver";
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { parseSettings, readTimetable, UPLOAD_LIMITS } from "../../src/index.ts";
import { example, lines, nordby, read, readAll, refusal, xlsx, zip } from "../support/files.ts";

const TABLE = lines("ID,Choice 1", "1,Drama");
const SCHOOL = { version: 1, blocks: ["A"], courses: [{ id: "Idræt" }], students: [{ id: "1", requests: ["Idræt"] }] };
const batch = (...instances) => JSON.stringify({ version: 1, instances });
const latin1 = (text) => Buffer.from(text, "latin1");
const outcomes = (schools) => schools.map(({ name, error }) => [name, error?.message ?? "read"]);

/** Makes a zip's directory state another unzipped size for its last file. */
function claimingSize(archive, size) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

describe("JSON", () => {
  test.each(["utf8", "utf16le", "utf16be", "utf32le", "cp1252"])("may be saved as %s", async (encoding) => {
    const bytes = iconv.encode(JSON.stringify(SCHOOL), encoding, { addBOM: true });
    expect((await read(bytes, {}, "Vest.JSON")).instance).toEqual({ ...SCHOOL, name: "Vest" });
  });

  test.each([
    ['{\n  "version": 1,\n}', /^line 3, column 1: A key in double quotes is expected/],
    ['{\r\n  "a": 1\r\n  "b": 2 }', /^line 3, column 3: A comma is missing/],
    ['{ // note\n"a": 1 }', /^line 1, column 3: JSON has no comments/],
    ['{ "blocks": ["A", "B', /^line 1, column 19: The JSON ends too early/],
    ['{ "blocks": [],\n "blocks": [] }', /^line 2, column 2: The key "blocks" appears twice/],
    ["[".repeat(100_000), /^line 1, column 33: The JSON is nested more than 32 levels/],
    ['{ "version": 2, "instances": [{}] }', /^version: /],
    [batch(), /^instances: Give a list/],
    [batch(...Array(501).fill({})), /501 schools, and the limit is 500/],
  ])("is refused with the place and the cause (%#)", async (text, message) => {
    expect(await refusal(text, {}, "school.json")).toMatch(message);
  });

  test("with several schools gives each its own outcome", async () => {
    const named = (name, rest = {}) => ({ ...SCHOOL, name, ...rest });
    const text = batch(
      named("A", { version: undefined }),
      named("B", { blocks: [] }),
      named("A"),
      SCHOOL,
      named("C", { twice: 1 }),
    );
    expect(outcomes(await readAll(text.replace('"twice"', '"version"'), "all.json"))).toEqual([
      ["A", "read"],
      ["B", expect.stringMatching(/^blocks: /)],
      ["A (3)", expect.stringMatching(/^instances\[2\].name: "A" also names instances\[0\]/)],
      ["all (4)", expect.stringMatching(/^instances\[3\].name: The name is missing/)],
      ["C", expect.stringMatching(/"version" appears twice/)],
    ]);
  });

  test("warns of each setting that it has no use for", async () => {
    const { instance, warnings } = await read(example("nordby.json"), {
      blocks: 5,
      maxSize: 3,
      columns: {},
      sheets: [],
    });
    expect(instance).toEqual(nordby);
    expect(warnings).toEqual([
      expect.stringMatching(/^--blocks .*not used/),
      expect.stringMatching(/^--max-size .*not used/),
    ]);
  });
});

describe("a file", () => {
  const office = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
  test.each([
    [/empty/, ""],
    [/empty/, "\uFEFF \r\n"],
    [/no table/, ";;;\n;;;\n"],
    [/no rows under the header/, "ID,Choice 1\n"],
    [/old Excel \(.xls\).*save it as/, latin1(office)],
    [/password/, Buffer.concat([latin1(office), Buffer.from("EncryptedPackage", "utf16le")])],
    [/PDF/, "%PDF-1.7"],
    [/\.ods/, zip({ mimetype: "", "content.xml": "" })],
    [/Word/, zip({ "_rels/.rels": "", "word/document.xml": "" })],
    [/web page/, "<html><table></table></html>"],
    [/not text/, latin1("\x7FELF\x02\x01\x01\0\0\0")],
    [/damaged or cut off/, example("nordby.xlsx").subarray(0, 5000)],
    [/is a plan/, xlsx({ "Students by block": [["Student"]] })],
    [/20.1 MB, and the limit is 20 MB/, new Uint8Array(UPLOAD_LIMITS.bytes + 1)],
    [/limit is 200 MB/, claimingSize(example("nordby.xlsx"), UPLOAD_LIMITS.unzippedBytes)],
  ])("is refused with %s", async (message, content) => {
    expect(await refusal(content, {}, "school.xlsx")).toMatch(message);
  });

  test("is read by its content when its extension is wrong", async () => {
    expect((await read(TABLE, {}, "export.xls")).assumptions[0]).toMatch(/Despite its name, the file is text/);
    expect((await read(example("nordby.xlsx"), {}, "nordby.csv")).instance).toEqual(nordby);
  });

  test.each(["online-form.csv", "tick-grid.csv", "nordby.json", "nordby.xlsx"])(
    "that is a damaged %s is read or refused, and never crashes the reader",
    async (name) => {
      const { length } = example(name);
      const damage = fc.array(fc.tuple(fc.nat(length - 1), fc.nat(255)), { maxLength: 4 });
      const property = fc.asyncProperty(damage, fc.option(fc.nat(length), { freq: 2 }), async (edits, end) => {
        const bytes = example(name);
        for (const [at, byte] of edits) bytes[at] = byte;
        const outcome = await read(bytes.subarray(0, end ?? length)).catch((error) => error);
        if (!(outcome instanceof InputError)) expect(outcome).toHaveProperty("instance.version", 1);
      });
      await fc.assert(property, { seed: 5, numRuns: 60 });
    },
  );
});

describe("a zip", () => {
  test("holds a school in each file, at any depth, among the litter of macOS and Office", async () => {
    const litter = { "__MACOSX/x/._a.csv": "\0", "x/.DS_Store": "\0", "x/~$b.xlsx": "\0", "x/Thumbs.db": "\0" };
    const files = {
      "x/a.CSV": TABLE,
      "x/y/b.xlsx": example("nordby.xlsx"),
      "Århus.json": JSON.stringify(SCHOOL),
      "README.txt": "Hi",
    };
    const schools = await readAll(zip({ ...litter, ...files }), "all.zip");
    expect(outcomes(schools)).toEqual([
      ["a", "read"],
      ["nordby", "read"],
      ["Århus", "read"],
    ]);
    expect(schools[0].warnings).toEqual(['file: These files in the zip were not read: "README.txt".']);
  });

  test("keeps a bad file from holding back the others, and names it", async () => {
    const files = {
      "a.pdf": "%PDF",
      "b.csv": lines("ID,Choice 1", ",Art"),
      "c.zip": zip({ "d.csv": TABLE }),
      "e.csv": TABLE,
    };
    expect(outcomes(await readAll(zip(files), "all.zip"))).toEqual([
      ["a", expect.stringMatching(/^a.pdf: This is a PDF/)],
      ["b", expect.stringMatching(/^b.csv, row 1: /)],
      ["c", expect.stringMatching(/^c.zip: A zip inside a zip/)],
      ["e", "read"],
    ]);
  });

  test("may hold a file of several schools", async () => {
    const files = { "a.json": batch({ ...SCHOOL, name: "X" }, { ...SCHOOL, name: "Y" }), "b.csv": TABLE };
    expect(outcomes(await readAll(zip(files), "all.zip"))).toEqual([
      ["X", "read"],
      ["Y", "read"],
      ["b", "read"],
    ]);
    const full = batch(...Array(500).fill({}));
    expect(await refusal(zip({ ...files, "a.json": full }))).toMatch(/501 schools/);
  });

  test("gives schools of one name different names", async () => {
    const files = {
      "north/valg.csv": TABLE,
      "south/valg.csv": TABLE,
      "a.csv": TABLE,
      "a.tsv": TABLE,
      "../../up.csv": TABLE,
    };
    const schools = await readAll(zip(files), "all.zip");
    expect(schools.map(({ instance }) => instance.name)).toEqual(["north valg", "south valg", "a", "a (2)", "up"]);
  });

  test("applies the nearest settings.json in it, under the settings given from outside", async () => {
    const archive = zip({
      "settings.json": '{ "blocks": 2, "maxSize": 5, "search": { "runs": 3 } }',
      "x/a.csv": TABLE,
      "y/settings.json": '{ "blocks": ["Mon"] }',
      "y/b.csv": TABLE,
      "z/settings.json": '{ "blocks": 0 }',
      "z/c.csv": TABLE,
    });
    expect(await readAll(archive, "all.zip", { maxSize: 9, blocks: undefined })).toMatchObject([
      { instance: { blocks: ["1", "2"], search: { runs: 3 }, courses: [{ maxSize: 9 }] } },
      { instance: { blocks: ["Mon"] } },
      { error: { message: expect.stringMatching(/^z\/c.csv, settings.json, blocks: /) } },
    ]);
  });

  test.each([
    [/holds no school/, zip({ "logo.png": "x" })],
    [/501 schools/, zip(Object.fromEntries(Array.from({ length: 501 }, (_, at) => [`${at}.csv`, ""])))],
    [/^a.csv: The file is damaged/, claimingSize(zip({ "a.csv": TABLE + "2,Music\n".repeat(1e5) }), TABLE.length)],
    [
      /^a.csv: The file is damaged/,
      latin1(
        Buffer.from(zip({ "a.csv": TABLE }, { level: 0 }))
          .toString("latin1")
          .replace("Drama", "Music"),
      ),
    ],
    [/^a.csv: The file is 21 MB/, claimingSize(zip({ "a.csv": TABLE }), 21 * 2 ** 20)],
    [
      /limit is 200 MB/,
      zip({ "a.xlsx": claimingSize(xlsx({ A: [] }), 1.5e8), "b.xlsx": claimingSize(xlsx({ A: [] }), 1.5e8) }),
    ],
  ])("is refused with %s", async (message, archive) => {
    expect(await refusal(archive)).toMatch(message);
  });
});

describe("settings.json", () => {
  const parse = (value) => parseSettings(Buffer.from(JSON.stringify(value)));

  test("holds what the flags do", () => {
    const settings = {
      blocks: ["A"],
      maxSize: 20,
      columns: { form: "House", choice: ["C", "D"] },
      sheets: ["2a"],
      search: { runs: 2 },
      keepBlocks: true,
    };
    expect(parse(settings)).toEqual(settings);
  });

  test.each([
    [{ maxsize: 20 }, /^settings.json: "maxsize" is not a known key. Did you mean "maxSize"\?/],
    [{ columns: { choices: "C" } }, /^settings.json, columns: .*Did you mean "choice"\?/],
    [{ blocks: ["A", "A"] }, /^settings.json, blocks: .*different names/],
    [{ blocks: "3", maxSize: 0 }, /blocks: Give a number.*\n.*maxSize: Give 1 or more/],
  ])("refuses %j", (settings, message) => {
    expect(() => parse(settings)).toThrow(message);
  });
});

test("a plan is read from JSON, and a table is no plan", async () => {
  const classes = [{ id: "Drama-1", blocks: ["1"], students: ["0001"] }];
  expect(await readTimetable(Buffer.from(`\uFEFF${JSON.stringify({ classes })}`), "plan.json")).toEqual({ classes });
  await expect(readTimetable(Buffer.from(TABLE), "plan.csv")).rejects.toThrow(/This is not a plan/);
});
