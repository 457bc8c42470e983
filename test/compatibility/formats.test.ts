// The fixtures are files of a released format. Never change or renew them: a new format gets a folder of its own.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseSettings, readSavedPlan, statusSchema } from "@blockplan/formats";
import { planSchema } from "@blockplan/solver";
import { describe, expect, it } from "vitest";
import { blockplan, readJson, workIn } from "../cli/support.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures/v1", name);
const printedBy = async (...words) => JSON.parse((await blockplan([...words, "--json"])).stdout);

describe("format version 1", () => {
  it.each(["instance.json", "workbook.xlsx"])("of %s opens as the same school", async (name) => {
    expect(await printedBy("convert", fixture(name))).toEqual(readJson(fixture("instance.json")));
  });

  it.each(["plan.json", "plan.xlsx"])("of %s is still valid, with the same score", async (name) => {
    const { score, totals, scoreParts } = readJson(fixture("plan.json"));
    const verdict = await printedBy("check", fixture("instance.json"), fixture(name));
    expect(verdict).toMatchObject({ valid: true, score, totals, scoreParts });
  });

  it("of a workbook and a plan can be re-planned, and a new plan has every key of an old one", async () => {
    workIn();
    const flags = ["--previous", fixture("plan.xlsx"), "--out", "out", "--iterations", "50", "--threads", "1"];
    expect(await printedBy("solve", fixture("workbook.xlsx"), ...flags)).toMatchObject({ totals: { changes: 0 } });
    expect(Object.keys(readJson("out/plan.json"))).toEqual(
      expect.arrayContaining(Object.keys(readJson(fixture("plan.json")))),
    );
  });

  it.each([
    ["plan.json", (path) => planSchema.parse(readJson(path))],
    ["status.json", (path) => statusSchema.parse(readJson(path))],
    ["settings.json", (path) => parseSettings(readFileSync(path))],
  ])("of %s is read without losing a key", (name, read) => {
    expect(read(fixture(name))).toMatchObject(readJson(fixture(name)));
  });
});

describe("format version 1 with readWith and plannerNotes", () => {
  const carried = (name) => fixture(`../v1-carried-over/${name}`);

  it.each(["plan.json", "plan.xlsx"])("of %s keeps its notes, and has its table read as before", async (name) => {
    const { score, readWith, plannerNotes } = readJson(carried("plan.json"));
    expect(plannerNotes).toHaveLength(3);
    expect(await readSavedPlan(readFileSync(carried(name)), name)).toMatchObject({ readWith, plannerNotes });
    expect(await printedBy("check", carried("choices.csv"), carried(name))).toMatchObject({ valid: true, score });
  });
});

describe("format version 1 with choices and waiting lists", () => {
  const drawn = (name) => fixture(`../v1-waiting/${name}`);

  it.each(["plan.json", "plan.xlsx"])("of %s is still valid, and tells who was waiting", async (name) => {
    const { score, waiting } = readJson(drawn("plan.json"));
    expect(waiting).not.toEqual([]);
    expect((await readSavedPlan(readFileSync(drawn(name)), name)).timetable.waiting).toEqual(waiting);
    expect(await printedBy("check", drawn("instance.json"), drawn(name))).toMatchObject({ valid: true, score });
  });
});

describe("format version 1 with ranks and the rules for students", () => {
  const ruled = (name) => fixture(`../v1-student-rules/${name}`);

  it.each(["instance.json", "workbook.xlsx"])("of %s opens as the same school", async (name) => {
    expect(await printedBy("convert", ruled(name))).toEqual(readJson(ruled("instance.json")));
  });
});
