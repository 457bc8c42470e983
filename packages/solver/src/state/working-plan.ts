import type { Mask } from "../model/masks.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { Placement } from "./placement.ts";
import { keepsOut, mayJoin, wishesBehind } from "./seat-obstacles.ts";
import { Seating } from "./seating.ts";

/**
 * The one mutable plan, which the search improves and the reasons and what-ifs try changes on. It starts empty.
 * Nothing is copied: a change that is not wanted is undone.
 *
 * @example
 * const gain = plan.explore(() => {
 *   const before = plan.seating.score;
 *   plan.place(unit, blocks);
 *   return plan.seating.score - before;
 * });
 */
export class WorkingPlan {
  readonly problem: Problem;
  readonly placement: Placement;
  readonly seating: Seating;

  constructor(problem: Problem) {
    this.problem = problem;
    this.placement = new Placement(problem);
    this.seating = new Seating(problem);
  }

  /** Opens, moves or closes a unit, and has the seating follow. */
  place(unit: number, blocks: Mask): void {
    this.placement.place(unit, blocks);
    this.#moveClasses(unit);
    this.#seatHeldOrClose(unit);
  }

  /**
   * Moves the seating's classes to where the placement has them. Students stay in a moved class where they can. Locked
   * and pinned students are seated, and a unit closes again if they cannot be.
   */
  followPlacement(): void {
    const { blocks, touched } = this.placement;
    const { items, size } = touched;
    for (let index = 0; index < size; index++) if (blocks[items[index]] === 0) this.#moveClasses(items[index]);
    for (let index = 0; index < size; index++) this.#moveClasses(items[index]);
    for (let index = 0; index < size; index++) this.#seatHeldOrClose(items[index]);
  }

  /** Takes all their seats from a student, but for those that a lock or a pin holds. */
  unseatStudent(student: number): void {
    const { firstWish } = this.problem.students;
    for (let wish = firstWish[student]; wish < firstWish[student + 1]; wish++) {
      if (!this.seating.isHeld(wish)) this.seating.unseat(wish);
    }
  }

  commit(): void {
    this.placement.commit();
    this.seating.commit();
  }

  /** Returns to the last commit. */
  undo(): void {
    this.#returnTo(0, 0);
    this.placement.commit();
  }

  /** Makes some edits, and keeps them only if they return true. */
  attempt(edits: () => boolean): boolean {
    const seats = this.seating.mark();
    const duties = this.placement.staffing.duties.mark();
    if (edits()) return true;
    this.#returnTo(seats, duties);
    return false;
  }

  /** Makes some edits, takes them back, and returns what they returned. */
  explore<Result>(edits: () => Result): Result {
    const seats = this.seating.mark();
    const duties = this.placement.staffing.duties.mark();
    const result = edits();
    this.#returnTo(seats, duties);
    return result;
  }

  #returnTo(seats: number, duties: number): void {
    const { placement, seating, problem } = this;
    seating.undo(seats);
    placement.staffing.duties.undo(duties);
    for (let index = 0; index < placement.touched.size; index++) {
      const unit = placement.touched.items[index];
      placement.setBlocks(unit, seating.blocks[problem.units.classes[unit][0]]);
    }
  }

  #moveClasses(unit: number): void {
    const { seating } = this;
    const blocks = this.placement.blocks[unit];
    const members = this.problem.units.classes[unit];
    for (let index = 0; index < members.length; index++) {
      const klass = members[index];
      if (seating.blocks[klass] === blocks) continue;
      for (let wish = seating.firstSeated[klass], next = NONE; wish !== NONE; wish = next) {
        next = seating.nextSeated[wish];
        if (blocks === 0 || !mayJoin(seating, wish, klass, blocks)) seating.unseat(wish);
      }
      seating.place(klass, blocks);
    }
  }

  /** Keeps R5 and R11. A student who comes to the class that holds them gives up all their seats that are not held. */
  #seatHeldOrClose(unit: number): void {
    const { problem, placement, seating } = this;
    const { wishes, units, classes, seatRules } = problem;
    if (placement.blocks[unit] === 0) return;
    for (let index = 0; index < units.classes[unit].length; index++) {
      const klass = units.classes[unit][index];
      if (classes.held[klass].length === 0) continue;
      for (const wish of classes.held[klass]) {
        if (seating.seatOf[wish] === klass) continue;
        this.unseatStudent(wishes.student[wish]);
        for (const group of seatRules.groupsOf[wish]) {
          for (const other of wishesBehind(seating, group, wish, klass)) {
            if (!seating.isHeld(other) && keepsOut(seating, group, wish, klass)) seating.unseat(other);
          }
        }
        if (!mayJoin(seating, wish, klass)) {
          this.place(unit, 0);
          return;
        }
        seating.seat(wish, klass);
      }
    }
  }
}
