import { execFileSync } from "node:child_process";
import { globSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { ROOT, readJson, scratchFolder, spawnBlockplan } from "../cli/support.ts";

const root = readJson(join(ROOT, "package.json"));
const dist = join(inject("scratch"), "node_modules/blockplan/dist");

describe("the package", () => {
  it("depends on exactly the packages that its build imports", () => {
    const imported = globSync("*.js", { cwd: dist })
      .flatMap((file) => [
        ...readFileSync(join(dist, file), "utf8").matchAll(/^(?:import .*|\}) from "([^."][^"]*)";$/gm),
      ])
      .map(([, source]) => source)
      .filter((source) => !isBuiltin(source))
      .map((source) => /^(@[^/]+\/)?[^/]+/.exec(source)[0]);
    expect([...new Set(imported)].sort()).toEqual(Object.keys(root.dependencies));
  });

  it("ships the versions that its workspaces are tested with", () => {
    for (const name of ["solver", "formats", "cli"]) {
      const { dependencies } = readJson(join(ROOT, "packages", name, "package.json"));
      const outside = Object.entries(dependencies).filter(([dependency]) => !dependency.startsWith("@blockplan/"));
      expect(root.dependencies).toMatchObject(Object.fromEntries(outside));
    }
  });

  it("has a lockfile that names no registry, so that it installs through any mirror", () => {
    const { packages } = readJson(join(ROOT, "package-lock.json"));
    expect(Object.values(packages).filter(({ resolved = "" }) => resolved.includes("://"))).toEqual([]);
  });

  it("has JSON Schemas that are current (`npm run schemas` renews them)", () => {
    const fresh = scratchFolder();
    execFileSync(process.execPath, [join(ROOT, "scripts/schemas.ts"), fresh]);
    const read = (folder) => readdirSync(folder).map((name) => [name, readJson(join(folder, name))]);
    expect(read(join(ROOT, "schemas"))).toEqual(read(fresh));
  });

  it("answers --help without loading any library but the argument parser", async () => {
    const spy = `import { registerHooks } from "node:module";
      registerHooks({ resolve: (name, context, next) => (console.error(name), next(name, context)) });`;
    const { code, stderr } = await spawnBlockplan("--help", ["--import", `data:text/javascript,${spy}`]).ended;
    expect(code).toBe(0);
    expect(stderr.split("\n").filter((name) => /^[@a-z][^:]*$/.test(name) && !isBuiltin(name))).toEqual(["commander"]);
  });
});
