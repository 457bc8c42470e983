import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readSheets } from "../../packages/formats/src/sheets/xlsx/read-workbook.ts";
import { zip } from "../../packages/formats/test/support/files.ts";
import { blockplan, ROOT, readJson, workIn } from "./support.ts";

const ROWS = readFileSync(join(ROOT, "examples/row-per-student.csv"), "utf8");
const FLAGS = "--blocks Mon,Wed,Fri --max-size 24";
const QUICK = "--iterations 30 --threads 1";

const fixtures = (...names) =>
  Object.fromEntries(names.map((name) => [name, readFileSync(join(import.meta.dirname, "fixtures", name))]));
const rowsOf = async (path, sheet) => (await readSheets(readFileSync(path))).find(({ name }) => name === sheet).rows;

describe("a plan remembers how its table was read", () => {
  it("so that the commands printed in plan.xlsx pass, and move nothing", async () => {
    workIn({ "SCHOOL-FILE": ROWS });
    await blockplan(`solve SCHOOL-FILE ${FLAGS} --iterations 3000 --threads 1 --out .`);
    const [check, solve] = (await rowsOf("plan.xlsx", "Summary")).flatMap(
      ([line]) => line?.split(": blockplan ")[1] ?? [],
    );
    const told = expect.stringContaining(`assumed: The file was read as plan.xlsx remembers: ${FLAGS}.`);

    expect(await blockplan(check)).toMatchObject({ code: 0, stderr: told });
    expect(await blockplan(`${solve} ${QUICK}`)).toMatchObject({ code: 0, stderr: told });
    expect(readJson("NEW-FOLDER/plan.json")).toMatchObject({
      moves: [],
      readWith: { blocks: ["Mon", "Wed", "Fri"], maxSize: 24 },
    });
    expect((await blockplan(`${check} --max-size 5`)).code).toBe(3);
  });

  it("for check --previous, when the plan to judge remembers nothing", async () => {
    const classes = [{ id: "Art-1", blocks: ["Fri"], students: ["1"] }];
    workIn({
      "a.csv": "ID,Choice\n1,Art\n",
      "new.json": { classes },
      "old.json": { classes, readWith: { blocks: ["Fri"] } },
    });
    expect((await blockplan("check a.csv new.json")).code).toBe(3);
    expect((await blockplan("check a.csv new.json --previous old.json")).code).toBe(0);
  });

  it("for each school of a zip, even one that cannot be read without it", async () => {
    const files = {
      "n/North.csv": "Kode,Hvad\n1,Art\n2,Art\n3,Art\n",
      "s/South.csv": "ID,Choice\n1,Art\n2,Art\n3,Art\n",
    };
    const settings = {
      "n/settings.json": '{ "blocks": ["Mon"], "columns": { "id": "Kode", "choice": "B" } }',
      "s/settings.json": '{ "blocks": ["Fri"] }',
    };
    workIn({ "first.zip": zip({ ...files, ...settings }), "second.zip": zip(files) });
    await blockplan(`solve first.zip ${QUICK} --out old`);

    expect((await blockplan("check second.zip old")).code).toBe(0);
    expect((await blockplan(`solve second.zip ${QUICK} --previous old --out new`)).code).toBe(0);
    expect(readJson("new/North/plan.json")).toMatchObject({ moves: [], classes: [{ blocks: ["Mon"] }] });
    expect(readJson("new/South/plan.json")).toMatchObject({ moves: [], classes: [{ blocks: ["Fri"] }] });
  });
});

describe("a re-plan", () => {
  it("tells of a move by hand that it undoes, and keeps its note from plan to plan", async () => {
    const note = "Agreed with parent 3 May";
    workIn({ "rows.csv": ROWS, "left.csv": ROWS.replace(/^0060.*/m, ""), ...fixtures("hand-edit.xlsx") });
    const first = await blockplan(`solve rows.csv ${FLAGS} --previous hand-edit.xlsx --keep-blocks ${QUICK} --out a`);
    expect(first.stderr).toMatch(/warning: 0060 .*Français/);
    expect((await rowsOf("a/plan.xlsx", "Students by block")).find(([id]) => id === "0060").at(-1)).toBe(note);

    const second = await blockplan(`solve left.csv --previous a/plan.xlsx ${QUICK} --out b`);
    expect(second.stderr).toMatch(/warning: .*1 note .*student "0060"/);
    expect((await rowsOf("b/plan.xlsx", "Left-over notes"))[1]).toEqual(["0060", "", note]);

    const third = await blockplan(`solve rows.csv --previous b/plan.json ${QUICK} --out c --json`);
    expect((await rowsOf("c/plan.xlsx", "Students by block")).find(([id]) => id === "0060").at(-1)).toBe(note);
    expect(JSON.stringify([first, second, third]) + readFileSync("c/report.html")).not.toContain(note);
  });

  it("says everywhere that 22 students lost a seat when their class is cancelled", async () => {
    workIn(fixtures("cancelled-class.json", "cancelled-class.previous.json"));
    const { stdout } = await blockplan(
      `solve cancelled-class.json --previous cancelled-class.previous.json ${QUICK} --out out`,
    );

    expect(stdout).toContain("25 seats moved or lost, 0 new\n  22 students lost a seat");
    expect(readFileSync("out/report.html", "utf8")).toContain("22 students lost a seat");
    expect(await rowsOf("out/plan.xlsx", "Summary")).toContainEqual(["22 students lost a seat"]);
    expect((await rowsOf("out/plan.xlsx", "Who moved")).filter((cells) => cells.at(-1) === "No seat")).toHaveLength(22);
  });

  it("keeps a published class when demand falls, in result files that pass the check", async () => {
    workIn(fixtures("one-leaver.json", "one-leaver.previous.json"));
    await blockplan(`solve one-leaver.json --previous one-leaver.previous.json --keep-blocks ${QUICK} --out out`);

    expect((await rowsOf("out/plan.xlsx", "Class lists")).filter(([id]) => id === "Art-3")).toHaveLength(9);
    expect(readFileSync("out/report.html", "utf8")).toContain("Art-3");
    for (const name of ["plan.json", "plan.xlsx"]) {
      const { stdout } = await blockplan(`check one-leaver.json out/${name} --json`);
      expect(JSON.parse(stdout)).toMatchObject({ valid: true, totals: { granted: 28, classes: 3 } });
    }
  });
});
