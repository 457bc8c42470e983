import type { Budget } from "../model/budget.ts";
import { lookUp, sumOf, unique } from "../model/collections.ts";
import { countBlocks, type Mask } from "../model/masks.ts";
import type { Choices } from "./backtrack.ts";
import { fallsShort } from "./matching.ts";
import type { Department, ForcedLesson, Post, StaffMember, Unit } from "./subproblem.ts";
import { usable } from "./units.ts";

/** Who teaches the units that are placed so far, and what that leaves each teacher. */
export class Staffing {
  readonly #budget: Budget;
  readonly #departmentOf: Map<StaffMember, Department>;
  readonly #teachersOf = new Map<ForcedLesson, StaffMember[]>();
  readonly #spare = new Map<StaffMember, { blocks: Mask; classes: number }>();

  constructor(units: readonly Unit[], departments: readonly Department[], budget: Budget) {
    this.#budget = budget;
    this.#departmentOf = new Map(departments.flatMap((own) => own.staff.map((member) => [member, own])));
    for (const member of units.flatMap(({ posts }) => posts).flatMap(({ choices }) => choices)) {
      this.#spare.set(member, { blocks: member.available, classes: member.maxClasses });
    }
  }

  teachersOf(lesson: ForcedLesson): StaffMember[] {
    return this.#teachersOf.get(lesson) ?? [];
  }

  /** The ways to fill some posts in these blocks, with the teachers who have the most to spare first. */
  *fill(posts: readonly Post[], blocks: Mask): Choices {
    if (posts.length === 0) {
      yield;
      return;
    }
    const [{ lesson, choices }, ...rest] = posts;
    const present = this.teachersOf(lesson);
    // One who is in the lesson already costs nothing more.
    if (choices.some((member) => present.includes(member))) {
      yield* this.fill(rest, blocks);
      return;
    }
    this.#budget.spend(choices.length);
    const free = choices.filter((member) => (blocks & ~this.#freeBlocks(member)) === 0);
    for (const member of free.sort((first, second) => this.#capacity(second) - this.#capacity(first))) {
      if (this.#budget.spent) return;
      const spare = lookUp(this.#spare, member);
      this.#spare.set(member, { blocks: spare.blocks & ~blocks, classes: spare.classes - 1 });
      this.#teachersOf.set(lesson, [...present, member]);
      yield* this.fill(rest, blocks);
      this.#teachersOf.set(lesson, present);
      this.#spare.set(member, spare);
    }
  }

  /** Those of some blocks in which a post can still be filled. */
  blocksFor({ unit, choices }: Post, blocks: Mask): Mask {
    this.#budget.spend(choices.length);
    return choices.reduce((all, member) => all | usable(unit, blocks & this.#freeBlocks(member)), 0);
  }

  /**
   * Whether these teachers' departments can still share out the classes that are not placed.
   *
   * @param leftTo - The blocks that a unit can still have, or undefined once it is placed.
   */
  hasTeachersEnough(teachers: readonly StaffMember[], leftTo: (unit: Unit) => Mask | undefined): boolean {
    return unique(teachers.map((member) => lookUp(this.#departmentOf, member))).every(({ staff, posts }) => {
      if (staff.length === 1) return true;
      const needs = posts.flatMap(({ unit, choices }) => {
        const left = leftTo(unit);
        if (left === undefined) return [];
        return {
          unit,
          count: 1,
          options: choices.filter((member) => usable(unit, left & this.#freeBlocks(member)) !== 0),
        };
      });
      const blocksNeeded = sumOf(needs, ({ unit }) => unit.span);
      return (
        blocksNeeded <= sumOf(staff, (member) => countBlocks(this.#freeBlocks(member))) &&
        !fallsShort(needs, this.#budget, (member) => this.#capacity(member))
      );
    });
  }

  #freeBlocks(member: StaffMember): Mask {
    const { blocks, classes } = lookUp(this.#spare, member);
    return classes > 0 ? blocks : 0;
  }

  #capacity(member: StaffMember): number {
    const { blocks, classes } = lookUp(this.#spare, member);
    return Math.min(classes, countBlocks(blocks));
  }
}
