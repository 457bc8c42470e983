import type { Budget } from "../model/budget.ts";
import { groupBy, lookUp, sumOf, unique } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import { isFreeFor } from "./applicants.ts";
import type { Choices } from "./backtrack.ts";
import { seatsToFill } from "./counting.ts";
import type { CourseOrder } from "./course-order.ts";
import { fallsShort, type Need } from "./matching.ts";
import { Staffing } from "./staffing.ts";
import type { Applicant, ForcedClass, ForcedLesson, Quota, Subproblem, Unit } from "./subproblem.ts";
import { patternsWithin } from "./units.ts";

/** Units that have lost blocks, each with those that it had before. */
type Trail = [Unit, Mask][];

/** The first half of the exact search: gives each unit its blocks and its teachers. */
export class Placing {
  readonly blocksOf = new Map<Unit, Mask>();
  readonly staffing: Staffing;
  readonly #units: readonly Unit[];
  readonly #order: CourseOrder;
  readonly #failures: Map<Unit, number>;
  readonly #budget: Budget;
  /** The blocks that the units placed so far leave to each of the others. */
  readonly #left: Map<Unit, Mask>;
  readonly #unitsIn = new Map<Mask, Unit[]>();
  readonly #distinctions: Set<Mask>;
  #used: Mask = 0;

  /** `failures` outlives a restart, so that the units that are hard to place come to be placed first. */
  constructor(units: readonly Unit[], { departments, order }: Subproblem, failures: Map<Unit, number>, budget: Budget) {
    this.staffing = new Staffing(units, departments, budget);
    this.#units = units;
    this.#order = order;
    this.#failures = failures;
    this.#budget = budget;
    this.#left = new Map(units.map((unit) => [unit, unit.allowed]));
    this.#distinctions = distinctionsOf(units, order);
  }

  /** The places for the unit that has the least room, or undefined when all are placed. */
  next(): Choices | undefined {
    this.#budget.spend(this.#units.length);
    let tightest: Unit | undefined;
    let least = Infinity;
    for (const [unit, left] of this.#left) {
      if (this.blocksOf.has(unit)) continue;
      const spare = unit.patterns ? patternsWithin(unit, left).length - 1 : countBlocks(left) - unit.span;
      const room = spare / (1 + unit.quotas.length + unit.posts.length + (this.#failures.get(unit) ?? 0));
      if (room < least) [tightest, least] = [unit, room];
    }
    return tightest && this.#place(tightest);
  }

  *#place(unit: Unit): Choices {
    for (const blocks of this.#placesOf(unit)) {
      if (this.#budget.spent) return;
      const used = this.#used;
      this.#used |= blocks;
      this.blocksOf.set(unit, blocks);
      for (const block of bitsOf(blocks)) this.#unitsIn.set(block, [...this.#occupants(block), unit]);
      const trail: Trail = [];
      for (const quota of unit.quotas) this.#applyQuota(quota, blocks, trail);
      for (const other of unit.later) this.#narrow(other, this.#order.after(blocks), trail);
      for (const other of unit.earlier) this.#narrow(other, this.#order.before(blocks), trail);
      if (this.#hasStudentsEnough(unit, blocks)) {
        if (unit.posts.length > 0) yield* this.#staff(unit, blocks);
        else yield;
      }
      this.#undo(trail);
      for (const block of bitsOf(blocks)) this.#occupants(block).pop();
      this.blocksOf.delete(unit);
      this.#used = used;
    }
    this.#failures.set(unit, (this.#failures.get(unit) ?? 0) + 1);
  }

  *#staff(unit: Unit, blocks: Mask): Choices {
    const leftTo = (other: Unit): Mask | undefined => (this.blocksOf.has(other) ? undefined : this.#left.get(other));
    for (const _ of this.staffing.fill(unit.posts, blocks)) {
      const teachers = unit.lessons.flatMap((lesson) => this.staffing.teachersOf(lesson));
      const trail: Trail = [];
      for (const post of teachers.flatMap(({ posts }) => posts)) {
        const left = leftTo(post.unit);
        if (left !== undefined) this.#narrow(post.unit, this.staffing.blocksFor(post, left), trail);
      }
      if (this.staffing.hasTeachersEnough(teachers, leftTo)) yield;
      this.#undo(trail);
    }
  }

  #placesOf(unit: Unit): Iterable<Mask> {
    const left = lookUp(this.#left, unit);
    if (!unit.patterns) return this.#selections(left, unit.span);
    this.#budget.spend(unit.patterns.length);
    const crowdIn = (blocks: Mask): number => sumOf(bitsOf(blocks), (block) => 1 + this.#occupants(block).length);
    return patternsWithin(unit, left).sort((first, second) => crowdIn(first) - crowdIn(second));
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
  #applyQuota({ mostIn, members }: Quota, blocks: Mask, trail: Trail): void {
    for (const block of bitsOf(blocks)) {
      this.#budget.spend(members.size + this.#occupants(block).length);
      const room = mostIn(block) - sumOf(this.#occupants(block), (unit) => members.get(unit) ?? 0);
      for (const [unit, count] of members) {
        if (count > room) this.#narrow(unit, ~block, trail);
      }
    }
  }

  #narrow(unit: Unit, blocks: Mask, trail: Trail): void {
    const left = lookUp(this.#left, unit);
    if ((left & ~blocks) === 0) return;
    trail.push([unit, left]);
    this.#left.set(unit, left & blocks);
  }

  #undo(trail: Trail): void {
    for (const [unit, left] of trail.reverse()) this.#left.set(unit, left);
  }

  /** The classes in one block need different students, and so do two that are in the wrong order. */
  #hasStudentsEnough(unit: Unit, blocks: Mask): boolean {
    const lacksIn = (block: Mask): boolean => {
      this.#budget.spend(1 + this.#occupants(block).length);
      return fallsShort(this.#needsOf(this.#occupants(block).flatMap(({ lessons }) => lessons)), this.#budget);
    };
    const lacksInOrder = (klass: ForcedClass): boolean => {
      if (klass.shortfall === 0 || this.#order.terms.length === 0) return false;
      this.#budget.spend(this.blocksOf.size);
      const rivals = [...this.blocksOf].flatMap(([{ forced }, theirs]) =>
        forced.filter((other) => this.#order.forbids(klass, blocks, other, theirs)),
      );
      // A student has one class of a course, so all the rivals of one course need different students too.
      return [...groupBy(rivals, ({ terms }) => [terms.course]).values()].some((same) =>
        fallsShort(this.#needsOf([{ classes: [klass, ...same], extra: 0 }]), this.#budget),
      );
    };
    return !bitsOf(blocks).some(lacksIn) && !unit.forced.some(lacksInOrder);
  }

  #needsOf(lessons: readonly ForcedLesson[]): Need<Applicant>[] {
    const isFree = (applicant: Applicant, klass: ForcedClass): boolean =>
      isFreeFor(applicant, klass, this.blocksOf, this.#order);
    return lessons.flatMap((lesson) => seatsToFill(lesson, isFree));
  }

  #occupants(block: Mask): Unit[] {
    return this.#unitsIn.get(block) ?? [];
  }
}

/** Every set of blocks that a rule names. Blocks that all of them treat alike are interchangeable. */
function distinctionsOf(units: readonly Unit[], order: CourseOrder): Set<Mask> {
  const distinctions = new Set(order.terms);
  for (const { allowed, patterns = [], forced, posts } of units) {
    for (const blocks of [allowed, ...patterns]) distinctions.add(blocks);
    for (const { away } of forced.flatMap(({ candidates }) => candidates)) distinctions.add(away);
    for (const { available } of posts.flatMap(({ choices }) => choices)) distinctions.add(available);
  }
  const blocks = bitsOf(units.reduce((all, { allowed }) => all | allowed, 0));
  for (const { mostIn } of unique(units.flatMap(({ quotas }) => quotas))) {
    for (const same of groupBy(blocks, (block) => [mostIn(block)]).values())
      distinctions.add(sumOf(same, (block) => block));
  }
  return distinctions;
}
