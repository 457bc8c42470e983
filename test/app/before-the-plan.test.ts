import { describe, expect, test } from "vitest";
import { xlsx } from "../../packages/formats/test/support/files.ts";
import { hardSchool } from "../cli/support.ts";
import { elmwood, example, smallSchool, useBrowser } from "./support.ts";

const openApp = useBrowser();

const table = (rows, third = (_) => "Chess") =>
  [
    "Student,Choice 1,Choice 2,Choice 3",
    ...Array.from({ length: rows }, (_, at) => `S${at},${at % 2 ? "Art" : "Drama"},Music,${third(at)}`),
    "",
  ].join("\n");

describe("the choices", () => {
  test("of the example become a plan in two clicks", async () => {
    const app = await openApp();
    expect(await app.page.locator("input[type=file]").count()).toBe(1);
    await app.expectAccessible();
    await app.press(/^Open the example/);
    await app.see("60 students, 173 requests, 8 courses");
    await app.expectAccessible();
    await app.plan();
    expect(await app.granted()).toBeGreaterThan(160);
  });

  test("of a refused file show the doubtful cell, and are read once a column has another role", async () => {
    const app = await openApp();
    await app.open(
      "broken.csv",
      table(30, (at) => (at === 20 ? "#REF!" : "Chess")),
    );
    await app.see("Row 22, column D");
    expect(await app.page.locator("mark").allInnerTexts()).toEqual(["#REF!"]);
    expect(await app.button("Make the plan").count()).toBe(0);
    await app.expectAccessible();

    await app.page.getByLabel("Column D holds").selectOption("Not used");
    await app.see("30 students, 60 requests, 3 courses");
    await app.page.getByLabel("Column C holds").selectOption("Reserve");
    await app.see("30 students, 30 requests, 3 courses");
    expect(await app.page.locator("main").innerHTML()).not.toMatch(/settings\.json|--(take|blocks|column)/);
  });

  test("can be pasted, and are planned with the settings that were typed just before", async () => {
    const app = await openApp();
    await app.see("Choose a spreadsheet");
    await app.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, table(12).replaceAll(",", "\t").trim());
    await app.type("Blocks", "Mon, Tue");
    await app.type("Courses each student gets", 1);
    await app.page.getByLabel("Seats in a class").fill("9");
    await app.plan();
    const { school } = (await app.project()).working;
    expect(school).toMatchObject({ blocks: ["Mon", "Tue"], weights: { requestRanks: [120] } });
    expect(school.courses[0].maxSize).toBe(9);
    expect(school.students[0]).toMatchObject({ requests: ["Drama"], reserves: ["Music", "Chess"] });
  });

  test("that show no order can be said to have one", async () => {
    const app = await openApp();
    await app.open(example("online-form.csv"));
    await app.page.getByLabel("Earlier choices count for more").click();
    await app.page.getByRole("status").getByText("Earlier choices count for more").waitFor();
    expect((await app.project()).working.school.weights.requestRanks).toEqual([120, 110, 100]);
    const { assumptions } = await app.project();
    expect(assumptions.filter((line) => /count(s for more| the same)/.test(line))).toEqual([
      expect.stringMatching(
        /^The table shows no order, but you have said that an earlier choice counts for more. Nobody/,
      ),
    ]);
  });

  test("are taken from the sheet that the planner picks", async () => {
    const sheet = (rows) =>
      table(rows)
        .split("\n")
        .map((line) => line.split(","));
    const app = await openApp();
    await app.open("years.xlsx", xlsx({ "Year 1": sheet(10), "Year 2": sheet(14) }));
    await app.see("Several sheets hold choices");
    await app.page.getByLabel("Sheet", { exact: true }).selectOption("Year 1");
    await app.see("10 students");
    await app.page.getByLabel("Sheet", { exact: true }).selectOption("Year 2");
    await app.see("14 students");
  });

  test("keep a merge and the school's rules when the table is read in another way", async () => {
    const app = await openApp();
    await app.open(
      "slip.csv",
      table(20, (at) => (at === 3 ? "Chesss" : "Chess")),
    );
    await app.see("read as different courses");
    await app.press("Merge into Chess");
    await app.see("20 students, 60 requests, 4 courses");
    expect(await app.page.getByText("different courses").count()).toBe(0);
    await app.goTo("School");
    await app.type("Seats in Art", 7);
    await app.goTo("Choices");
    await app.page.getByLabel("Earlier choices count for more").click();
    await app.see("All choices count the same");
    const { school } = (await app.project()).working;
    expect(school.courses).toEqual([{ id: "Art", maxSize: 7 }, { id: "Chess" }, { id: "Drama" }, { id: "Music" }]);
    expect(school.weights.requestRanks).toBeUndefined();
  });
});

describe("the school", () => {
  test("is edited by picking from lists, and each part is accessible", async () => {
    const app = await openApp();
    const dialog = app.page.getByRole("dialog");
    await app.open("elmwood.json", elmwood());
    await app.goTo("School");
    await app.expectAccessible();
    await app.page.getByLabel("Debate runs").uncheck();
    await app.press("Edit Drama");
    await app.press("+ Weber", dialog);
    await dialog.getByRole("group", { name: "May be in" }).getByLabel("Autumn Fri").uncheck();
    await app.expectAccessible();
    await app.press("Save");

    await app.goTo("Blocks and terms");
    await app.type("Name of block 1", "First");
    await app.goTo("Teachers");
    await app.page.getByLabel("Lund can teach in First").uncheck();
    await app.expectAccessible();
    await app.goTo("Rooms");
    await app.type("Rooms of the kind Hall", 2);
    await app.goTo("Student list");
    await app.page
      .getByRole("option", { name: /Ada Ash/ })
      .first()
      .click();
    await app.press("Edit Ada Ash");
    await dialog.getByLabel("Tags: search").fill("new");
    await app.page.keyboard.press("Enter");
    await app.press("Save");
    await app.goTo("Rules");
    await app.press("Keep students apart");
    await app.press(/Ada Ash/, dialog);
    await app.press("Save");
    await app.see("Pick at least two");
    await app.press(/Bo Birch/, dialog);
    await app.press("Save");
    await app.see("Ada Ash and Bo Birch never share a class.");
    await app.goTo("Priorities");
    await app.page.getByLabel("A class is worth opening for").selectOption("5 students or more");
    await app.expectAccessible();

    const { school, pins } = (await app.project()).working;
    expect(pins.cancelled).toEqual(["Debate"]);
    expect(school.courses.find(({ id }) => id === "Drama")).toMatchObject({
      teacherPool: ["Novak", "Weber"],
      blocks: ["First", "Autumn Wed", "Spring Mon", "Spring Wed", "Spring Fri"],
    });
    expect(school.teachers.find(({ id }) => id === "Lund").unavailable).toEqual(["First"]);
    expect(school.rooms.find(({ id }) => id === "Hall").count).toBe(2);
    expect(school.students[0].tags).toEqual(["new"]);
    expect(school).toMatchObject({ studentsApart: [{ students: ["0001", "0002"] }], weights: { class: 450 } });
  });

  test("refuses a change that would make it invalid, and keeps what it had", async () => {
    const app = await openApp();
    await app.open("small.json", smallSchool());
    await app.goTo("School", "Blocks and terms");
    await app.type("Name of block 1", "Tue");
    await app.see("That change was not made");
    expect(await app.page.getByLabel("Name of block 1").inputValue()).toBe("Mon");
  });

  test("with a conflict links to the rules that it names", async () => {
    const fixed = (id) => ({ id, blocks: ["Mon"], teacher: "Holm", classes: [{ required: true }] });
    const app = await openApp();
    await app.open(
      "small.json",
      smallSchool({ courses: [fixed("Art"), { id: "Drama" }, fixed("Latin"), { id: "Music" }] }),
    );
    await app.press("Make the plan");
    await app.see("These rules cannot all be met");
    await app.expectAccessible();
    await app.press("Edit Latin");
    await app.page.getByRole("group", { name: "May be in" }).getByLabel("Tue").check();
    await app.press("Save");
    await app.plan();
    expect(await app.granted()).toBe(21);
  });
});

test("a search shows how the students fare, can be stopped, and goes on from its best plan", async () => {
  const app = await openApp();
  await app.open("hard.json", { ...hardSchool(), search: { seconds: 600 } });
  await app.press("Make the plan");
  await app.button(/Missing several/).waitFor();
  expect(await app.button("Publish").isDisabled()).toBe(true);
  await app.plan("Stop and keep the best");
  const { runs } = (await app.project()).working.plan;
  const cores = await app.page.evaluate(() => navigator.hardwareConcurrency);
  expect(new Set(runs.map(({ seed }) => seed)).size).toBe(Math.min(8, cores));

  await app.press("Re-plan");
  await app.plan("Stop and keep the best");
  const best = (all) => Math.max(...all.map(({ score }) => score));
  expect(best((await app.project()).working.plan.runs)).toBeGreaterThanOrEqual(best(runs));
});
