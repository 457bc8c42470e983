import { suggest } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import { exactText, fold, readText, tidy } from "./cell-text.ts";

/** The ids of one kind, for reading the cells that refer to them as people type them. */
export class Names {
  readonly #exact: ReadonlySet<string>;
  /** `null` where two ids are too alike to be told apart when typed loosely. */
  readonly #loose = new Map<string, string | null>();
  readonly #derive?: (text: string) => string | undefined;

  /** @param derive - Recognises the ids that follow a rule and are not listed. */
  constructor(ids: Iterable<string>, derive?: (text: string) => string | undefined) {
    this.#derive = derive;
    this.#exact = new Set(ids);
    for (const id of this.#exact) this.#loose.set(looseKey(id), this.#loose.has(looseKey(id)) ? null : id);
  }

  /** The id that a text means. An unknown one comes back as it is, for validation to report. */
  resolve(text: string): string {
    return this.find(text) ?? text;
  }

  /** Resolves the items of a list, and divides at its commas one that only makes sense that way. */
  resolveAll(items: readonly string[]): string[] {
    return items.flatMap((item) => {
      const whole = this.find(readText(item));
      if (whole !== undefined || exactText(item) !== undefined) return whole ?? readText(item);
      const parts = item.split(",").map(tidy).filter(Boolean);
      return parts.some((part) => this.find(part)) ? parts.map((part) => this.resolve(part)) : readText(item);
    });
  }

  describeUnknown(noun: string, text: string): string {
    return `Unknown ${noun} ${quote(text)}.${this.hint(text)}`;
  }

  /** A question about the nearest id, if any is near, to follow a sentence. */
  hint(text: string): string {
    const likely = suggest(text, this.#exact);
    return likely ? ` Did you mean ${quote(likely)}?` : "";
  }

  find(text: string): string | undefined {
    return this.#exact.has(text) ? text : (this.#derive?.(text) ?? this.#loose.get(looseKey(text)) ?? undefined);
  }
}

/** A spreadsheet drops the zeros of 0007 as it is typed. */
function looseKey(text: string): string {
  return fold(text).replace(/^0+(?=\d+$)/, "");
}
