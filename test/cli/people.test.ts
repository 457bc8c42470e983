import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { downloadResults } from "../../packages/cli/src/cloud/download.ts";
import { blockplan, ROOT, readJson, workIn } from "./support.ts";

const QUICK = "--iterations 50 --threads 1";
const askers = (prefix, length) =>
  Array.from({ length }, (_, index) => ({ id: `${prefix}${index}`, requests: ["Art"] }));
const school = (maxSize, students) => ({
  version: 1,
  blocks: ["Mon"],
  lottery: true,
  courses: [{ id: "Art", maxSize, classes: 1 }],
  students,
});

describe("solve", () => {
  it("counts those who chose nothing, in words and in JSON, and prints no score", async () => {
    workIn({ "s.json": school(9, [...askers("S", 6), { id: "Silent" }]) });
    const { stdout } = await blockplan(`solve s.json --out out ${QUICK}`);
    expect(stdout).toMatch(/6 of 7 \(85.7%\).*Chose nothing: 1.*Students to follow up/s);
    expect(stdout).not.toMatch(/score|point|seed/i);

    expect(JSON.parse((await blockplan(`solve s.json --out out --json ${QUICK}`)).stdout)).toMatchObject({
      score: 350,
      outcomes: { everything: 6, choseNothing: 1 },
      openings: [{ student: "Silent", classes: ["Art-1"] }],
    });
  });

  it.each(["plan.json", "plan.xlsx"])(
    "gives a new seat to the first in line of %s, not to a newcomer",
    async (name) => {
      workIn({ "a.json": school(4, askers("S", 8)), "b.json": school(5, [...askers("New", 20), ...askers("S", 8)]) });
      await blockplan(`solve a.json --out a ${QUICK}`);
      await blockplan(`solve b.json --out b --previous a/${name} --seed 9 ${QUICK}`);

      expect(readJson("b/plan.json").moves).toMatchObject([
        { student: readJson("a/plan.json").waiting[0].students[0] },
      ]);
    },
  );
});

it("the results of a stack of the first release are still downloaded, with a warning that they lack hand-outs", async () => {
  workIn();
  const stored = (name) => `${ROOT}/test/compatibility/fixtures/v1/${name}`;
  const bucket = { get: async (key) => readFileSync(stored(key.endsWith("plan.xlsx") ? "plan.xlsx" : "plan.json")) };
  const said = [];
  const say = (lines) => said.push(...lines);
  const terminal = { tell: say, print: say, printData: () => {} };

  expect(await downloadResults(bucket, readJson(stored("status.json")), { out: "out", file: "s.json" }, terminal)).toBe(
    0,
  );
  expect(said.join("\n")).toMatch(/makes no slips.*Students with everything they asked for/s);
  expect(["out/plan.xlsx", "out/slips.html"].map(existsSync)).toEqual([true, false]);
});
