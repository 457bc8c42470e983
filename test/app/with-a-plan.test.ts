import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { blockplan, readJson } from "../cli/support.ts";
import { elmwood, eventually, example, smallSchool, useBrowser } from "./support.ts";

const openApp = useBrowser();

async function planned(school = smallSchool()) {
  const app = await openApp();
  await app.open("school.json", school);
  await app.plan();
  return app;
}

const check = async (...files) => JSON.parse((await blockplan(["check", ...files, "--json"])).stdout);

describe("the board", () => {
  test("previews a drag, comes out as previewed, keeps the pin in a re-plan, and undoes both", async () => {
    const app = await planned();
    const { page } = app;
    expect(await app.granted()).toBe(21);
    await app.card("Drama-1", "Tue").hover();
    await page.mouse.down();
    await page.locator('[data-block="Mon"] h3').hover();
    await page.locator('[data-block="Mon"] ul').hover();
    expect(await page.locator('[data-block="Mon"] .preview').innerText()).toBe("−6 requests");
    await page.mouse.up();
    await app.card("Drama-1", "Mon").getByText("pinned").waitFor();
    expect(await app.granted()).toBe(15);

    await app.plan("Re-plan");
    await app.card("Drama-1", "Mon").getByText("pinned").waitFor();
    await app.press("Undo");
    await page.keyboard.press("Control+z");
    await app.card("Drama-1", "Tue").waitFor();
    expect(await app.granted()).toBe(21);
    await app.press("Redo");
    await app.card("Drama-1", "Mon").waitFor();
  });

  test("is worked by keyboard alone", async () => {
    const app = await planned();
    const { keyboard } = app.page;
    await app.card("Art-1").focus();
    await keyboard.press("ArrowDown");
    await keyboard.press("Enter");
    const move = app.button(/^Move to Tue/);
    await move.waitFor();
    await app.expectAccessible();
    for (let tabs = 0; tabs < 5 && !(await move.evaluate((button) => button === document.activeElement)); tabs++)
      await keyboard.press("Tab");
    await keyboard.press("Enter");
    await eventually(() => app.page.locator('[data-block="Tue"] :focus b').allInnerTexts()).toEqual(["Music-1"]);
  });

  test("names the rule in a move's way, and can re-plan around it", async () => {
    const app = await planned(
      smallSchool({ courses: smallSchool().courses.with(0, { id: "Art", classes: 1, teacher: "Holm" }) }),
    );
    const block = await app.card("Art-1").evaluate((card) => card.closest("[data-block]").dataset.block);
    await app.card("Latin-1").click();
    expect(await app.page.locator(".preview").innerText()).toBe(`✕ Teacher Holm is busy with Art-1 (${block}).`);
    await app.plan("Put it there, and re-plan the rest");
    await app.card("Latin-1", block).getByText("pinned").waitFor();
    expect(await app.granted()).toBe(21);
  });

  test("closes, opens and forbids, and a re-plan keeps to that", async () => {
    const app = await planned(smallSchool({ courses: smallSchool().courses.with(3, { id: "Music", classes: 2 }) }));
    await app.card("Music-1").click();
    await app.press(/^Close the class −4 requests/);
    await app.plan("Re-plan");
    expect(await app.granted()).toBe(17);

    await app.card("Music-1").click();
    await app.press(/^Open in Mon \+4 requests/);
    await app.card("Music-1", "Mon").click();
    await app.page.getByRole("group", { name: "Never put Music in" }).getByLabel("Mon").click();
    await app.plan("Mend the plan");
    await app.see("Music is never in Mon");
    expect(await app.card("Music-1", "Mon").count()).toBe(0);
  });
});

describe("a student", () => {
  test("who is worst off comes first, with the reason, and one click seats them", async () => {
    const app = await planned();
    await app.goTo("Students");
    expect(await app.page.getByRole("listbox").getByRole("option").first().innerText()).toMatch(
      /Pupil C1.*Missing Music/s,
    );
    await app.see("Music-1 (Mon) clashes with Art-1.");
    await app.see("Pupil C1 joins Music-1 and leaves Art-1.");
    await app.expectAccessible();
    await app.press("Seat in Music-1");
    await app.see("Why not Art?");
    await app.plan("Re-plan");
    const { plan, pins } = (await app.project()).working;
    expect(pins.seats).toEqual([{ student: "C1", class: "Music-1" }]);
    expect(plan.classes.find(({ id }) => id === "Music-1").students).toContain("C1");
  });

  test("who joins a course that they did not ask for has changed their choice", async () => {
    const app = await planned();
    await app.goTo("Students");
    await app.see("Pupil C1 joins Music-1");
    await app.press(/^Drama-1 Tue/);
    await app.see("Change of choice: Drama in place of Music.");
    await app.type("Your note", "Agreed with her parents");
    expect(await app.granted()).toBe(22);
    await app.goTo("Publish");
    const [plan, school] = [await app.download("Download plan.json"), await app.download("Download school.xlsx")];
    expect(await check(school, plan)).toMatchObject({ valid: true, totals: { granted: 22 } });
    expect(readJson(plan).plannerNotes).toEqual([{ about: "student", id: "C1", text: "Agreed with her parents" }]);
  });
});

test("the clashes lead to the names, and a what-if brings what it says", async () => {
  const app = await planned(elmwood());
  const before = await app.granted();
  await app.goTo("Clashes");
  await app.press(/^Biology and Chemistry: \d+/);
  const both = elmwood().students.filter(
    ({ requests }) => requests.includes("Biology") && requests.includes("Chemistry"),
  );
  expect((await app.page.locator(".shared li button").allInnerTexts()).sort()).toEqual(
    both.map(({ name }) => name).sort(),
  );
  const apply = app.button(/^Apply:/).first();
  const promised = Number(/(\d+) more requests? granted/.exec(await apply.getAttribute("aria-label"))[1]);
  await app.expectAccessible();
  await apply.click();
  await eventually(() => app.granted()).toBeGreaterThanOrEqual(before + promised);
  const project = await app.download("Save project");
  expect(await check(project, project)).toMatchObject({ valid: true });
});

test("variants are kept, named, compared and copied", async () => {
  const app = await planned();
  await app.goTo("Variants");
  await app.press("Keep this plan");
  await app.type("Name of variant 1", "As made");
  await app.goTo("Board");
  await app.card("Drama-1").click();
  await app.press(/^Move to Mon/);
  await app.goTo("Variants");
  await app.see("6 students in all. 0 get more in Plan 2, and 6 in As made.");
  expect(await app.page.getByRole("row", { name: /^Requests granted/ }).innerText()).toMatch(/15\s+21\s+most/);
  await app.expectAccessible();
  await app.press("Work on a copy");
  await app.goTo("Board");
  await app.card("Drama-1", "Tue").waitFor();
  expect((await app.project()).variants.map(({ name }) => name)).toEqual(["As made", "Plan 2"]);
});

test("late changes on a published plan keep its rules and blocks, and say who joined, left and moved", async () => {
  const app = await openApp();
  await app.open(example("row-per-student.csv"));
  await app.goTo("School");
  await app.type("Seats in all courses", 18);
  await app.press("Make the plan");
  await app.page.locator(".block .card").first().waitFor();
  await app.goTo("Publish");
  const first = await app.download("Download plan.json");
  await app.press("Mark as handed out");

  const newer = `${readFileSync(example("late-changes.csv"), "utf8").replace(/^0001,.*\r?\n/m, "")}0099,New Comer,2a,Drama,,\n`;
  await app.goTo("Late changes");
  await app.open("newer.csv", newer, app.page.getByLabel("Choose the newer spreadsheet"));
  await app.see("1 joined, 1 left, 3 changed their choices");
  await app.expectAccessible();
  await app.plan("Fit the changes in");
  await app.page.locator("section", { hasText: "Who moved" }).getByRole("button", { name: "New Comer" }).waitFor();

  await app.goTo("Publish");
  const [second, project] = [await app.download("Download plan.json"), await app.download("Save project")];
  const blocksOf = (path) => readJson(path).classes.map(({ id, blocks }) => [id, blocks]);
  expect(blocksOf(second)).toEqual(blocksOf(first));
  expect(readJson(project).working.school.courses.map(({ maxSize }) => maxSize)).toEqual(Array(8).fill(18));
  expect(await check(project, second, "--previous", first)).toMatchObject({
    valid: true,
    score: readJson(second).score,
  });
  expect(readFileSync(await app.download("Download slips.html"), "utf8")).toContain("Revised electives");
});

test("what is published passes the checker, and has lists for students, classes, forms and teachers", async () => {
  const app = await planned(elmwood());
  await app.goTo("Publish");
  for (const name of ["plan.json", "plan.xlsx"]) {
    const verdict = await check(example("whole-school.json"), await app.download(`Download ${name}`));
    expect(verdict).toMatchObject({ valid: true, totals: { granted: await app.granted() } });
  }
  await app.expectAccessible();
  const files = unzipSync(readFileSync(await app.download("Download everything")));
  const text = (name) => new TextDecoder().decode(files[name]);
  expect(Object.keys(files)).toHaveLength(9);
  for (const name of [
    "report.html",
    "slips.html",
    "class-lists.html",
    "form-lists.html",
    "teacher-lists.html",
    "seats.csv",
  ]) {
    expect(text(name), name).toContain("Ada Ash");
  }
  expect(text("teacher-lists.html")).toContain("<h2>Ibarra</h2>");
  expect(text("form-lists.html")).toContain("<h2>11a</h2>");
});
