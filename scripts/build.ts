/** Builds the package into dist/, or into the folder given: the command line, its worker, the library and the app. */
import { execFileSync } from "node:child_process";
import { chmod, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { buildApp } from "./build-app.ts";

const root = dirname(import.meta.dirname);
const dist = resolve(process.argv[2] ?? join(root, "dist"));

await rm(dist, { recursive: true, force: true });
await bundle();
await writeFile(join(dist, "blockplan.html"), await buildApp());
await declareTypes();

/** The workspaces are bundled in, and the root's dependencies are left for npm to install. */
async function bundle(): Promise<void> {
  await build({
    absWorkingDir: root,
    entryPoints: {
      blockplan: "packages/cli/src/main.ts",
      worker: "packages/cli/src/threads/worker.ts",
      index: "packages/library/src/index.ts",
    },
    outdir: dist,
    bundle: true,
    // Each command stays a file of its own that loads on demand. All lie in one folder, beside the worker.
    splitting: true,
    external: Object.keys(manifest.dependencies),
    format: "esm",
    platform: "node",
    target: "node20",
  });
  await chmod(join(dist, "blockplan.js"), 0o755);
}

/** A user has no `@blockplan/*` packages, so the declarations must refer to each other by relative path. */
async function declareTypes(): Promise<void> {
  const types = join(dist, "types");
  const compiler = join(root, "node_modules/typescript/bin/tsc");
  execFileSync(process.execPath, [compiler, "-p", join(root, "tsconfig.build.json"), "--outDir", types], {
    stdio: "inherit",
  });
  for (const name of await readdir(types, { recursive: true })) {
    if (!name.endsWith(".d.ts")) continue;
    const file = join(types, name);
    const toTypes = relative(dirname(file), types).replaceAll(sep, posix.sep);
    const text = (await readFile(file, "utf8"))
      .replace(/"@blockplan\/(\w+)"/g, `"${toTypes}/$1/src/index.js"`)
      .replace(/"(\.\.?\/[^"]+)\.ts"/g, '"$1.js"');
    await writeFile(file, text);
  }
}
