import { InputError, type InputProblem } from "../model/errors.ts";
import { countOf, quote } from "../text/words.ts";

export type Path = readonly (string | number)[];

/** More errors than anyone reads. Stopping here bounds the time and memory that a hopeless file takes. */
const MOST_PROBLEMS = 10_000;

const NOUNS = new Map([
  ["students", "student"],
  ["courses", "course"],
  ["classes", "class"],
  ["subjects", "subject"],
  ["terms", "term"],
  ["teachers", "teacher"],
  ["rooms", "room"],
]);

/** Collects what is wrong with one document, so that all of it is reported at once. */
export class Problems {
  readonly #found: InputProblem[] = [];
  readonly #title: string;
  readonly #document: unknown;

  /** `title` is the place of a problem with the document as a whole. */
  constructor(title: string, document: unknown) {
    this.#title = title;
    this.#document = document;
  }

  add(path: Path, message: string): void {
    if (this.#found.length === MOST_PROBLEMS) {
      const message = `There are more errors than these ${countOf(MOST_PROBLEMS, "error")}. Mend them first.`;
      throw new InputError([...this.#found, { place: this.#title, message, path: [] }]);
    }
    this.#found.push({ place: this.#describe(path), message, path });
  }

  throwIfAny(): void {
    if (this.#found.length > 0) throw new InputError(this.#found);
  }

  /** Such as `students[3].requests[0] (student "S4")`: nobody wants to count to the 412th student. */
  #describe(path: Path): string {
    let place = "";
    const owners: string[] = [];
    let value = this.#document;
    for (const [depth, step] of path.entries()) {
      if (typeof step === "number") place += `[${step}]`;
      else place += /^\w{1,40}$/.test(step) ? `${place && "."}${step}` : `[${quote(step)}]`;
      value = typeof step === "number" ? asList(value)[step] : asRecord(value)[step];
      const noun = NOUNS.get(String(path[depth - 1]));
      const { id } = asRecord(value);
      if (noun && isName(id)) owners.push(`${noun} ${quote(id)}`);
    }
    return owners.length > 0 ? `${place} (${owners.join(", ")})` : place || this.#title;
  }
}

// These read a document whose shape may be wrong, by treating a misshapen part as empty.

export type Entry = Record<string, unknown>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isName(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

export function asRecord(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function asList(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** The objects of a list, each with its index. */
export function* entriesOf(list: unknown): Generator<[number, Entry]> {
  for (const [index, entry] of asList(list).entries()) {
    if (isRecord(entry)) yield [index, entry];
  }
}
