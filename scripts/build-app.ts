/** Builds the app as one page that holds its style, its script, its worker and its examples. */
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const root = dirname(import.meta.dirname);

const EXAMPLES = {
  choices: { name: "Nordby (example).csv", file: "examples/row-per-student.csv" },
  whole: { name: "Elmwood.json", file: "examples/whole-school.json" },
};

export async function buildApp(): Promise<string> {
  const [page, worker] = await Promise.all([bundle("main.tsx"), bundle("worker/main.ts")]);
  const examples = await Promise.all(
    Object.entries(EXAMPLES).map(async ([kind, { name, file }]) => [
      kind,
      { name, text: await readFile(join(root, file), "utf8") },
    ]),
  );
  // No request can be made, not even for a picture or by a worker, and only this script and style can run.
  const policy = [
    "default-src 'none'",
    `script-src '${hashOf(page.js)}'`,
    `style-src '${hashOf(page.css)}'`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>blockplan</title>
<link rel="icon" href="data:,">
<style>${page.css}</style>
</head>
<body>
<div id="app"></div>
<noscript>blockplan needs JavaScript.</noscript>
<script type="application/json" id="project"></script>
<script type="application/json" id="examples">${JSON.stringify(Object.fromEntries(examples)).replaceAll("<", "\\u003c")}</script>
<script type="text/plain" id="worker">${worker.js}</script>
<script>${page.js}</script>
</body>
</html>
`;
}

async function bundle(entry: string): Promise<{ js: string; css: string }> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [join("packages/app/src", entry)],
    outdir: "app",
    write: false,
    bundle: true,
    minify: true,
    target: "es2023",
  });
  const textOf = (extension: string): string => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  // esbuild escapes the end tag. The start of a comment, followed by a start tag, would hide the real end tag too.
  return { js: textOf(".js").replaceAll("<!--", "\\x3C!--"), css: textOf(".css") };
}

function hashOf(source: string): string {
  return `sha256-${createHash("sha256").update(source).digest("base64")}`;
}
