import { writeResultFiles } from "@blockplan/formats";
import { parseInstance } from "@blockplan/solver";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { drawnPlan, drawnSchool } from "../../packages/formats/test/support/drawn-plan.ts";
import { planOf, SMALL_MOVES, smallPlan, smallSchool } from "../../packages/formats/test/support/plans.ts";
import { wholePlan, wholeSchool } from "../../packages/formats/test/support/whole-plan.ts";
import { INSTALL_TIMEOUT, launchChromium } from "./chromium.ts";

let browser: Awaited<ReturnType<typeof launchChromium>>;
let page;

beforeAll(async () => {
  browser = await launchChromium();
  page = await browser.newPage({ offline: true });
}, INSTALL_TIMEOUT);

afterAll(() => browser?.close());

/** Opens a hand-out as it is printed. The test also fails if the page logs anything, such as a style that was refused. */
async function open(name, instance = drawnSchool(), plan = drawnPlan()) {
  const files = await writeResultFiles(instance, plan, { handOuts: true, date: "2027-03-01" });
  await page.goto("about:blank");
  const logged = [];
  page.on("console", (message) => logged.push(message.text()));
  onTestFinished(async () => {
    await page.removeAllListeners();
    expect(logged).toEqual([]);
  });
  await page.emulateMedia({ media: "print" });
  await page.setContent(new TextDecoder().decode(files.find((file) => file.name === name).bytes));
  return page;
}

const sheetsOf = async (page, format) =>
  (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;

/** So many synthetic students, who all sit in a class in each block. */
function fullSchool(studentCount, blockCount, text = (plain) => plain) {
  const blocks = Array.from({ length: blockCount }, (_, index) => text(`B${index}`));
  const courses = blocks.map((_, index) => ({ id: text(`C${index}`), teacher: text("T"), maxSize: 99, classes: 1 }));
  const ids = Array.from({ length: studentCount }, (_, index) => text(`S${index}`));
  const students = ids.map((id) => ({
    id,
    name: text("Name"),
    form: text("F"),
    requests: courses.map(({ id }) => id),
  }));
  const instance = parseInstance({ version: 1, name: text("School"), blocks, courses, students });
  const classes = courses.map(({ id }, at) => ({ id: `${id}-1`, course: id, blocks: [blocks[at]], students: ids }));
  return [instance, planOf(instance, classes)];
}

describe("a slip", () => {
  test("tells its student their classes, what they did not get, and what they could join", async () => {
    const [ada, , cleo, dev, eva, , gus] = await (await open("slips.html")).locator(".slip").allInnerTexts();
    expect(ada).toMatch(/Mon\s+Art-1 Ms Holm · placed by the school\s+Tue\s+Music-1 2nd choice/);
    expect(cleo).toMatch(/Film-1 reserve for Art.*did not get Art.*drawn by lot. You are 2nd on the waiting list/s);
    expect(dev).toMatch(/1st on the waiting list.*could ask to join.*Mon\s+Film/s);
    expect(eva).toMatch(/Latin. It is not running.*no other class to offer/s);
    expect(gus).toMatch(/no choices from you.*Mon\s+Film\s+Tue\s+Music/s);
  });

  test("is dated, and names no other student, no tag and no rule", async () => {
    const slips = await (await open("slips.html")).locator(".slip").allTextContents();
    const { students } = drawnSchool();
    expect(slips).toHaveLength(students.length);
    for (const [index, slip] of slips.entries()) {
      expect(students.filter(({ id, name }) => slip.includes(id) || slip.includes(name))).toEqual([students[index]]);
      expect(slip).toContain("1 March 2027");
      expect(slip).not.toMatch(/support|apart|barred|rule|point/i);
    }
  });

  test.each(["A4", "Letter"])("shares a sheet of %s with seven others, and a long one is not split", async (format) => {
    expect(await sheetsOf(await open("slips.html", ...fullSchool(24, 4)), format)).toBe(3);
    // Each row takes over half a sheet, so split rows would need fewer sheets than there are rows.
    expect(await sheetsOf(await open("slips.html", ...fullSchool(12, 26)), format)).toBe(6);
  });
});

describe("a class list", () => {
  test.each(["A4", "Letter"])("of 32 students has one sheet of %s to itself", async (format) => {
    expect(await sheetsOf(await open("class-lists.html", ...fullSchool(32, 3)), format)).toBe(3);
  });

  test("has its date, blocks, teacher and students, and marks those who are new after a re-plan", async () => {
    const page = await open("class-lists.html", smallSchool(), smallPlan({ moves: SMALL_MOVES }));
    expect(await page.locator(".class").allInnerTexts()).toEqual(
      [
        /Revised electives · 1 March 2027\s+Drama-1\s+Mon · 2 students, 2 seats.*Åse Møller\s+2a\s+001.*Ben Okafor new/s,
        /Drama-2.*Chloé Roux new/s,
        /Lab-1\s+Tue \+ Wed · AB.*Åse Møller.*Dana Weiß/s,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});

test.each(["slips.html", "class-lists.html"])("markup in any name stays text in %s", async (name) => {
  const markup = `"'></title><img src=x><!--&amp;`;
  const page = await open(name, ...fullSchool(2, 2, (text) => text + markup));
  expect(await page.locator("img, script").count()).toBe(0);
  expect(await page.locator("main").innerText()).toContain(`Name${markup}`);
});

describe("with teachers, rooms and terms", () => {
  const textsOf = async (name, selector) => {
    const page = await open(name, wholeSchool(), wholePlan());
    return (await page.locator(selector).allInnerTexts()).map((text) => text.replace(/\s+/g, " "));
  };

  test("a slip lists each term's classes, with the chosen teacher and the room", async () => {
    const [slip] = await textsOf("slips.html", ".slip");
    expect(slip).toContain(
      "AUTUMN 1A Band-1 Diaz · Room: Hall · all year, also in 2A 1B Physics-1 Rao with Berg · Room: Lab SPRING 2A Band-1",
    );
  });

  test("a class list gives them too, and the seats of a combined lesson", async () => {
    expect(await textsOf("class-lists.html", ".class h2 ~ p")).toEqual([
      "1A + 2A (all year) · Diaz · Room: Hall · 2 students, 28 seats",
      ...["1B (Autumn) · Holm · 2 students", "One lesson with Latin 12-1: 4 students, 4 seats"],
      ...["1B (Autumn) · Holm · 2 students", "One lesson with Latin 11-1: 4 students, 4 seats"],
      "1B (Autumn) · Rao with Berg · Room: Lab · 2 students, 28 seats",
      "2B (Spring) · 1 student, 28 seats",
    ]);
  });
});
