import type { Budget } from "../model/budget.ts";
import { sumOf } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import { fallsShort } from "./counting.ts";
import type { Applicant, Quota, Unit } from "./subproblem.ts";

/** The alternatives at one point of a backtracking search. Each `next` undoes the last one and makes the next. */
export type Choices = Iterator<void>;

/** The first half of the exact search: gives each unit its blocks. */
export class Placing {
  readonly blocksOf = new Map<Unit, Mask>();
  readonly #units: readonly Unit[];
  readonly #failures: Map<Unit, number>;
  readonly #budget: Budget;
  /** The blocks that the quotas still leave to each unit. */
  readonly #left: Map<Unit, Mask>;
  readonly #unitsIn = new Map<Mask, Unit[]>();
  /** Every set of blocks that a rule names. Blocks that all of them treat alike are interchangeable. */
  readonly #distinctions = new Set<Mask>();
  #used: Mask = 0;

  /** `failures` outlives a restart, so that the units that are hard to place come to be placed first. */
  constructor(units: readonly Unit[], failures: Map<Unit, number>, budget: Budget) {
    this.#units = units;
    this.#failures = failures;
    this.#budget = budget;
    this.#left = new Map(units.map((unit) => [unit, unit.allowed]));
    for (const { allowed, forced } of units) {
      this.#distinctions.add(allowed);
      for (const { away } of forced.flatMap(({ candidates }) => candidates)) this.#distinctions.add(away);
    }
  }

  /** The places for the unit that has the least room, or undefined when all are placed. */
  next(): Choices | undefined {
    this.#budget.spend(this.#units.length);
    let tightest: Unit | undefined;
    let least = Infinity;
    for (const [unit, left] of this.#left) {
      if (this.blocksOf.has(unit)) continue;
      const room = (countBlocks(left) - unit.span) / (1 + unit.quotas.length + (this.#failures.get(unit) ?? 0));
      if (room < least) [tightest, least] = [unit, room];
    }
    return tightest && this.#place(tightest);
  }

  *#place(unit: Unit): Choices {
    for (const blocks of this.#selections(this.#left.get(unit) ?? 0, unit.span)) {
      if (this.#budget.spent) return;
      const used = this.#used;
      this.#used |= blocks;
      this.blocksOf.set(unit, blocks);
      for (const block of bitsOf(blocks)) this.#unitsIn.set(block, [...this.#occupants(block), unit]);
      const narrowed: [Unit, Mask][] = [];
      for (const quota of unit.quotas) this.#narrow(quota, blocks, narrowed);
      if (bitsOf(blocks).every((block) => this.#hasStudentsEnough(block))) yield;
      for (const [other, left] of narrowed.reverse()) this.#left.set(other, left);
      for (const block of bitsOf(blocks)) this.#occupants(block).pop();
      this.blocksOf.delete(unit);
      this.#used = used;
    }
    this.#failures.set(unit, (this.#failures.get(unit) ?? 0) + 1);
  }

  /** The ways to take `count` of some blocks, emptiest first, and only one of those that mirror each other. */
  *#selections(from: Mask, count: number): Iterable<Mask> {
    if (count === 0) {
      yield 0;
      return;
    }
    let left = from;
    const order = bitsOf(from).sort((first, second) => this.#occupants(first).length - this.#occupants(second).length);
    for (const block of order) {
      if (countBlocks(left) < count) return;
      if ((left & block) === 0) continue;
      for (const others of this.#selections(left & ~block, count - 1)) yield block | others;
      left &= ~this.#twinsOf(block);
    }
  }

  #twinsOf(block: Mask): Mask {
    if (this.#used & block) return block;
    this.#budget.spend(this.#distinctions.size);
    let twins = ~this.#used;
    for (const mask of this.#distinctions) twins &= mask & block ? mask : ~mask;
    return twins;
  }

  /** Takes the blocks in which a quota has no room left away from its other units. */
  #narrow({ most, members }: Quota, blocks: Mask, narrowed: [Unit, Mask][]): void {
    for (const block of bitsOf(blocks)) {
      this.#budget.spend(members.size + this.#occupants(block).length);
      const room = most - sumOf(this.#occupants(block), (unit) => members.get(unit) ?? 0);
      for (const [unit, count] of members) {
        const left = this.#left.get(unit) ?? 0;
        if (count <= room || (left & block) === 0) continue;
        narrowed.push([unit, left]);
        this.#left.set(unit, left & ~block);
      }
    }
  }

  /** The classes in one block need different students. */
  #hasStudentsEnough(block: Mask): boolean {
    const isFree = ({ away, lockedTo }: Applicant, blocks: Mask): boolean =>
      (away & blocks) === 0 && lockedTo.every(({ unit }) => ((this.blocksOf.get(unit) ?? 0) & blocks) === 0);
    this.#budget.spend(1 + this.#occupants(block).length);
    const needs = this.#occupants(block).flatMap((unit) =>
      unit.forced.map(({ shortfall, candidates }) => ({
        count: shortfall,
        options: candidates.filter((applicant) => isFree(applicant, this.blocksOf.get(unit) ?? 0)),
      })),
    );
    return !fallsShort(
      needs.filter(({ count }) => count > 0),
      1,
      this.#budget,
    );
  }

  #occupants(block: Mask): Unit[] {
    return this.#unitsIn.get(block) ?? [];
  }
}
