import { suggest } from "@blockplan/solver";
import { fold } from "../../read/cell-text.ts";
import { quote } from "../../read/findings.ts";
import { idOf } from "./labels.ts";

/** The ids that a cell may name. A planner need not match case or spacing, unless two differ in nothing else. */
export class Names {
  readonly #ids: Set<string>;
  readonly #byFoldedId = new Map<string, string | undefined>();

  constructor(ids: Iterable<string>) {
    this.#ids = new Set(ids);
    for (const id of this.#ids) {
      const key = fold(id);
      this.#byFoldedId.set(key, this.#byFoldedId.has(key) ? undefined : id);
    }
  }

  find(label: string): string | undefined {
    const id = idOf(label);
    return this.#ids.has(id) ? id : this.#byFoldedId.get(fold(id));
  }

  /** A question about the nearest id, if any is near, to follow a sentence. */
  hint(label: string): string {
    const nearest = suggest(label, this.#ids);
    return nearest ? ` Did you mean ${quote(nearest)}?` : "";
  }
}
