import { type Findings, quote } from "../common/findings.ts";
import { exactText, readText, tidy } from "../sheets/cell-text.ts";
import { Names } from "../sheets/names.ts";

/** Teachers, or rooms. A name that their sheet does not list is no mistake, so one in quotes is never taken for another. */
export class StaffNames {
  readonly #listed: Names;
  readonly #known: Names;

  /** @param mentioned - The names that have a cell to themselves elsewhere. */
  constructor(listed: readonly string[], mentioned: readonly string[] = []) {
    this.#listed = new Names(listed);
    this.#known = new Names([...listed, ...mentioned.map((cell) => this.resolve(cell))]);
  }

  resolve(cell: string): string {
    return exactText(cell) ?? this.#listed.resolve(tidy(cell));
  }

  /** "AB, CD" is two teachers and "Berg, Ann" is one, which only the other cells or a semicolon can tell. */
  resolveAll(items: readonly string[], place: string, findings: Findings): string[] {
    const isKnown = (name: string): boolean => this.#known.find(name) !== undefined;
    return items.flatMap((item) => {
      if (!item.includes(",") || exactText(item) !== undefined || isKnown(readText(item))) return this.resolve(item);
      const parts = item.split(",").map(tidy).filter(Boolean);
      if (parts.every(isKnown)) return parts.map((part) => this.resolve(part));
      if (items.length === 1 || parts.some(isKnown)) {
        const advice = "Put ; between teachers, or put a name with a comma in double quotes.";
        findings.reject(place, `${quote(item)} could be one teacher or several. ${advice}`);
      }
      return this.resolve(item);
    });
  }

  /** Whether a name, written without quotes, would be read as a listed one that is spelt a little differently. */
  mistakes(name: string): boolean {
    return this.#listed.resolve(name) !== name;
  }
}
