// How well the built command keeps `--time` and answers SIGTERM, up to the size limits: `npm run bench:time`.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Instance } from "@blockplan/solver";
import { Random } from "../packages/solver/src/search/random.ts";

const COMMAND = fileURLToPath(new URL("../dist/blockplan.js", import.meta.url));
const LIMITS = [1, 5, 20];
const SECONDS_BEFORE_SIGNAL = 6;

interface Shape {
  students: number;
  courses: number;
  requests: number;
  reserves?: number;
  blocks: number;
  terms?: Omit<Instance["courses"][number], "id">;
}

/** A synthetic school whose students choose at random, in forms of 30. */
function generate({ students, courses, requests, reserves = 0, blocks, terms }: Shape): Instance {
  const random = new Random(1);
  const choose = (): Pick<Instance["students"][number], "requests" | "reserves"> => {
    const chosen = new Set<string>();
    while (chosen.size < requests + reserves) chosen.add(`C${random.below(courses)}`);
    return { requests: [...chosen].slice(0, requests), reserves: [...chosen].slice(requests) };
  };
  return {
    version: 1,
    blocks: Array.from({ length: blocks }, (_, index) => `B${index}`),
    courses: Array.from({ length: courses }, (_, index) => ({ id: `C${index}`, ...terms })),
    students: Array.from({ length: students }, (_, index) => ({
      id: `S${index}`,
      form: `F${Math.floor(index / 30)}`,
      ...choose(),
    })),
  };
}

const stored = (name: string): Instance =>
  JSON.parse(readFileSync(new URL(`schools/${name}.json`, import.meta.url), "utf8"));

const SCHOOLS: Record<string, Instance> = {
  "`rules-silkeborg`": stored("rules-silkeborg"),
  "`scale-10x`": stored("scale-10x"),
  "50,000 students, 2 courses of 600 classes": generate({
    students: 50_000,
    courses: 2,
    requests: 1,
    blocks: 2,
    terms: { classes: 600 },
  }),
  "50,000 students, 2 requests each, 1,900 courses": generate({
    students: 50_000,
    courses: 1900,
    requests: 2,
    blocks: 6,
  }),
  "25,000 students, 4 requests each, 2 blocks": generate({ students: 25_000, courses: 4, requests: 4, blocks: 2 }),
  "12,500 students, 8 choices each, spans of 2": generate({
    students: 12_500,
    courses: 40,
    requests: 5,
    reserves: 3,
    blocks: 12,
    terms: { span: 2, minSize: 15 },
  }),
  "3,333 students, 30 requests each, 30 blocks": generate({ students: 3333, courses: 300, requests: 30, blocks: 30 }),
};

/** The seconds until the command has written its results: from its start, or from the signal if it is sent one. */
async function measure(file: string, out: string, limit: number, signalAfter?: number): Promise<string> {
  let began = performance.now();
  const child = spawn(process.execPath, [COMMAND, "solve", file, "--time", `${limit}`, "--out", out], {
    stdio: "ignore",
  });
  const exit = once(child, "exit");
  if (signalAfter !== undefined) {
    await setTimeout(1000 * signalAfter);
    began = performance.now();
    child.kill("SIGTERM");
  }
  const [code] = await exit;
  if (code !== 0) throw new Error(`blockplan ended with ${code}.`);
  return ((performance.now() - began) / 1000).toFixed(1);
}

const folder = mkdtempSync(join(tmpdir(), "blockplan-"));
try {
  console.log(`| School | ${LIMITS.map((limit) => `\`--time ${limit}\``).join(" | ")} | After SIGTERM |`);
  console.log(`|---|${"--:|".repeat(LIMITS.length + 1)}`);
  for (const [name, instance] of Object.entries(SCHOOLS)) {
    const [file, out] = [join(folder, "school.json"), join(folder, "out")];
    writeFileSync(file, JSON.stringify(instance));
    const cells: string[] = [];
    for (const limit of LIMITS) cells.push(await measure(file, out, limit));
    cells.push(await measure(file, out, 600, SECONDS_BEFORE_SIGNAL));
    console.log(`| ${name} | ${cells.join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
