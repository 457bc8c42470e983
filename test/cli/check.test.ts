import { describe, expect, it } from "vitest";
import { blockplan, impossibleSchool, smallSchool, workIn } from "./support.ts";

function planWithArtIn(block, students = ["S1", "S2", "S3"]) {
  return {
    classes: [
      { id: "Art-1", blocks: [block], students },
      { id: "Music-1", blocks: ["Tue"], students: ["S1", "S3", "S5"] },
    ],
  };
}

describe("check", () => {
  it("counts what a valid file holds", async () => {
    workIn({ "school.json": smallSchool() });
    expect(await blockplan("check school.json")).toEqual({
      code: 0,
      stdout: "Nordby\n  The file is valid: 12 students, 24 requests, 3 courses, 2 blocks.\n",
      stderr: "",
    });
  });

  it("warns of what is legal but probably unintended, and still exits with 0", async () => {
    workIn({ "school.json": smallSchool({ blocks: ["Mon"] }) });
    expect(await blockplan("check school.json")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^warning: /),
    });
  });

  it("exits with 3 on a proved conflict", async () => {
    workIn({ "school.json": impossibleSchool() });
    expect(await blockplan("check school.json")).toMatchObject({ code: 3, stderr: expect.stringContaining("AB") });
  });

  it("reports every problem of a file at once, each with the file and the place", async () => {
    workIn({ "school.json": smallSchool({ students: ["Drma", "Musik"].map((id) => ({ id, requests: [id] })) }) });
    const { code, stderr } = await blockplan("check school.json");
    expect(code).toBe(2);
    expect(stderr.trimEnd().split("\n")).toEqual([
      expect.stringMatching(/school\.json, students\[0\].*Drama/),
      expect.stringMatching(/school\.json, students\[1\].*Music/),
    ]);
  });

  it("scores an edited plan afresh, whatever score it still states", async () => {
    workIn({ "school.json": smallSchool(), "plan.json": { ...planWithArtIn("Mon"), score: 1650 } });
    const { code, stdout } = await blockplan("check school.json plan.json");
    expect(code).toBe(0);
    expect(stdout).toContain("6 of 24 requests granted, 2 classes opened, score 100.");
  });

  it("exits with 3 and names the rule, classes and students when a plan breaks one", async () => {
    workIn({ "school.json": smallSchool(), "plan.json": planWithArtIn("Tue", ["S1", "S2"]) });
    const text = await blockplan("check school.json plan.json");
    const json = await blockplan("check school.json plan.json --json");

    expect([text.code, json.code]).toEqual([3, 3]);
    expect(text.stdout).toMatch(/R1: .*S1/);
    expect(JSON.parse(json.stdout)).toMatchObject({
      valid: false,
      broken: [{ rule: "R1", students: ["S1"], classes: ["Art-1", "Music-1"] }],
    });
  });

  it("charges for the seats that moved since --previous", async () => {
    workIn({
      "school.json": smallSchool(),
      "old.json": planWithArtIn("Mon", ["S4"]),
      "new.json": planWithArtIn("Mon"),
    });
    const { stdout } = await blockplan("check school.json new.json --previous old.json --json");
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, score: 80, totals: { changes: 1 } });
  });
});
