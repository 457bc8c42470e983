import type { Writable } from "node:stream";
import { formatNumber, plainText, unicodeEscape } from "@blockplan/formats";

export interface Streams {
  stdout: Writable;
  stderr: Writable & { isTTY?: boolean; columns?: number };
}

const WARNINGS_SHOWN = 12;

/** JSON leaves these as they are, but a terminal would obey them. */
const LIVE_IN_JSON = /[\u007f-\u009f\u2028\u2029\p{Bidi_Control}]/gu;

/** All that a command prints goes through here, where users' text is made harmless. */
export class Terminal {
  readonly #streams: Streams;
  readonly #json: boolean;

  constructor(streams: Streams, { json }: { json: boolean }) {
    this.#streams = streams;
    this.#json = json;
  }

  /** Where a progress bar may be drawn: only on a screen, never into a file or a pipe. */
  get screen(): Streams["stderr"] | undefined {
    return this.#streams.stderr.isTTY ? this.#streams.stderr : undefined;
  }

  /** A result for people. It is left out under `--json`. */
  print(lines: readonly string[]): void {
    if (!this.#json) writeLines(this.#streams.stdout, lines);
  }

  /** A result for programs. It is printed only under `--json`. */
  printData(data: object): void {
    if (this.#json) this.printJson(data);
  }

  printJson(data: object): void {
    const text = JSON.stringify(data, null, 2).replace(LIVE_IN_JSON, unicodeEscape);
    this.#streams.stdout.write(`${text}\n`);
  }

  /** Progress, warnings and errors, which go to standard error. */
  tell(lines: readonly string[]): void {
    writeLines(this.#streams.stderr, lines);
  }
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** The first few lines, and a count of the others. */
export function abridge(lines: readonly string[], most: number): string[] {
  if (lines.length <= most + 1) return [...lines];
  return [...lines.slice(0, most), `... and ${formatNumber(lines.length - most)} more, which the report lists`];
}

/** Assumptions and warnings as lines. Among several schools, give `school`; with a report to fall back on, `brief`. */
export function noticeLines(
  { assumptions = [], warnings }: { assumptions?: readonly string[]; warnings: readonly string[] },
  { school, brief }: { school?: string; brief?: boolean },
): string[] {
  const where = school === undefined ? "" : `${school}: `;
  const warningLines = warnings.map((warning) => `warning: ${where}${warning}`);
  return [
    ...assumptions.map((assumption) => `assumed: ${where}${assumption}`),
    ...(brief ? abridge(warningLines, WARNINGS_SHOWN) : warningLines),
  ];
}

function writeLines(stream: Writable, lines: readonly string[]): void {
  if (lines.length > 0) stream.write(`${lines.map(plainText).join("\n")}\n`);
}
