import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { blockplan, smallSchool, workIn } from "./support.ts";

const convert = async (line) => JSON.parse((await blockplan(`convert ${line}`)).stdout);

describe("convert", () => {
  it("reads a table by the flags, and prints JSON that reads back the same", async () => {
    workIn({ "odd.csv": "Who,Haus,A=1,Other\n007,2a,Art,Drama\n008,2b,Drama,\n" });
    const columns = "--column id=Who --column form=Haus --column choice=A=1 --column Choice=Other";
    const instance = await convert(`odd.csv --blocks Mon,Tue --max-size 9 ${columns}`);

    expect(instance).toMatchObject({
      blocks: ["Mon", "Tue"],
      courses: [{ maxSize: 9 }, { maxSize: 9 }],
      students: [
        { id: "007", form: "2a", requests: ["Art", "Drama"] },
        { id: "008", form: "2b", requests: ["Drama"] },
      ],
    });
    writeFileSync("again.json", JSON.stringify(instance));
    expect(await convert("again.json")).toEqual(instance);
  });

  it("prints all of several schools, or none when one is bad", async () => {
    const instances = [smallSchool({ name: "North" }), smallSchool({ name: "South" })];
    workIn({
      "good.json": { version: 1, instances },
      "bad.json": { version: 1, instances: [...instances, smallSchool({ blocks: [] })] },
    });
    expect(await convert("good.json")).toEqual({ version: 1, instances });
    expect(await blockplan("convert bad.json")).toMatchObject({ code: 2, stdout: "" });
  });
});

describe("template", () => {
  it("writes a workbook that is valid as it stands", async () => {
    workIn();
    expect(JSON.parse((await blockplan("template new/school.xlsx --json")).stdout)).toEqual({
      files: ["new/school.xlsx"],
    });
    expect(readdirSync("new")).toEqual(["school.xlsx"]);
    expect(await blockplan("check new/school.xlsx")).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining("warning"),
    });
  });

  it("fills the workbook with the user's own school", async () => {
    workIn({ "school.json": smallSchool() });
    await blockplan("template full.xlsx --from school.json");
    expect(await convert("full.xlsx")).toEqual(smallSchool());
  });

  it("never replaces an existing workbook", async () => {
    workIn({ "school.xlsx": "a week's work" });
    expect(await blockplan("template school.xlsx")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("exists"),
    });
    expect(readFileSync("school.xlsx", "utf8")).toBe("a week's work");
  });
});
