import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readTimetable } from "@blockplan/formats";
import { checkPlan } from "@blockplan/solver";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { read } from "../../packages/formats/test/support/files.ts";
import { INSTALL_TIMEOUT, launchChromium } from "./chromium.ts";

const ROOT = join(import.meta.dirname, "../..");

const folder = mkdtempSync(join(tmpdir(), "blockplan-bundle-"));
let browser: Awaited<ReturnType<typeof launchChromium>>;
let page;

beforeAll(async () => {
  await build({
    stdin: { contents: 'export * from "@blockplan/formats"; export * from "@blockplan/solver";', resolveDir: ROOT },
    bundle: true,
    platform: "browser",
    globalName: "blockplan",
    outfile: join(folder, "bundle.js"),
  });
  browser = await launchChromium();
  page = await browser.newPage({ offline: true });
  // The report hashes its script with `crypto.subtle`, which a file has and a blank page lacks.
  writeFileSync(join(folder, "index.html"), '<!doctype html><meta charset="utf-8"><script src="bundle.js"></script>');
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
}, INSTALL_TIMEOUT);

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test.each(["danish-excel.csv", "nordby.xlsx"])("a browser reads %s, plans it and writes the results", async (name) => {
  const bytes = readFileSync(join(ROOT, "examples", name));
  const { instance, files } = await page.evaluate(
    async ([content, fileName]) => {
      const { readSchools, solve, writeResultFiles } = globalThis.blockplan;
      const { instance } = (await readSchools(content, fileName).next()).value;
      const plan = await solve(instance, { iterations: 30, runs: 1, seed: 1 });
      return { instance, files: await writeResultFiles(instance, plan) };
    },
    [new Uint8Array(bytes), name],
  );

  expect(instance).toEqual((await read(bytes, {}, name)).instance);
  const [json, workbook, report] = files.map((file) => Buffer.from(file.bytes));
  const { score, totals } = JSON.parse(json.toString());
  expect(totals.granted).toBeGreaterThan(totals.requests / 2);
  expect(checkPlan(instance, await readTimetable(workbook, "plan.xlsx"))).toMatchObject({ valid: true, score });
  expect(report.toString()).toContain("Søren");
});
