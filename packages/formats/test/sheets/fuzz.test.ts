// Seeded damage to our own workbooks and zips. FUZZ_RUNS=5000 gives a longer run.
import { readFileSync } from "node:fs";
import { InputError } from "@blockplan/solver";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { readSheets } from "../../src/sheets/xlsx/read-workbook.ts";
import { seeded } from "../bare-table/random-tables.ts";
import { example, readAll, STYLE, xlsx, zip } from "../support/files.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 40);
const TABLE = [
  ["ID", "Date", "Choice 1"],
  [{ value: 7, style: STYLE.padded }, { value: 45_000.5, style: STYLE.date }, "Art"],
  [8, true, "Law"],
];
const SAMPLES = {
  "a full workbook": example("nordby.xlsx"),
  "a table with formats": xlsx({ Sheet1: { rows: TABLE, merges: ["C2:C3"], hiddenRows: [2] } }),
  "a table with odd references": readFileSync(
    new URL("../bare-table/fixtures/xlsx-odd-cell-references.xlsx", import.meta.url),
  ),
  "a zip of schools": zip({
    "a.xlsx": xlsx({ Sheet1: TABLE }),
    "b/c.csv": "ID,Course\n1,Art\n",
    "settings.json": "{}",
  }),
};
const ODD_VALUES = [
  "",
  "0",
  "-1",
  "1e308",
  "NaN",
  "4294967296",
  "1048577",
  "XFD1048576",
  "a1",
  "$B$2",
  "A0",
  "ZZZZZZZZ1",
  "A1:A999999999",
  "../..",
  "__proto__",
  "s",
  "inlineStr",
  "&#0;",
  "<",
];

/** The checksums catch most of this, so it tries the zip's directory. */
function damageBytes(bytes, { between, pick }) {
  const copy = Uint8Array.from(bytes);
  const tail = Math.max(0, copy.length - 900);
  for (let count = between(1, 3); count > 0; count--) {
    const at = between(pick([0, tail, tail]), copy.length - 1);
    copy.fill(pick([0, 255, between(0, 255)]), at, at + pick([1, 2, 4]));
  }
  return between(0, 9) === 0 ? copy.subarray(0, between(1, copy.length)) : copy;
}

/** Zipped again with sound checksums, so it reaches the XML. */
function damagePart(bytes, random) {
  const { between, pick } = random;
  const parts = unzipSync(bytes);
  const path = pick(Object.keys(parts));
  if (path.endsWith(".xlsx")) return zip({ ...parts, [path]: damagePart(parts[path], random) });
  const pieces = strFromU8(parts[path]).split(/("[^"<>]*"|<\/?[\w:]+|(?<=>)[^<]+)/);
  for (let count = between(1, 3); count > 0; count--) {
    const at = between(0, pieces.length - 1);
    pieces[at] = pieces[at].startsWith('"') ? `"${pick(ODD_VALUES)}"` : pick(["", pick(ODD_VALUES), pick(pieces)]);
  }
  return zip({ ...parts, [path]: pieces.join("") }, { level: 0 });
}

test.each(Object.keys(SAMPLES))(
  "%s with random damage is read, or refused with a place and a cause",
  async (name) => {
    for (let seed = 1; seed <= RUNS; seed++) {
      const damaged = (seed % 3 === 0 ? damageBytes : damagePart)(SAMPLES[name], seeded(seed));
      for (const { instance, error } of await readAll(damaged, "upload").catch((error) => [{ error }])) {
        if (instance) expect(instance.version).toBe(1);
        else expect(error instanceof InputError && error.message, `seed ${seed}: ${error.stack}`).toMatch(/^.+: .+/);
      }
    }
  },
  0,
);

test("an extension's workbookPr does not undo dates that count from 1904", async () => {
  const extension = "<extLst><ext><x15:workbookPr chartTrackingRefBase='1'/></ext></extLst>";
  const workbook = `<workbook><workbookPr date1904="1"/><sheets><sheet name="A" r:id="s0"/></sheets>${extension}</workbook>`;
  const [{ rows }] = await readSheets(
    xlsx({ A: [[{ value: 366, style: STYLE.date }]] }, { "xl/workbook.xml": workbook }),
  );
  expect(rows).toEqual([["1905-01-01"]]);
});

test("a cell's reference may be in lower case or absolute, and its text counts once", async () => {
  const moreRows = '<row><c r="b1" t="str"><v>x</v></c><c r="$D$1" t="inlineStr"><is><t>y</t></is><v>y</v></c></row>';
  expect((await readSheets(xlsx({ A: { rows: [], moreRows } })))[0].rows).toEqual([["", "x", "", "y"]]);
});
