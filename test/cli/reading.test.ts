import { describe, expect, it } from "vitest";
import { blockplan, readJson, workIn } from "./support.ts";

const TABLE = "Name,Bus,1st choice,2nd choice\nAnn,yes,Art,Law\nBo,no,Art,Study\n";

describe("a bare table", () => {
  it("is shown by check under its roles, with the demand for its courses", async () => {
    workIn({ "school.csv": TABLE });
    const { stdout } = await blockplan("check school.csv --take 1 --mark Study=none");
    expect(stdout.split("\n").map((line) => line.trim())).toEqual([
      "school",
      "The file is valid: 2 students, 2 requests, 2 courses, 1 block.",
      "",
      "read as  name    (unused)  choice        choice",
      "column   A Name  B Bus     C 1st choice  D 2nd choice",
      "row 2    Ann     yes       Art           Law",
      "row 3    Bo      no        Art           Study",
      "",
      "course  requests  reserves",
      "Art            2         0",
      "Law            0         1",
      "",
    ]);
    const { reading, rivals } = JSON.parse((await blockplan("check school.csv --json")).stdout);
    expect([reading.courses[0], rivals]).toEqual([{ id: "Art", requests: 2, reserves: 0 }, []]);
  });

  it.each(["plan.json", "plan.xlsx"])("has every flag remembered in %s", async (name) => {
    workIn({ "school.csv": TABLE });
    const flags = "--take 1 --unranked --mark Study=none --encoding gbk";
    await blockplan(`solve school.csv --out out --iterations 20 --threads 1 ${flags}`);
    const { code, stdout, stderr } = await blockplan(`check school.csv out/${name} --json`);
    expect([code, JSON.parse(stdout).score]).toEqual([0, readJson("out/plan.json").score]);
    expect(stderr).toContain(`remembers: --blocks 1 ${flags}.`);
  });

  it.each([
    ["--mark keen", /Word=meaning/],
    ["--mark keen=maybe", /--mark is invalid.*request, reserve, none/],
    ["--take 31", /--take is invalid.*1 to 30/],
    ["--encoding klingon", /--encoding is invalid/],
  ])("is not read with %s", async (flag, message) => {
    workIn({ "school.csv": TABLE });
    expect(await blockplan(`convert school.csv ${flag}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
