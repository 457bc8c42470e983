import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../cli/support.ts";

const FENCED = /^( *)```(.*)\n([\s\S]*?)^ *```$/gm;

export const PAGES = globSync(["*.md", "{docs,examples}/*.md"], { cwd: ROOT }).sort();

/** A page's code blocks, link targets and heading anchors. */
export function readPage(path) {
  const text = readFileSync(join(ROOT, path), "utf8");
  const prose = text.replace(FENCED, "");
  const blocks = [...text.matchAll(FENCED)].map(([, , info, code]) => {
    const [language, ...marks] = info.trim().split(/\s+/);
    return { language, code, unrun: marks.includes("unrun") };
  });
  const links = [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)|(?:src|href)="([^"]+)"/g)];
  const anchors = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
  return { text, blocks, anchors, links: links.map(([, markdown, html]) => markdown ?? html) };
}

/** The commands of a page's shell blocks, in order, with continued lines joined. */
export function shellCommands({ blocks }) {
  return blocks
    .filter(({ language }) => language === "sh" || language === "bash")
    .flatMap(({ code, unrun }) =>
      code
        .replace(/\\\n/g, " ")
        .split("\n")
        .flatMap((line) => {
          const exitCode = Number(/#.*\bexits (\d+)/.exec(line)?.[1] ?? 0);
          const commands = line.replace(/(^|\s)#.*/, "").split("&&");
          return commands.map((command) => ({ line: command.trim(), exitCode, unrun }));
        }),
    );
}

/** Splits a command at its spaces, as a shell does, except inside quotes. */
export function wordsOf(line) {
  return line.match(/(?:"[^"]*"|'[^']*'|[^\s"'])+/g).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
