import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import manifest from "../../../package.json" with { type: "json" };

const ROOT = join(import.meta.dirname, "../../..");
const NODE_VERSIONS = ["20.20.2", manifest.devDependencies.node];
const DEVELOPMENT_ONLY =
  /node_modules\/(aws-cdk|aws-cdk-lib|constructs|fauxqs|node|esbuild|typescript|@blockplan\/\w+)$/;

const scratch = mkdtempSync(join(tmpdir(), "blockplan-install-"));
const sources = {
  "npm pack's tarball": join(scratch, `blockplan-${manifest.version}.tgz`),
  "a git URL": `git+${pathToFileURL(join(scratch, "repository"))}`,
};

/** Runs a program as a user would: with nothing of this checkout on the PATH, and that version of Node first. */
async function shell(cwd, words, nodeVersion) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name));
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  if (nodeVersion) path.unshift(join(scratch, `node-${nodeVersion}/node_modules/.bin`));
  const env = { ...Object.fromEntries(inherited), PATH: path.join(delimiter) };
  return (await promisify(execFile)(words[0], words.slice(1), { cwd, env })).stdout;
}

function newProject(name, fields = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module", ...fields }));
  return folder;
}

/** Commits the work tree as it is now to a repository of its own, so that uncommitted changes are tested too. */
async function snapshot(repository) {
  const files = await shell(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const words of [["init"], ["add", "."], ["commit", "-m", "Snapshot"]])
    await shell(repository, [...git, ...words]);
}

beforeAll(async () => {
  for (const version of NODE_VERSIONS) {
    const folder = newProject(`node-${version}`, { allowScripts: { node: true } });
    await shell(folder, ["npm", "install", `node@${version}`]);
  }
  await snapshot(join(scratch, "repository"));
  await shell(ROOT, ["npm", "pack", "--pack-destination", scratch]);
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(NODE_VERSIONS)("on Node %s", (version) => {
  describe.each(Object.keys(sources))("installed from %s", (route) => {
    let project;
    const run = (line) => shell(project, line.split(" "), version);

    beforeAll(async () => {
      project = newProject(`user-${version}-${route.replace(/\W/g, "")}`);
      await shell(project, ["npm", "install", "--prefer-offline", sources[route]], version);
    });

    it("plans a workbook on worker threads, and accepts the plan that it wrote", async () => {
      expect(await run("node --version")).toBe(`v${version}\n`);
      await run("npx --no blockplan template school.xlsx");
      await run("npx --no blockplan solve school.xlsx --out plan --iterations 100 --threads 2");
      const plan = JSON.parse(readFileSync(join(project, "plan/plan.json"), "utf8"));
      expect(new Set(plan.runs.map(({ seed }) => seed)).size).toBe(2);
      const verdict = JSON.parse(await run("npx --no blockplan check school.xlsx plan/plan.xlsx --json"));
      expect(verdict).toMatchObject({ valid: true, score: plan.score });
    });

    it("imports as a library, with types that resolve", async () => {
      cpSync(join(import.meta.dirname, "consumer.ts"), join(project, "consumer.ts"));
      const compilerOptions = { strict: true, module: "nodenext", target: "es2023", skipLibCheck: false, types: [] };
      writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["consumer.ts"] }));
      await shell(project, [process.execPath, join(ROOT, "node_modules/typescript/bin/tsc")]);
      expect(JSON.parse(await run("node consumer.js"))).toEqual({ score: 50, valid: true, refused: true });
    });

    it("writes the app's page with a school in it", async () => {
      await run("npx --no blockplan app node_modules/blockplan/examples/nordby.xlsx --no-open");
      expect(readFileSync(join(project, "blockplan.html"), "utf8")).toContain('Testesen","form"');
    });

    it("brings the schemas, and none of the development tools", async () => {
      const schema = await run("node --print require('blockplan/schemas/plan.schema.json').required");
      expect(schema).toContain("score");
      const installed = (await run("npm ls --all --parseable")).split("\n");
      expect(installed).toContain(join(project, "node_modules/blockplan"));
      expect(installed.filter((path) => DEVELOPMENT_ONLY.test(path))).toEqual([]);
    });
  });
});
