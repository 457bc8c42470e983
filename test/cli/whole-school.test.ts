import { readFileSync, writeFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { readSheets } from "../../packages/formats/src/sheets/xlsx/read-workbook.ts";
import { writeSheets } from "../../packages/formats/src/sheets/xlsx/write-workbook.ts";
import { withEdits } from "../../packages/formats/test/support/edits.ts";
import { resultFile } from "../../packages/formats/test/support/plans.ts";
import { wholePlan, wholeSchool } from "../../packages/formats/test/support/whole-plan.ts";
import { blockplan, readJson, workIn } from "./support.ts";

const QUICK = "--iterations 300 --threads 1 --seed 1";

const written = await readSheets(await resultFile("plan.xlsx", wholeSchool(), wholePlan()));

/** The workbook with some cells of "Class blocks" changed, where F2 is the teacher of Band-1 and F5 that of Physics-1. */
function workbookWith(cells) {
  const sheets = withEdits(written, { "Class blocks": cells });
  return writeSheets(
    sheets.map(({ name, rows: [headers, ...rows] }) => ({
      name,
      columns: headers.map((header) => ({ header })),
      rows,
    })),
  );
}

const physicsIn = (folder) => readJson(`${folder}/plan.json`).classes.find(({ id }) => id === "Physics-1");

beforeEach(() =>
  workIn({
    "school.json": wholeSchool(),
    "rao.xlsx": workbookWith({ B5: "2A", B2: "1B", C2: "2B", B3: "1A", B4: "1A" }),
    "holm.xlsx": workbookWith({ B5: "2A", B2: "1B", C2: "2B", B3: "1A", B4: "1A", F5: "Holm" }),
    "busy.xlsx": workbookWith({ F5: "Holm" }),
    "no-pool.xlsx": workbookWith({ F2: "Rao" }),
  }),
);

test("a solved school's plan.json and plan.xlsx both pass the check, and count a lesson once", async () => {
  const solved = await blockplan(`solve school.json ${QUICK} --out out`);
  expect(solved.stdout).toContain("Classes opened: 4");
  expect(readJson("out/plan.json").classes).toHaveLength(5);
  for (const file of ["plan.json", "plan.xlsx"]) {
    expect((await blockplan(`check school.json out/${file}`)).stdout).toMatch(/meets every rule.*4 classes opened/s);
  }
});

test.each(["Rao", "Holm"])("%s, chosen in the workbook, is kept by a re-plan and by the next", async (teacher) => {
  const file = `${teacher.toLowerCase()}.xlsx`;
  expect((await blockplan(`check school.json ${file}`)).stdout).toContain("meets every rule");
  await blockplan(`solve school.json ${QUICK} --previous ${file} --keep-blocks --out second`);
  await blockplan(`solve school.json ${QUICK} --previous second/plan.json --out third`);
  expect([physicsIn("second").teacher, physicsIn("third").teacher]).toEqual([teacher, teacher]);
  expect(readFileSync("third/seats.csv", "utf8")).toContain(`Physics-1,2A,${teacher},Berg,Lab,Spring`);
});

test("the check names a chosen teacher who has another class then", async () => {
  const { code, stdout } = await blockplan("check school.json busy.xlsx");
  expect(code).not.toBe(0);
  expect(stdout).toMatch(/R7: .*Physics-1.*share teacher Holm/);
});

test.each(["check school.json no-pool.xlsx", `solve school.json ${QUICK} --previous no-pool.xlsx --out out`])(
  "%s refuses another teacher for a class without a pool",
  async (line) => {
    const { code, stderr } = await blockplan(line);
    expect(code).not.toBe(0);
    expect(stderr).toMatch(/row 2, column F.*"Band-1".*has no pool/);
  },
);

test("a teacher whom plan.json gives a class without a pool is warned of, in a check and in a re-plan", async () => {
  const classes = wholePlan().classes.map((open) => (open.id === "Band-1" ? { ...open, teacher: "Rao" } : open));
  writeFileSync("edited.json", JSON.stringify({ classes }));
  const warning = "The plan gives Band-1 the teacher Rao, but the class has no pool";
  expect((await blockplan("check school.json edited.json")).stderr).toContain(warning);
  await blockplan(`solve school.json ${QUICK} --previous edited.json --out out`);
  expect(readJson("out/plan.json").warnings).toContainEqual(expect.stringContaining(warning));
});
