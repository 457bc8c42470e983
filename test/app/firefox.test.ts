import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { blockplan, scratchFolder } from "../cli/support.ts";
import { eventually, example, PAGE } from "./support.ts";

const onPath = ["firefox", "firefox-esr"].flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = process.env.FIREFOX_PATH ?? onPath.find((path) => existsSync(path));

// Playwright drives only its own build of Firefox. `.ci/run` installs the usual one.
test.skipIf(!executablePath)("in Firefox, a workbook is planned, edited, reloaded and published", async () => {
  const downloads = scratchFolder();
  const browser = await launch({
    browser: "firefox",
    executablePath,
    timeout: 120_000,
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
    },
  });
  onTestFinished(() => browser.close());
  const [page] = await browser.pages();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  const find = (path) => page.waitForSelector(`xpath/${path}`, { timeout: 60_000 });
  const press = async (text) => (await find(`//button[starts-with(., "${text}") and not(@disabled)]`)).click();

  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(pathToFileURL(PAGE).href);
  await (await find("//input[@type='file']")).uploadFile(example("nordby.xlsx"));
  await press("Make the plan");
  await find("//button[.='Re-plan']");
  await (await find("//*[@class='card']")).click();
  await press("Move to");
  await find("//*[@class='card']//*[.='pinned']");
  await find("//small[.='Kept in this browser']");
  await page.reload();
  await find("//*[@class='card']//*[.='pinned']");
  await press("Publish");
  await press("Download plan.json");

  await eventually(() => readdirSync(downloads)).toEqual(["plan.json"]);
  await eventually(
    async () => (await blockplan(["check", example("nordby.xlsx"), join(downloads, "plan.json")])).code,
  ).toBe(0);
  expect(errors).toEqual([]);
});
