import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { writeResultFiles } from "@blockplan/formats";
import { parseInstance, solve } from "@blockplan/solver";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { drawnPlan, drawnSchool } from "../../packages/formats/test/support/drawn-plan.ts";
import { planOf, SMALL_MOVES, smallPlan, smallSchool } from "../../packages/formats/test/support/plans.ts";
import { wholePlan, wholeSchool } from "../../packages/formats/test/support/whole-plan.ts";
import { INSTALL_TIMEOUT, launchChromium } from "./chromium.ts";

const PHONE = { viewport: { width: 360, height: 740 } };

let browser: Awaited<ReturnType<typeof launchChromium>>;
let desktop;
let folder: string;
let opened = 0;

beforeAll(async () => {
  browser = await launchChromium();
  desktop = await browser.newPage({ offline: true });
  folder = await mkdtemp(join(tmpdir(), "blockplan-report-"));
}, INSTALL_TIMEOUT);

afterAll(async () => {
  await browser?.close();
  if (folder) await rm(folder, { recursive: true });
});

/** Opens a report from disk. Every test that does so also fails if the page fetches or logs anything. */
async function openReport({ instance = smallSchool(), plan = smallPlan(), write = writeResultFiles, ...options } = {}) {
  const path = join(folder, `report-${++opened}.html`);
  await writeFile(path, (await write(instance, plan)).find(({ name }) => name === "report.html").bytes);
  const url = pathToFileURL(path).href;
  // A new page takes a second to start, so one serves all the tests that can share it.
  const page = Object.keys(options).length > 0 ? await browser.newPage({ offline: true, ...options }) : desktop;
  await page.emulateMedia({ media: null });
  const events = [];
  page.on("request", (request) => events.push(`request ${request.url()}`));
  page.on("console", (message) => events.push(`console ${message.text()}`));
  page.on("pageerror", (error) => events.push(`error ${error.message}`));
  onTestFinished(async () => {
    await (page === desktop ? page.removeAllListeners() : page.close());
    expect(events).toEqual([`request ${url}`]);
  });
  await page.goto(url);
  return page;
}

async function search(page, words) {
  await page.getByRole("searchbox", { name: "Find a student" }).fill(words);
  return page.locator("#results > *").allInnerTexts();
}

const overflowOf = (page) => page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
const unfold = (page) =>
  page.evaluate(() => {
    for (const fold of document.querySelectorAll("details")) fold.open = true;
  });

/** A solved school with 14 blocks, classes that span two, too few seats, and more classes than are shown at first. */
async function crowdedResult(text = (plain) => plain) {
  const courses = Array.from({ length: 30 }, (_, index) => ({
    id: text(`Course ${index}`),
    teacher: text(`T${index}`),
    span: 1 + (index % 2),
    maxSize: 4,
    classes: 1,
  }));
  const students = Array.from({ length: 50 }, (_, index) => ({
    id: text(`S${index}`),
    name: text(`Name ${index}`),
    form: text(`F${index % 3}`),
    requests: [0, 1, 2].map((choice) => courses[(index + choice * 7) % 30].id),
  }));
  const blocks = Array.from({ length: 14 }, (_, index) => text(`B${index}`));
  const instance = parseInstance({ version: 1, name: text("School"), blocks, courses, students });
  const plan = await solve(instance, { iterations: 300, runs: 2, seed: 1, previous: { classes: [] } });
  return { instance, plan: { ...plan, warnings: [text("A warning")], assumptions: [text("An assumption")] } };
}

describe("the search", () => {
  test("shows a student's blocks, and why a request was not met", async () => {
    const page = await openReport();
    expect(await search(page, "Åse")).toEqual([expect.stringMatching(/Mon\s+Drama-1\s+Tue \+ Wed\s+Lab-1/)]);
    expect(await search(page, "eli")).toEqual([expect.stringContaining("Did not get Latin. Latin is not running")]);
  });

  test("ignores case, accents and word order, and finds ids, forms and classes", async () => {
    const page = await openReport();
    const cases = { "MOLLER ase": "Åse Møller", chloe: "Chloé", weiss: "Weiß", "002": "Ben", "lab-1": "Dana Weiß" };
    for (const [words, shown] of Object.entries(cases)) {
      expect(await search(page, words)).toEqual([expect.stringContaining(shown)]);
    }
    expect(await search(page, "2b")).toHaveLength(3);
  });

  test("says so when nothing matches, and clears when emptied", async () => {
    const page = await openReport();
    expect(await search(page, "(.*")).toEqual([]);
    expect(await page.getByRole("status").innerText()).toBe("Nothing matches.");
    expect(await search(page, " ")).toEqual([]);
    expect(await page.getByRole("status").innerText()).toBe("");
  });

  test("puts a whole word before a part of one, and says when there are more matches than it shows", async () => {
    const page = await openReport(await crowdedResult());
    expect((await search(page, "s4"))[0]).toContain("S4 · F1");
    expect(await search(page, "name")).toHaveLength(40);
    expect(await page.getByRole("status").innerText()).toContain("The first 40 of 50 matches");
  });

  test("works when the writer has been bundled and minified", async () => {
    const outfile = join(folder, "writer.mjs");
    const entry = fileURLToPath(new URL("../../packages/formats/src/result-files.ts", import.meta.url));
    await build({ entryPoints: [entry], outfile, bundle: true, minify: true, keepNames: true, format: "esm" });
    const page = await openReport({ write: (await import(pathToFileURL(outfile).href)).writeResultFiles });
    expect(await search(page, "moller")).toEqual([expect.stringContaining("Åse Møller")]);
  });
});

describe("a plan with ranks, a lottery and rules for students", () => {
  const openDrawn = (changes = {}, options = {}) =>
    openReport({ instance: drawnSchool(), plan: drawnPlan(changes), ...options });

  test("counts every student on the first screen, which has no points or seeds", async () => {
    const page = await openDrawn();
    expect(await page.locator(".figures strong").allInnerTexts()).toEqual(["28.5%", "2", "1", "1", "1"]);
    expect(await page.locator(".ranks").innerText()).toMatch(/1st choice\s+2 of 6.*2nd choice\s+3 of 4/s);
    const top = await page.locator("header, nav, main > :not(section), #board").allInnerTexts();
    expect(top.join(" ")).toContain("Lost by lot: 2 requests");
    expect(top.join(" ")).not.toMatch(/point|seed|score|\bR\d/i);
    expect(await page.locator("#quality").innerText()).toMatch(/seed 7.*Fairness.*\s1\s+−50/s);
  });

  test("leads from a count to its students, and to what they could join, also on a phone", async () => {
    const page = await openDrawn({}, PHONE);
    await page.getByRole("link", { name: "See who" }).last().click();
    expect(await page.locator(":target").innerText()).toMatch(
      /Gus Holm.*Mon Film-1 \(2 free\)\s+Tue Music-1 \(1 free\)/s,
    );
    expect(await page.locator("#missingOne").innerText()).toMatch(/Cleo Diaz.*Art 1st choice · by lot · 2nd in line/s);
    expect(await overflowOf(page)).toBe(0);
  });

  test("shows the waiting list in its own order, pins, and a request's own reserve", async () => {
    const page = await openDrawn();
    expect(await page.locator("#waiting li bdi").allInnerTexts()).toEqual(["Dev Rao", "Cleo Diaz"]);
    expect(await search(page, "ada")).toEqual([expect.stringMatching(/Art-1\s+1st choice · pinned/)]);
    expect(await search(page, "cleo")).toEqual([
      expect.stringMatching(/Film-1\s+reserve for Art.*is full. The student is 2nd on the waiting list/s),
    ]);
  });

  test("finds those who asked for a course that is not running, or named it as a reserve", async () => {
    expect(await search(await openDrawn(), "latin")).toEqual([
      expect.stringMatching(/Not running.*Asked for it\s+Eva Lind.*Finn Berg.*as a reserve\s+Bo Chen/s),
    ]);
  });

  test.each([true, undefined])("says so only if time cut the what-ifs short (%s)", async (whatIfsCutShort) => {
    const text = await (await openDrawn({ whatIfsCutShort })).locator("#what-ifs").innerText();
    expect(text.includes("Time ran out")).toBe(Boolean(whatIfsCutShort));
  });
});

describe("a plan with teachers, rooms, terms and a combined lesson", () => {
  const openWhole = (text = undefined, options = {}) =>
    openReport({ instance: wholeSchool(text), plan: wholePlan(text), ...options });
  const textsOf = async (locator) => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, " "));

  test("has a board for each term, on which a lesson is one card and counts once", async () => {
    const page = await openWhole();
    expect(await textsOf(page.locator(".term > h3, .term h4, .term .card"))).toEqual([
      "Autumn",
      "1A 1 class · 2 students",
      "Band-1 2/28 Diaz · Room: Hall · all year, also in 2A",
      "1B 2 classes · 6 students",
      "Latin 11-1 + Latin 12-1 FULL 4/4 One lesson of 2 + 2 students Holm",
      "Physics-1 2/28 Rao with Berg · Room: Lab",
      "Spring",
      "2A 1 class · 2 students",
      "Band-1 2/28 Diaz · Room: Hall · all year, also in 1A",
      "2B 1 class · 1 student",
      "Project-1 1/28",
    ]);
    expect(await page.locator(".facts").innerText()).toMatch(/4 classes opened.*1 combined lesson, counted once/);
    await page.locator("#board").getByRole("link", { name: "Latin 12-1" }).click();
    expect(await textsOf(page.locator(".class[open]"))).toEqual([
      expect.stringMatching(/1B \(Autumn\) · Holm.*2\/2 One lesson with Latin 11-1: 4 students, 4 seats.*Dev Shah/),
    ]);
  });

  test("gives each teacher's load, and finds their timetable before their classes", async () => {
    const page = await openWhole();
    expect(await textsOf(page.locator(".loads li"))).toEqual(["Berg 1 class", "Diaz 1 class", "Holm 1/2", "Rao 1/3"]);
    await search(page, "holm");
    expect(await textsOf(page.locator("#results > *"))).toEqual([
      "Holm 1 of at most 2 classes Autumn 1A Free 1B Latin 11-1 + Latin 12-1 4 students Spring 2A Free 2B Unavailable",
      expect.stringMatching(/^Latin 11-1/),
      expect.stringMatching(/^Latin 12-1/),
    ]);
    expect((await search(page, "berg"))[0]).toMatch(/Physics-1\s+2 students\s+With Rao\s+Room:\sLab/);
  });

  test("shows each kind of room by block", async () => {
    expect(await textsOf((await openWhole()).locator(".room li"))).toEqual([
      ...["1A FULL 1/1 Band-1", "1B 0/1", "2A FULL 1/1 Band-1", "2B 0/1"],
      ...["1A 0/2", "1B 1/2 Physics-1", "2A 0/2", "2B Unavailable"],
    ]);
  });

  test("prints one teacher's timetable, with no student on it", async () => {
    const page = await openWhole();
    await page.evaluate(() => {
      window.print = () => dispatchEvent(new Event("beforeprint"));
    });
    await page.getByRole("button", { name: "Print: timetable of Rao" }).click();
    await page.emulateMedia({ media: "print" });
    expect(await textsOf(page.locator("main"))).toEqual([expect.stringMatching(/^Rao 1 of at most 3.*2B Free$/)]);
  });

  test("keeps long names with markup inert and within a phone's width, and every link leads somewhere", async () => {
    const page = await openWhole((text) => `${text}"><img src=x>${"W".repeat(90)}`, PHONE);
    await search(page, "holm");
    await unfold(page);
    expect(await overflowOf(page)).toBe(0);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.evaluate(() => [...document.links].every(({ hash }) => document.querySelector(hash)))).toBe(true);
    expect(await page.content()).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("a school without any has no sections for them", async () => {
    const instance = smallSchool({ students: [], courses: [{ id: "Art", classes: 1 }] });
    const plan = planOf(instance, [{ id: "Art-1", course: "Art", blocks: ["Mon"], students: [] }]);
    const page = await openReport({ instance, plan });
    expect(await page.locator("#teachers, #rooms, .term").count()).toBe(0);
  });
});

test("markup in any name stays inert, and is shown as it was typed", async () => {
  const markup = `"'></title></script><img class=injected src=x onerror=document.title=1><!--&amp;`;
  const page = await openReport(await crowdedResult((text) => text + markup));
  expect((await search(page, `name 7${markup}`))[0]).toContain(`Name 7${markup}`);
  expect(await page.title()).toBe(`School${markup}: elective plan`);
  expect(await page.locator("img, .injected").count()).toBe(0);
  expect(await page.locator("script").count()).toBe(1);
});

test("a re-plan's report has every section, and every link leads somewhere", async () => {
  const page = await openReport(await crowdedResult());
  expect(await page.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual([
    ...["Block board", "Who moved", "Students to follow up", "Unmet requests", "What if", "Warnings and assumptions"],
    ...["Teachers", "Demand against seats", "How good is this plan?", "Class lists", "Students"],
  ]);
  const broken = await page.evaluate(
    () => [...document.links].filter(({ hash }) => !document.querySelector(hash)).length,
  );
  expect(broken).toBe(0);
  expect(await page.content()).not.toMatch(/NaN|undefined|Infinity/);
});

test("who moved can be read by class and by student, also on a phone", async () => {
  const page = await openReport({ plan: smallPlan({ moves: SMALL_MOVES }), ...PHONE });
  expect(await page.locator(".notice").innerText()).toBe(
    "1 student lost a seat, in a course that is not now among their requests. See who moved.",
  );
  expect(await page.locator("#moves .group").allInnerTexts()).toEqual(
    [
      /^Chess-1 No longer runs\s+Left: 1.*Eli Ross.*has no seat/s,
      /^Drama-1 Mon, was Wed.*Chloé Roux.*Left for Drama-2.*Ben Okafor.*Joined.*Åse Møller.*Moved with the class/s,
      /^Drama-2 Tue\s+Joined: 1.*Chloé Roux.*Joined from Drama-1/s,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(await page.locator("#moves .moves tbody tr").count()).toBe(4);
  expect(await overflowOf(page)).toBe(0);
});

test("the charts draw demand against seats to scale, and a line for each seed that found a plan", async () => {
  const run = (seed, ...scores) => {
    const progress = scores.map((score, seconds) => ({ seconds, score }));
    return { part: 0, seed, iterations: 9, seconds: 2, score: scores.at(-1) ?? null, progress };
  };
  const page = await openReport({ plan: smallPlan({ runs: [run(1, -400, -259), run(2, -300), run(3)] }) });
  const drama = page.locator("#demand tr", { hasText: "Drama" });
  const widthOf = async (shape) => (await drama.locator(shape).boundingBox()).width;
  expect((await widthOf("rect.granted")) / (await widthOf("rect.seats"))).toBeCloseTo(3 / 4, 1);

  expect(await page.locator(".progress .line").allTextContents()).toEqual(["Seed 1", "Seed 2"]);
  const [best, worse] = await page
    .locator(".progress .line")
    .evaluateAll((lines) => lines.map((line) => line.getBBox().y));
  expect(best).toBeLessThan(worse);
  expect(await page.locator("#quality").innerText()).toMatch(/9\s+No plan/);
});

test("a card on the board shows its fill, in each block of its class, and opens the class list", async () => {
  const page = await openReport();
  expect(await page.locator("#board .card").allInnerTexts()).toEqual(
    [/Drama-1\s+FULL 2\/2/, /Drama-2\s+1\/2/, /Lab-1\s+2\/28\s+AB · also in Wed/, /also in Tue/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
  await page.locator(".card").first().click();
  expect(await page.locator("#classes").getByText("Ben Okafor").isVisible()).toBe(true);
});

test("without JavaScript, the students are still there and no dead control is", async () => {
  const page = await openReport({ javaScriptEnabled: false });
  expect(await page.getByRole("searchbox").or(page.getByRole("button")).count()).toBe(0);
  await page.locator("#students summary").click();
  expect(await page.locator("#students").getByText("Dana Weiß").isVisible()).toBe(true);
});

test("nothing is wider than a phone, with 14 blocks and very long names", async () => {
  const page = await openReport({ ...(await crowdedResult((text) => text + "W".repeat(120))), ...PHONE });
  await search(page, "name");
  await unfold(page);
  expect(await overflowOf(page)).toBe(0);
});

test.each([
  ["a plan that opens nothing", smallSchool(), "This plan opens no classes."],
  ["a school without students", smallSchool({ students: [], courses: [] }), "Every request is granted."],
  ["students without names", smallSchool({ students: [{ id: "S1", requests: [] }] }), "Made no requests"],
])("the report makes sense for %s", async (_, instance, words) => {
  const page = await openReport({ instance, plan: planOf(instance, []) });
  expect(await page.locator("main").textContent()).toContain(words);
  expect(await page.content()).not.toMatch(/NaN|undefined|Infinity/);
});

test("printing unfolds the class lists, and a section's button prints it alone", async () => {
  const page = await openReport();
  await page.evaluate(() => {
    window.print = () => dispatchEvent(new Event("beforeprint"));
  });
  await page.getByRole("button", { name: "Print: Class lists" }).click();
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("heading", { level: 2 }).allInnerTexts()).toEqual(["Class lists"]);
  expect(await page.locator("#classes").getByText("Ben Okafor").isVisible()).toBe(true);

  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.emulateMedia({ media: "screen" });
  expect(await page.locator("#board").isVisible()).toBe(true);
  expect(await page.locator("#classes details[open]").count()).toBe(0);
});
