import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { hardSchool, ROOT, readJson, scratchFolder, spawnBlockplan, workIn } from "../cli/support.ts";
import { eventually, PAGE, smallSchool, useBrowser } from "./support.ts";

const openApp = useBrowser();

const kept = (app) => app.see("Kept in this browser");

describe("the work", () => {
  test("survives a reload and a new tab, until it is wiped", async () => {
    const app = await openApp({ isFresh: true });
    await app.open("small.json", smallSchool());
    await app.plan();
    await app.card("Drama-1").click();
    await app.press(/^Move to Mon/);
    await app.card("Drama-1", "Mon").waitFor();
    await kept(app);
    await app.page.reload();
    await app.card("Drama-1", "Mon").getByText("pinned").waitFor();

    const later = await openApp({ beside: app });
    await app.page.close();
    await later.press(/^Small/);
    await later.card("Drama-1", "Mon").waitFor();
    await later.press("Start page");
    await later.press("Wipe this browser");
    await later.press("Wipe everything");
    await later.see("Nothing is kept in this browser now");
    await later.page.reload();
    await later.see("Choose a spreadsheet");
    const count = () =>
      new Promise((resolve) => {
        indexedDB.open("blockplan").onsuccess = ({ target }) => {
          target.result.transaction("work").objectStore("work").count().onsuccess = (event) =>
            resolve(event.target.result);
        };
      });
    expect(await later.page.evaluate(count)).toBe(0);
  });

  test("of two tabs is kept apart", async () => {
    const first = await openApp({ isFresh: true });
    await first.open("small.json", smallSchool());
    await kept(first);
    const second = await openApp({ beside: first });
    await second.press(/^Small/);
    for (const [app, seats] of [
      [first, 11],
      [second, 22],
    ]) {
      await app.page.bringToFront();
      await app.goTo("School");
      await app.type("Seats in Art", seats);
      await kept(app);
    }
    await second.see("This school was changed in another tab");
    for (const [app, seats] of [
      [first, "11"],
      [second, "22"],
    ]) {
      await app.page.reload();
      expect(await app.page.getByLabel("Seats in Art").inputValue()).toBe(seats);
    }
  });

  test("goes on, with a warning, in a browser that cannot store", async () => {
    const app = await openApp({
      before: () => {
        for (const name of ["indexedDB", "sessionStorage"]) {
          Object.defineProperty(window, name, {
            get() {
              throw new DOMException("Denied", "SecurityError");
            },
          });
        }
      },
    });
    await app.see("This browser cannot keep your work");
    await app.open("small.json", smallSchool());
    await app.plan();
    await app.see("This browser cannot keep your work");
    expect((await app.project()).working.plan.classes).toHaveLength(4);
  });

  test("keeps the best plan when every worker crashes in a search", async () => {
    const app = await openApp({ mayLog: true });
    await app.open("hard.json", { ...hardSchool(), search: { seconds: 600 } });
    await app.press("Make the plan");
    await app.page.locator(".block .card").first().waitFor();
    const crash = () =>
      setTimeout(() => {
        throw new Error("Out of memory");
      });
    await eventually(async () => {
      await Promise.allSettled(app.page.workers().map((worker) => worker.evaluate(crash)));
      return app.page.locator(".searching").count();
    }).toBe(0);
    const { plan } = (await app.project()).working;
    expect(plan.classes.length).toBeGreaterThan(50);
    await app.press("Re-plan");
    await app.plan("Stop and keep the best");
  });

  test("of a released project file opens with its plan, and is saved again as it was", async () => {
    const path = join(ROOT, "test/compatibility/fixtures/v1-project/project.json");
    const app = await openApp();
    await app.open(path);
    expect(await app.granted()).toBe(30);
    expect(await app.project()).toEqual(readJson(path));
    await app.goTo("Publish");
    const { warnings } = readJson(await app.download("Download plan.json"));
    expect(warnings.join()).not.toContain("Dramma");
  });

  test("is left alone by a project that is damaged or newer, and comes back whole from its own", async () => {
    const app = await openApp();
    await app.open("small.json", smallSchool());
    await app.plan();
    const saved = await app.project();
    const text = JSON.stringify(saved);
    const faults = [
      [text.slice(0, -40), "Was the file cut off?"],
      [{ ...saved, version: 2 }, "This project has format version 2"],
      [{ ...saved, seasons: [] }, "something that this release does not know"],
      [text.replace('"places":[]', '"places":3'), "pins.places: The project is damaged here"],
      [text.replace('{"id":"Drama"', '{"id":"Dance"'), 'Unknown course "Drama"'],
    ];
    for (const [content, message] of faults) {
      await app.open("other.json", content);
      await app.see(message);
      expect(await app.granted()).toBe(21);
    }
    await app.press("Start page");
    await app.open("saved.json", saved);
    expect(await app.project()).toEqual(saved);
  });
});

describe("the page", () => {
  test("is one file of less than 1.5 MB", () => {
    expect(statSync(PAGE).size).toBeLessThan(1_500_000);
  });

  test("and its workers cannot reach a server, even when the browser is online", async () => {
    const requests = [];
    const server = createServer((request, response) => response.end(String(requests.push(request.url)))).listen(
      0,
      "127.0.0.1",
    );
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const url = `http://127.0.0.1:${server.address().port}/`;
    const app = await openApp({ isFresh: true, mayLog: true });
    await app.page.context().setOffline(false);
    await eventually(() => app.page.workers().length).toBeGreaterThan(0);
    for (const scope of [app.page, ...app.page.workers()]) {
      await expect(scope.evaluate((address) => fetch(address, { mode: "no-cors" }), url)).rejects.toThrow();
    }
    await app.page.evaluate(
      (src) => new Promise((onerror) => Object.assign(new Image(), { onerror, onload: onerror, src })),
      url,
    );
    expect(requests).toEqual([]);
  });

  test("that the command writes has the school and its plan, and keeps every name as text", async () => {
    const markup = "</script><!--<img src=x onerror=alert(1)>$&";
    const school = JSON.parse(
      JSON.stringify(smallSchool()).replace(/Small|Pupil|Music|Tue|Holm/g, (word) => `=${word}${markup}`),
    );
    workIn({ "school.json": school });
    expect((await spawnBlockplan("solve school.json --out plan --iterations 300 --threads 1").ended).code).toBe(0);
    expect((await spawnBlockplan("app school.json --plan plan/plan.xlsx --out page.html --no-open").ended).code).toBe(
      0,
    );
    const app = await openApp({ path: join(process.cwd(), "page.html") });
    expect(await app.granted()).toBe(readJson("plan/plan.json").totals.granted);
    for (const tab of ["Choices", "School", "Board", "Students", "Clashes", "Publish"]) {
      await app.goTo(tab);
      await app.page
        .locator(tab === "Publish" ? "header" : "main")
        .getByText(markup)
        .first()
        .waitFor();
      expect(await app.page.locator("img").count()).toBe(0);
    }
    const seats = readFileSync(await app.download("Download seats.csv"), "utf8");
    expect(seats).toContain("'=Pupil");
    expect(seats).not.toMatch(/(^|,)"?=/m);
  });
});

describe("blockplan app", () => {
  const app = (line) => spawnBlockplan(`app ${line} --no-open`.replace("  ", " ")).ended;

  test("writes the empty page, and replaces only a page of its own", async () => {
    process.chdir(scratchFolder({ "mine.html": "<p>Mine", "empty.csv": "" }));
    expect([(await app("")).code, (await app("")).code]).toEqual([0, 0]);
    expect(readFileSync("blockplan.html", "utf8")).toBe(readFileSync(PAGE, "utf8"));
    expect(await app("--out mine.html")).toMatchObject({ code: 2, stderr: expect.stringContaining("some other page") });
    expect(await app("--plan plan.json")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("needs the school"),
    });
    expect(await app("empty.csv")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("empty.csv: The file is empty"),
    });
    expect(readFileSync("mine.html", "utf8")).toBe("<p>Mine");
  });
});
