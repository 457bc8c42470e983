import { type Hint, hintFrom } from "../text/suggest.ts";
import { quote } from "../text/words.ts";
import { isName, type Path, type Problems } from "./problems.ts";

/** The ids of one kind, each with what it stands for. */
export class Register<Meaning> {
  readonly known = new Map<string, Meaning>();
  /** False when the list of these could not be read. Every mention would then be a second, misleading error. */
  complete: boolean;
  readonly #noun: string;
  readonly #problems: Problems;
  readonly #hint: Hint = hintFrom(this.known);

  constructor(noun: string, complete: boolean, problems: Problems) {
    this.#noun = noun;
    this.complete = complete;
    this.#problems = problems;
  }

  define(id: unknown, meaning: Meaning, path: Path, remark = ""): void {
    if (!isName(id)) return;
    if (!this.known.has(id)) this.known.set(id, meaning);
    else this.#problems.add(path, `The ${this.#noun} id ${quote(id)} is used more than once.${remark}`);
  }

  find(id: unknown, path: Path): Meaning | undefined {
    if (!isName(id)) return undefined;
    const meaning = this.known.get(id);
    if (meaning === undefined && this.complete) {
      this.#problems.add(path, `Unknown ${this.#noun} ${quote(id)}.${this.#hint(id)}`);
    }
    return meaning;
  }

  /** Checks that a list names only known ids, each once. */
  findAll(list: unknown, path: Path): void {
    if (!Array.isArray(list)) return;
    const seen = new Set<unknown>();
    for (const [index, id] of list.entries()) {
      if (!seen.has(id)) this.find(id, [...path, index]);
      else if (isName(id)) this.#problems.add([...path, index], `The ${this.#noun} ${quote(id)} is listed twice.`);
      seen.add(id);
    }
  }
}
