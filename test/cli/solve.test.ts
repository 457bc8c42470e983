import { existsSync, readdirSync, readFileSync } from "node:fs";
import { checkPlan, planSchema } from "@blockplan/solver";
import { describe, expect, it } from "vitest";
import { blockplan, hardSchool, impossibleSchool, readJson, smallSchool, workIn } from "./support.ts";

const QUICK = "--iterations 50 --threads 1";
const RESULTS = ["plan.json", "plan.xlsx", "report.html", "slips.html", "class-lists.html", "seats.csv"];

describe("solve", () => {
  it("writes a valid plan with its workbook and report, and sums it up", async () => {
    workIn({ "school.json": smallSchool() });
    const { code, stdout, stderr } = await blockplan(`solve school.json --out new/folder ${QUICK}`);

    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(readdirSync("new/folder")).toEqual(RESULTS.toSorted());
    expect(checkPlan(smallSchool(), planSchema.parse(readJson("new/folder/plan.json")))).toMatchObject({ valid: true });
    for (const fact of ["granted: 24 of 24", "Classes opened: 3", "best possible", "new/folder/report.html"]) {
      expect(stdout).toContain(fact);
    }
  });

  it("gives the same plan for the same seed, runs and iteration limit, whatever the threads", async () => {
    workIn({ "school.json": { ...hardSchool(), search: { seconds: 0.001 } } });
    const plans = [];
    for (const threads of [1, 3]) {
      await blockplan(`solve school.json --out out --iterations 100 --runs 3 --seed 7 --threads ${threads}`);
      const { runs, ...plan } = readJson("out/plan.json");
      plans.push({ ...plan, runs: runs.map(({ seed, iterations, score }) => ({ seed, iterations, score })) });
    }
    expect(plans[1]).toEqual(plans[0]);
    expect([...new Set(plans[0].runs.map(({ seed }) => seed))]).toEqual([7, 8, 9]);
  });

  it.each([
    ["one run a thread by default", {}, "--threads 2", [1, 2]],
    ["the file's runs and seed", { runs: 3, seed: 5 }, "--threads 1", [5, 6, 7]],
    ["the flags over the file", { runs: 3, seed: 5 }, "--threads 1 --runs 1 --seed 0", [0]],
  ])("takes %s", async (_, search, flags, seeds) => {
    workIn({ "school.json": smallSchool({ search }) });
    await blockplan(`solve school.json --out out --iterations 5 ${flags}`);
    expect(readJson("out/plan.json").runs.map(({ seed }) => seed)).toEqual(seeds);
  });

  it("stops at --time although the file and --iterations allow far more", async () => {
    workIn({ "school.json": { ...hardSchool(), search: { seconds: 3600 } } });
    const { code } = await blockplan("solve school.json --out out --time 0.2 --iterations 1000000000 --threads 1");
    expect(code).toBe(0);
    expect(readJson("out/plan.json").runs[0].iterations).toBeLessThan(1e9);
  });

  it("plans a bare table, and states what it assumed and doubted once, on standard error", async () => {
    workIn({ "choices.csv": "Student,Choice 1,Choice 2\n1,Art,Drama\n2,Art,Art\n3,Art,Drama\n4,Art,Drama\n" });
    const { code, stdout, stderr } = await blockplan(`solve choices.csv --out out --blocks Mon,Tue --json ${QUICK}`);
    const { warnings, assumptions, files } = JSON.parse(stdout);

    expect(code).toBe(0);
    expect(files).toEqual(RESULTS.map((name) => `out/${name}`));
    expect(readJson("out/plan.json")).toMatchObject({ warnings, assumptions });
    expect(warnings.join()).toContain("row 3");
    expect(assumptions.join()).toContain("28");
    expect(stderr.trimEnd().split("\n")).toEqual([
      ...assumptions.map((text) => `assumed: ${text}`),
      ...warnings.map((text) => `warning: ${text}`),
    ]);
  });

  it("exits with 3, names the conflict and writes nothing when the rules cannot be met", async () => {
    workIn({ "school.json": impossibleSchool() });
    const { code, stdout, stderr } = await blockplan(`solve school.json --out out --json ${QUICK}`);

    expect(code).toBe(3);
    for (const name of ["Drama-1", "Music-1", "AB"]) expect(stderr).toContain(name);
    expect(JSON.parse(stdout).error).toMatchObject({ kind: "infeasible", conflict: { proved: true } });
    expect(existsSync("out")).toBe(false);
  });

  it("draws a progress bar on a terminal", async () => {
    workIn({ "school.json": smallSchool() });
    const { stdout, stderr } = await blockplan(`solve school.json --out out ${QUICK}`, { isTTY: true });
    expect(stderr).toContain("░");
    expect(stdout).not.toContain("░");
  });
});

describe("re-planning", () => {
  /** S1 swaps Music for Drama. */
  function changedSchool() {
    const school = smallSchool();
    school.students[0].requests = ["Art", "Drama"];
    return school;
  }

  it.each(["plan.json", "plan.xlsx"])(
    "starts from a %s in --out, keeps a copy of it, and says who moved",
    async (name) => {
      workIn({ "old.json": smallSchool(), "new.json": changedSchool() });
      await blockplan(`solve old.json --out out ${QUICK}`);
      const published = readFileSync(`out/${name}`);
      const replan = `solve new.json --out ./out/ --previous out/${name} --seed 9 ${QUICK}`;
      const { code, stdout } = await blockplan(replan);

      expect(code).toBe(0);
      expect(stdout).toMatch(/S1, Drama: no seat -> Drama-\d/);
      expect(readJson("out/plan.json").totals).toMatchObject({ granted: 24, changes: 0 });
      await blockplan(replan);
      expect(readFileSync(`out/${name.replace("plan", "previous-1")}`)).toEqual(published);
      expect(existsSync(`out/${name.replace("plan", "previous-2")}`)).toBe(true);
    },
  );

  it("leaves the classes where they are under --keep-blocks, even at a loss", async () => {
    const classes = ["Art-1", "Drama-1", "Music-1"].map((id) => ({ id, blocks: ["Mon"], students: [] }));
    workIn({ "school.json": smallSchool(), "old.json": { classes } });
    await blockplan(`solve school.json --out kept --previous old.json --keep-blocks ${QUICK}`);
    await blockplan(`solve school.json --out free --previous old.json ${QUICK}`);

    expect(new Set(readJson("kept/plan.json").classes.flatMap(({ blocks }) => blocks))).toEqual(new Set(["Mon"]));
    expect([readJson("kept/plan.json").totals.granted, readJson("free/plan.json").totals.granted]).toEqual([12, 24]);
  });
});

describe("several schools in one file", () => {
  const batch = (...instances) => ({ version: 1, instances });

  it("each get a subfolder inside --out, and a bad one does not stop the others", async () => {
    workIn({
      "all.json": batch(
        smallSchool({ name: "Broken", blocks: [] }),
        smallSchool({ name: "../../North" }),
        impossibleSchool({ name: "Stuck" }),
        smallSchool({ name: "South" }),
      ),
    });
    const { code, stdout, stderr } = await blockplan(`solve all.json --out out --json ${QUICK}`);

    expect(code).toBe(2);
    expect(JSON.parse(stdout).schools.map(({ name, error }) => [name, error?.kind])).toEqual([
      ["Broken", "input"],
      ["../../North", undefined],
      ["Stuck", "infeasible"],
      ["South", undefined],
    ]);
    expect(stderr).toContain("2 of 4 schools");
    expect(readdirSync(".")).toEqual(["all.json", "out"]);
    expect(readdirSync("out").map((folder) => readdirSync(`out/${folder}`))).toEqual([
      RESULTS.toSorted(),
      RESULTS.toSorted(),
    ]);
  });

  it("may include one without a previous plan, which is planned afresh with a warning", async () => {
    workIn({ "all.json": batch(smallSchool(), smallSchool({ name: "New" })), "old/Nordby/plan.json": { classes: [] } });
    const { code, stderr } = await blockplan(`solve all.json --out out --previous old ${QUICK}`);
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/^warning: New: .*afresh/m) });
    expect(readJson("out/New/plan.json").moves).toBeUndefined();
  });

  it("are checked and re-planned against the folder of an earlier result, and never against one plan", async () => {
    workIn({ "all.json": batch(smallSchool({ name: "North" }), smallSchool({ name: "South", blocks: ["A", "B"] })) });
    await blockplan(`solve all.json --out old ${QUICK}`);

    expect((await blockplan("check all.json old")).code).toBe(0);
    expect((await blockplan(`solve all.json --out new --previous old ${QUICK}`)).code).toBe(0);
    expect(readJson("new/South/plan.json").moves).toEqual([]);
    const refused = await blockplan(`solve all.json --out new --previous old/North/plan.json ${QUICK}`);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("several schools") });
  });
});
