import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkPlan } from "@blockplan/solver";
import { describe, expect, it, vi } from "vitest";
import { hardSchool, ROOT, readJson, smallSchool, spawnBlockplan, workIn } from "./support.ts";

/** The folder is made just before the search starts. */
const searchStarted = (folder) => vi.waitUntil(() => existsSync(folder), { timeout: 60_000 });

describe("the built command", () => {
  it("writes the best plan so far on Ctrl-C, also when npx passes the signal on a second time", async () => {
    workIn({ "school.json": hardSchool() });
    const { child, ended } = spawnBlockplan("solve school.json --out out --time 3600 --runs 50 --threads 2");
    await searchStarted("out");
    await setTimeout(500);
    child.kill("SIGINT");
    await setTimeout(5);
    child.kill("SIGINT");

    expect(await ended).toMatchObject({ code: 0, stderr: expect.stringContaining("best plan so far") });
    const plan = readJson("out/plan.json");
    expect(checkPlan(hardSchool(), plan).valid).toBe(true);
    expect(plan.totals.granted).toBeGreaterThan(0);
    expect(new Set(plan.runs.map(({ seed }) => seed))).toEqual(new Set([1, 2]));
  });

  it("leaves later schools unplanned after Ctrl-C, and exits with 130", async () => {
    workIn({ "all.json": { version: 1, instances: ["North", "South"].map((name) => ({ ...hardSchool(), name })) } });
    const { child, ended } = spawnBlockplan("solve all.json --out out --time 3600 --threads 1");
    await searchStarted("out/North");
    child.kill("SIGINT");

    expect(await ended).toMatchObject({ code: 130, stderr: expect.stringContaining("Not planned") });
    expect(readdirSync("out")).toEqual(["North"]);
    expect(existsSync("out/North/plan.json")).toBe(true);
  });

  it("gives a slow reader all of a big output", async () => {
    const school = readJson(join(ROOT, "bench/schools/scale-10x.json"));
    workIn({ "big.json": school });
    const { child, ended } = spawnBlockplan("convert big.json");
    child.stdout.once("data", async () => {
      child.stdout.pause();
      await setTimeout(200);
      child.stdout.resume();
    });
    expect(JSON.parse((await ended).stdout).students).toEqual(school.students);
  });

  it("finishes its work quietly when the reader has closed the pipe", async () => {
    workIn({ "school.json": smallSchool() });
    const { child, ended } = spawnBlockplan("solve school.json --out out --iterations 5 --threads 1");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: "" });
    expect(existsSync("out/report.html")).toBe(true);
  });
});
