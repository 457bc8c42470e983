import { groupBy } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { Applicant, ForcedClass, Unit } from "./subproblem.ts";
import { confine } from "./units.ts";

/** The conditions that one course comes before another (R18). */
export class CourseOrder {
  /** The blocks of each term. Empty if no condition tells the terms apart. */
  readonly terms: readonly Mask[];
  readonly #pairsFrom: Map<string, (readonly string[])[]>;

  constructor(conditions: readonly Condition[], terms: readonly Mask[]) {
    const pairs = ofKind(conditions, "before").map(({ courses }) => courses);
    this.terms = pairs.length > 0 ? terms : [];
    this.#pairsFrom = groupBy(pairs, ([first]) => [first]);
  }

  precedes(first: ForcedClass, second: ForcedClass): boolean {
    return this.#pairsFrom.get(first.terms.course)?.some(([, later]) => later === second.terms.course) ?? false;
  }

  /** Whether the terms keep a student from having both classes, in these blocks. */
  forbids(one: ForcedClass, blocks: Mask, other: ForcedClass, otherBlocks: Mask): boolean {
    return (
      (this.precedes(one, other) && (otherBlocks & ~this.after(blocks)) !== 0) ||
      (this.precedes(other, one) && (otherBlocks & ~this.before(blocks)) !== 0)
    );
  }

  /** The blocks of the terms that begin when all of these are over. */
  after(blocks: Mask): Mask {
    return this.terms.reduce((later, term) => (term & blocks ? 0 : later | term), 0);
  }

  /** The blocks of the terms that are over before any of these. */
  before(blocks: Mask): Mask {
    return this.terms.reduceRight((earlier, term) => (term & blocks ? 0 : earlier | term), 0);
  }

  /** Orders the units that one student is locked to, and takes from each the terms that this rules out. */
  applyToLocks(applicants: readonly Applicant[]): void {
    if (this.terms.length === 0) return;
    const pairs: [Unit, Unit][] = [];
    for (const { lockedTo } of applicants) {
      for (const first of lockedTo) {
        for (const { unit } of lockedTo.filter((second) => this.precedes(first, second))) {
          if (!first.unit.later.has(unit)) pairs.push([first.unit, unit]);
          first.unit.later.add(unit);
          unit.earlier.add(first.unit);
        }
      }
    }
    // Each round carries the effect one step along a chain, and a chain that fits is no longer than the year.
    for (const _ of this.terms) {
      for (const [first, second] of pairs) {
        confine(second, this.after(this.terms.find((term) => term & first.allowed) ?? 0));
        confine(first, this.before(this.terms.findLast((term) => term & second.allowed) ?? 0));
      }
    }
  }
}
