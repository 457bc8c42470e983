// How long a planner waits in the app: `npm run build && npm run bench:app -- [SCHOOL.json ...]`.
// Each time is taken inside the page, from the event to the first frame that shows its outcome.

import { statSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "../test/browser/chromium.ts";

const PAGE = join(import.meta.dirname, "../dist/blockplan.html");
const USUAL_SCHOOLS = ["rules-silkeborg", "scale-10x"].map((name) => join(import.meta.dirname, `schools/${name}.json`));
const TRIES = 12;
const SEARCH_MILLISECONDS = 5_000;

/** The milliseconds from the next event of a kind until a selector matches, or with `isGone` no longer does. */
async function timeOf(
  page: Page,
  event: string,
  act: () => Promise<unknown>,
  selector: string,
  isGone = false,
): Promise<number> {
  const watch = await page.evaluateHandle(
    ([type, wanted, gone]) => ({
      time: new Promise<number>((resolve) => {
        const look = (began: number): void => {
          const isShown = (document.querySelector(wanted) === null) === gone;
          // A task that is queued in a frame runs once that frame has been drawn.
          if (isShown) setTimeout(() => resolve(performance.now() - began));
          else requestAnimationFrame(() => look(began));
        };
        const begin = (): void => {
          const began = performance.now();
          requestAnimationFrame(() => look(began));
        };
        addEventListener(type, begin, { capture: true, once: true });
      }),
    }),
    [event, selector, isGone] as const,
  );
  await act();
  return watch.evaluate(({ time }) => time);
}

/** The time between frames for a while, with a list scrolled at each if one is named. */
function frameTimes(page: Page, milliseconds: number, scrolled?: string): Promise<number[]> {
  return page.evaluate(
    async ([duration, selector]) => {
      const times: number[] = [];
      for (let last = performance.now(), end = last + duration; last < end; ) {
        if (selector) document.querySelector(selector)?.scrollBy(0, 300);
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - last);
        last = performance.now();
      }
      return times;
    },
    [milliseconds, scrolled] as const,
  );
}

async function measure(page: Page, file: string): Promise<Record<string, number[]>> {
  const click = (selector: string) => (): Promise<void> => page.locator(selector).first().click();
  const rest = (): Promise<void> => page.waitForTimeout(400);
  await page.goto(pathToFileURL(PAGE).href);
  const loading = await page.waitForFunction(() => document.querySelector(".drop") && performance.now());
  await rest();
  const opening = await timeOf(page, "change", () => page.setInputFiles("input[type=file]", file), ".steps .primary");
  await rest();
  const firstPlan = await timeOf(page, "click", click(".steps .primary"), ".block .card");
  const searching = await frameTimes(page, SEARCH_MILLISECONDS);
  if (await page.locator(".searching").count()) await click(".steps .primary")();
  await page.locator(".searching").waitFor({ state: "detached", timeout: 120_000 });

  const [previews, moves, undos]: number[][] = [[], [], []];
  const cards = await page.locator(".block .card").count();
  for (let turn = 0; turn < cards && moves.length < TRIES; turn++) {
    await rest();
    const card = page.locator(".block .card").nth((turn * 37) % cards);
    previews.push(await timeOf(page, "click", () => card.click(), ".preview"));
    await rest();
    const move = page.locator("button.action", { hasText: "Move to" }).first();
    if ((await move.count()) === 0) {
      await page.keyboard.press("Escape");
      continue;
    }
    moves.push(await timeOf(page, "click", () => move.click(), ".card .tag"));
    await rest();
    undos.push(await timeOf(page, "click", click("header button"), ".card .tag", true));
  }

  await click(".tabs button:nth-child(4)")();
  const seatings: number[] = [];
  for (let turn = 0; turn < TRIES; turn++) {
    await page
      .getByRole("option")
      .filter({ has: page.locator("b") })
      .nth(turn)
      .click();
    await page.waitForFunction(() => !document.querySelector("button.seat:disabled"));
    await rest();
    if ((await page.locator("button.seat:not(.barred)").count()) === 0) continue;
    seatings.push(await timeOf(page, "click", click("button.seat:not(.barred)"), ".ticks input:checked"));
  }
  await rest();
  const scrolling = await frameTimes(page, 2_000, ".long-list");

  await click(".tabs button:nth-child(2)")();
  const cancellings: number[] = [];
  for (let turn = 0; turn < TRIES; turn++) {
    await rest();
    cancellings.push(await timeOf(page, "click", click(".entries input[type=checkbox]"), ".cancelled", turn % 2 === 1));
  }
  const sizings: number[] = [];
  const seats = page.getByLabel(/^Seats in (?!all)/).first();
  // With one class, a course is short of seats whenever it has only one.
  await page
    .getByLabel(/^Most classes of/)
    .first()
    .fill("1");
  await seats.fill("999");
  await seats.press("Enter");
  for (let turn = 0; turn < TRIES; turn++) {
    await rest();
    await seats.fill(turn % 2 ? "999" : "1");
    sizings.push(
      await timeOf(page, "change", () => seats.press("Enter"), "tr:nth-child(2) .asked .tag", turn % 2 === 1),
    );
  }
  return {
    "Load the page": [Number(await loading.jsonValue())],
    "Open the school": [opening],
    "First plan on the screen": [firstPlan],
    "A frame during the search": searching,
    "Preview of every block": previews,
    "Move a class": moves,
    Undo: undos,
    "Seat a student": seatings,
    "Cancel or restore a course": cancellings,
    "Change a course's seats": sizings,
    "A frame while scrolling the students": scrolling,
  };
}

function summaryOf(times: number[]): string {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return sorted.length > 1 ? `${sorted[Math.floor(sorted.length / 2)]} (${sorted.at(-1)})` : String(sorted[0] ?? "-");
}

const files = process.argv.length > 2 ? process.argv.slice(2) : USUAL_SCHOOLS;
const browser = await launchChromium();
const results: Record<string, number[]>[] = [];
for (const file of files) {
  const page = await browser.newPage({ offline: true, viewport: { width: 1366, height: 768 } });
  results.push(await measure(page, file));
  await page.close();
}
console.log(
  `Chromium ${browser.version()}, a page of ${Math.round(statSync(PAGE).size / 1000)} kB. Milliseconds: the median (and the worst).\n`,
);
await browser.close();
console.log(`| | ${files.map((file) => basename(file, ".json")).join(" | ")} |\n|---|${"--:|".repeat(files.length)}`);
for (const row of Object.keys(results[0]))
  console.log(`| ${row} | ${results.map((times) => summaryOf(times[row])).join(" | ")} |`);
