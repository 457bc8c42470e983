import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PassThrough } from "node:stream";
import { parseSettings, readSchools } from "@blockplan/formats";
import { parse } from "jsonc-parser";
import { describe, expect, it } from "vitest";
import { createProgram } from "../../packages/cli/src/program.ts";
import { blockplan, ROOT, readJson, workIn } from "../cli/support.ts";
import { PAGES, readPage, shellCommands, wordsOf } from "./markdown.ts";

const { scripts } = readJson(join(ROOT, "package.json"));
const COMMAND = /^(npx )?blockplan /;
/** Appended to each `solve`. Of two uses of a flag, the later counts. */
const SHORT_SEARCH = ["--iterations", "200", "--runs", "1"];

const silentProgram = () => createProgram({ stdout: new PassThrough(), stderr: new PassThrough() }, () => {});

function workBesideExamples(files) {
  workIn(files);
  cpSync(join(ROOT, "examples"), "examples", { recursive: true });
}

async function runCommand({ line, exitCode, unrun }) {
  const [command, redirect] = line.replace(COMMAND, "").split(" | ")[0].split(" > ");
  const words = wordsOf(command);
  if (unrun || words[0] === "submit") {
    expect(() => silentProgram().parse(words, { from: "user" }), line).not.toThrow();
    return;
  }
  const { code, stdout, stderr } = await blockplan(words[0] === "solve" ? [...words, ...SHORT_SEARCH] : words);
  expect(code, `${line}\n${stderr}`).toBe(exitCode);
  if (redirect) writeFileSync(wordsOf(redirect)[0], stdout);
}

describe.each(PAGES)("%s", (path) => {
  const page = readPage(path);
  const commands = shellCommands(page);
  const programs = page.blocks.filter(({ code, unrun }) => !unrun && code.includes('from "blockplan"'));
  const documents = page.blocks.filter(({ language, unrun }) => !unrun && /^jsonc?$/.test(language));

  it("names only files, headings and npm scripts that exist", () => {
    const deadLinks = page.links.filter((link) => {
      if (/^[a-z]+:/.test(link)) return false;
      const [file, anchor] = decodeURI(link).split("#");
      const target = file ? join(dirname(path), file) : path;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor && target.endsWith(".md") && !readPage(target).anchors.includes(anchor);
    });
    const deadScripts = [...page.text.matchAll(/npm run (?:-\S+ )*([\w:-]*\w)/g)].filter(
      ([, name]) => !(name in scripts),
    );
    expect([...deadLinks, ...deadScripts.map(([mention]) => mention)]).toEqual([]);
  });

  if (commands.some(({ line }) => COMMAND.test(line))) {
    it("has commands that work, in the order given", async () => {
      workBesideExamples();
      for (const command of commands) {
        if (COMMAND.test(command.line)) await runCommand(command);
        else if (!command.unrun && /^(cp|mkdir) /.test(command.line)) execFileSync("sh", ["-c", command.line]);
      }
    });
  }

  if (programs.length > 0) {
    it("has programs that type-check and run", () => {
      const files = programs.map(({ language, code }, index) => [
        `example${index}.${language === "ts" ? "ts" : "js"}`,
        code,
      ]);
      const compilerOptions = { strict: true, noEmit: true, module: "nodenext", skipLibCheck: true, allowJs: true };
      workBesideExamples({
        ...Object.fromEntries(files),
        "package.json": { type: "module" },
        "tsconfig.json": {
          compilerOptions: { ...compilerOptions, types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] },
          files: files.map(([name]) => name),
        },
      });
      for (const script of [join(ROOT, "node_modules/typescript/bin/tsc"), ...files.map(([name]) => name)]) {
        const { status, stdout, stderr } = spawnSync(process.execPath, [script], { encoding: "utf8" });
        expect(status, `${script}\n${stdout}${stderr}`).toBe(0);
      }
    });
  }

  if (documents.length > 0) {
    it("has JSON that parses, and instances and settings that are valid", async () => {
      for (const { code } of documents) {
        const errors = [];
        const value = parse(code, errors);
        expect(errors, code).toEqual([]);
        const bytes = Buffer.from(JSON.stringify(value));
        if (value.courses && value.students) {
          for await (const school of readSchools(bytes, "example.json")) expect(school.error).toBeUndefined();
        } else if (value.columns || (value.blocks && value.maxSize && !value.id)) {
          parseSettings(bytes);
        }
      }
    });
  }
});

it("docs/command-line.md describes every command and flag", () => {
  const { text } = readPage("docs/command-line.md");
  const names = silentProgram().commands.flatMap((command) => [
    command.name(),
    ...command.options.map(({ long }) => long),
  ]);
  expect(names.filter((name) => !new RegExp(`\`${name}[ \`]`).test(text))).toEqual([]);
});
