import { readdirSync, readFileSync, symlinkSync, truncateSync } from "node:fs";
import { UPLOAD_LIMITS } from "@blockplan/formats";
import { beforeEach, describe, expect, it } from "vitest";
import { explainFailure } from "../../packages/cli/src/failure.ts";
import { writeAtomically } from "../../packages/cli/src/files.ts";
import { blockplan, hardSchool, impossibleSchool, smallSchool, workIn } from "./support.ts";

describe("bad input or usage", () => {
  beforeEach(() => {
    // A search of this school would outlast the test, so each refusal must come before it.
    const school = { ...hardSchool(), search: { seconds: 3600 } };
    workIn({
      "s.json": school,
      "in/plan.json": school,
      "empty.csv": "",
      "cut.json": '{"version": 1, "blo',
      "huge.csv": "",
    });
    truncateSync("huge.csv", 200 * UPLOAD_LIMITS.bytes);
    symlinkSync("in", "link");
  });

  it.each([
    ["solv s.json", "Did you mean solve?"],
    ["solve", "--out"],
    ["solve s.json --out o --tme 5", "Did you mean --time?"],
    ["solve s.json other.json --out o", "too many arguments"],
    ["solve s.json --out ", "cannot be empty"],
    ["solve s.json --out --keep-blocks", "value is missing"],
    ...(process.platform === "linux" ? [["solve s.json --out /proc/new/folder", "cannot be written"]] : []),
    ...["0", "-1", "abc", "10s", "1,5", "Infinity", "NaN", "0x10", "999999"].map((time) => [
      `solve s.json --out o --time ${time}`,
      "number of seconds",
    ]),
    ...["--runs 0", "--runs 1.5", "--threads 9999", "--seed -1", "--iterations 0", "--max-size 0", "--blocks 2.5"].map(
      (flag) => [`solve s.json --out o ${flag}`, "whole number"],
    ),
    ["convert s.json --blocks 31", "from 1 to 30"],
    ["convert s.json --blocks A,A", "different names"],
    ["convert s.json --blocks A,,B", "name is missing"],
    ["convert s.json --column Name", "role=Header"],
    ["convert s.json --column choise=A", 'Did you mean "choice"?'],
    ["convert s.json --column __proto__=A", "The roles are"],
    ["solve s.json --out o --keep-blocks", "needs --previous"],
    ["check s.json --previous s.json", "needs a plan"],
    ["template school.csv", ".xlsx"],
    ["template school.xlsx --blocks 3", "--from"],
    ["check missing.json", "missing.json: It cannot be read: there is no such file"],
    ["check in", "in: It cannot be read: this is a folder"],
    ["check empty.csv", "empty.csv: The file is empty"],
    ["check cut.json", "cut.json, line 1"],
    ["check huge.csv", "over the limit of 20 MB"],
    ["check s.json cut.json", "cut.json, line 1"],
    ["solve s.json --out o --previous missing.json", "missing.json: It cannot be read"],
    ["solve s.json --out empty.csv", "empty.csv: It cannot be written"],
    ["solve s.json --out empty.csv/deeper", "empty.csv/deeper: It cannot be written"],
    ["solve in/plan.json --out link", "would overwrite this file"],
  ])("`%s` exits with 2, says why, and shows no stack trace", async (line, cause) => {
    const before = readdirSync(".", { recursive: true });
    const text = await blockplan(line);
    expect(text).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(text.stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(".", { recursive: true })).toEqual(before);

    const json = await blockplan(`${line} --json`);
    expect(json.code).toBe(2);
    expect(JSON.parse(json.stdout).error.message).toContain(cause);
  });

  it("is found before solving when a folder has a result's name", async () => {
    workIn({ "s.json": hardSchool(), "out/report.html/inside": "" });
    const { code, stderr } = await blockplan("solve s.json --out out --time 3600");
    expect({ code, stderr }).toEqual({
      code: 2,
      stderr: expect.stringContaining("out/report.html: It cannot be written"),
    });
  });

  it("includes giving no command, which shows the help", async () => {
    expect(await blockplan([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("Commands:") });
  });
});

describe("a failure", () => {
  it("to write one file leaves the others as they were, and no draft behind", async () => {
    workIn({ "plan.json": "published" });
    const files = ["plan.json", "gone/report.html"].map((path) => ({ path, bytes: Buffer.from("new") }));
    await expect(writeAtomically(files)).rejects.toThrow("gone/report.html");
    expect(readdirSync(".")).toEqual(["plan.json"]);
    expect(readFileSync("plan.json", "utf8")).toBe("published");
  });

  it("of our own exits with 1 and keeps its stack trace", () => {
    const { exitCode, data, lines } = explainFailure(new TypeError("oops"));
    expect({ exitCode, data }).toEqual({ exitCode: 1, data: { error: { kind: "fault", message: "oops" } } });
    expect(lines.join("\n")).toMatch(/^\s+at /m);
  });
});

describe("users' text", () => {
  const TRICK = "\u001b[2J\u009b31m\u202e\u0007\r\nforged";
  const tricky = (school) =>
    JSON.parse(JSON.stringify(school).replace(/Nordby|Drama|AB|S1\b/g, `$&${JSON.stringify(TRICK).slice(1, -1)}`));

  it.each([
    "solve good.json --out out --iterations 5 --threads 1 --previous plan.json",
    "check good.json plan.json",
    "check good.json plan.json --json",
    "check stuck.json",
    "check bad.json",
    "convert good.json",
    `check missing${TRICK}`,
    `check good.json --blocks=,${TRICK}`,
  ])("cannot steer the terminal or forge a line in %j", async (line) => {
    workIn({
      "good.json": tricky(smallSchool()),
      "stuck.json": tricky(impossibleSchool()),
      "bad.json": tricky(smallSchool({ courses: [] })),
      "plan.json": tricky({ classes: [{ id: "Drama-1", blocks: ["Mon"], students: ["S1"] }] }),
    });
    const { stdout, stderr } = await blockplan(line);
    expect(stdout + stderr).toContain("forged");
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|\p{Bidi_Control}|^\s*forged/mu);
  });

  it("comes through JSON output unchanged", async () => {
    workIn({ "school.json": tricky(smallSchool()) });
    expect(JSON.parse((await blockplan("convert school.json")).stdout).students[0].id).toBe(`S1${TRICK}`);
  });
});
