import type { Instance } from "@blockplan/solver";
import { type Findings, quote, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { Names } from "../sheets/names.ts";

/** Reads the cells that name students by id or by name. An id wins over a name. */
export class StudentNames {
  readonly #ids: Names;
  /** The ids of all who have a name, by its folded form. */
  readonly #bearers = new Map<string, string[]>();
  /** Knows ids and names alike, to divide lists and to suggest. */
  readonly #labels: Names;
  readonly #findings: Findings;

  constructor(students: Instance["students"], findings: Findings) {
    this.#findings = findings;
    this.#ids = new Names(students.map(({ id }) => id));
    for (const { id, name } of students) {
      if (!name) continue;
      const bearers = this.#bearers.get(fold(name)) ?? [];
      this.#bearers.set(fold(name), bearers);
      bearers.push(id);
    }
    this.#labels = new Names(
      students.flatMap(({ id, name }) => (name ? [id, name] : id)),
      (text) => (this.#ids.find(text) !== undefined || this.#bearers.has(fold(text)) ? text : undefined),
    );
  }

  /** Rejects a text that fits no student, or several. */
  find(text: string, place: string): string | undefined {
    const id = this.#ids.find(text);
    const bearers = this.#bearers.get(fold(text)) ?? [];
    if (id !== undefined) {
      const other = bearers.find((bearer) => bearer !== id);
      if (other !== undefined) {
        const message = `${quote(text)} was read as an id, but it is also the name of student ${quote(other)}.`;
        this.#findings.warn("shared names", place, `${message} If you mean that student, write their id.`);
      }
      return id;
    }
    if (bearers.length === 1) return bearers[0];
    const shared = `${bearers.length} students are called ${quote(text)}. Write the id: ${some(bearers.map(quote))}.`;
    this.#findings.reject(place, bearers.length > 0 ? shared : this.#labels.describeUnknown("student", text));
    return undefined;
  }

  /** The ids of a list, without those that it rejects. */
  findAll(items: readonly string[], place: string): string[] {
    return this.#labels.resolveAll(items).flatMap((text) => this.find(text, place) ?? []);
  }
}
