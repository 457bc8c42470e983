import { IndexSet } from "../index-set.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { isRequest } from "../problem/wishes.ts";
import { Tidiness } from "./tidiness.ts";

/**
 * Who sits where, with the exact score kept up to date by every move, and a journal to undo them.
 *
 * Callers keep R1 and R3. Sizes (R4) and required classes (R10) may be broken for a while, at a price in `objective`.
 */
export class Seating {
  /** By wish: its class, or `NONE`. */
  readonly seatOf: Int32Array;
  /** By class: the blocks in which it meets; 0 when closed. */
  readonly blocks: Int32Array;
  readonly size: Int32Array;
  /** The wishes in a class form a linked list, from `firstSeated[class]` through `nextSeated[wish]` to `NONE`. */
  readonly firstSeated: Int32Array;
  readonly nextSeated: Int32Array;
  /** By student: the blocks that are taken or unavailable. */
  readonly busy: Int32Array;
  /** By student: how many requests have no seat. */
  readonly unmet: Int32Array;
  /** The classes above their maximum size, and the open ones below their minimum. */
  readonly overfull: IndexSet;
  readonly underfull: IndexSet;

  readonly #problem: Problem;
  readonly #tidiness: Tidiness;
  readonly #previousSeated: Int32Array;
  /** Rewards, less the costs of classes and changes. */
  #points: number;
  #overfillCost = 0;
  #violations: number;
  /** Pairs of a wish and its old class, or of a complemented class (`~class`) and its old blocks. */
  #journal = new Int32Array(1024);
  #journalLength = 0;

  constructor(problem: Problem) {
    const { wishes, classes, students, weights } = problem;
    this.#problem = problem;
    this.#tidiness = new Tidiness(problem);
    this.seatOf = new Int32Array(wishes.count).fill(NONE);
    this.blocks = new Int32Array(classes.count);
    this.size = new Int32Array(classes.count);
    this.firstSeated = new Int32Array(classes.count).fill(NONE);
    this.nextSeated = new Int32Array(wishes.count);
    this.#previousSeated = new Int32Array(wishes.count);
    this.busy = students.unavailable.slice();
    this.unmet = students.requestCount.slice();
    this.overfull = new IndexSet(classes.count);
    this.underfull = new IndexSet(classes.count);
    this.#points = 0 - weights.change * wishes.previousSeats;
    this.#violations = classes.required.reduce((total, required) => total + required, 0);
  }

  /** The model's score, rescaled. */
  get score(): number {
    return this.#points - this.untidiness;
  }

  /** The points lost to forms and imbalance. */
  get untidiness(): number {
    const { weights } = this.#problem;
    return weights.form * this.#tidiness.forms + weights.balance * this.#tidiness.imbalance;
  }

  /** What the search maximises: the score, less the price of what is broken. It equals the score of a valid plan. */
  get objective(): number {
    return this.score - this.#overfillCost - this.#violations * this.#problem.violationPrice;
  }

  get isValid(): boolean {
    return this.#violations === 0 && this.overfull.size === 0;
  }

  /** Gives a wish without a seat one in an open class, whose blocks must be free for the student. */
  seat(wish: number, klass: number): void {
    this.#record(wish, NONE);
    this.#seat(wish, klass);
  }

  unseat(wish: number): void {
    const klass = this.seatOf[wish];
    if (klass === NONE) return;
    this.#record(wish, klass);
    this.#unseat(wish, klass);
  }

  /** Opens a class, closes an empty one, or moves one with its students, for whom the new blocks must be free. */
  place(klass: number, blocks: number): void {
    this.#record(~klass, this.blocks[klass]);
    this.#place(klass, blocks);
  }

  commit(): void {
    this.#journalLength = 0;
  }

  /** A point since the last commit that `undo` can return to. */
  mark(): number {
    return this.#journalLength;
  }

  /** Returns to a mark, or to the last commit. */
  undo(mark = 0): void {
    const journal = this.#journal;
    for (let at = this.#journalLength - 2; at >= mark; at -= 2) {
      const subject = journal[at];
      const before = journal[at + 1];
      if (subject < 0) this.#place(~subject, before);
      else if (before === NONE) this.#unseat(subject, this.seatOf[subject]);
      else this.#seat(subject, before);
    }
    this.#journalLength = mark;
  }

  /**
   * What a seat in an open class adds to the objective, over the wish having no seat. It is exact, except that the
   * caller prices a seat beyond the maximum size. Seats in different courses add up.
   */
  worth(wish: number, klass: number, overfillPrice: number): number {
    const { classes, violationPrice } = this.#problem;
    const own = this.seatOf[wish];
    const size = this.size[klass] - (klass === own ? 1 : 0);
    let worth = this.#reward(wish, klass);
    if (size >= classes.maxSize[klass]) worth -= overfillPrice;
    if (size < classes.minSize[klass]) worth += violationPrice;
    if (classes.isTidied[klass] === 0) return worth;
    const sizeLeft = own !== NONE && classes.isTidied[own] === 1 ? this.size[own] - 1 : -1;
    return worth - this.#tidiness.costOfJoining(wish, klass, size, klass === own, sizeLeft);
  }

  /** How many of the wish's form sit in a class. It is 0 in a class where forms do not count. */
  formSize(wish: number, klass: number): number {
    return this.#tidiness.formSize(wish, klass);
  }

  countSeats(student: number): number {
    const { firstWish } = this.#problem.students;
    let seats = 0;
    for (let wish = firstWish[student]; wish < firstWish[student + 1]; wish++) if (this.seatOf[wish] !== NONE) seats++;
    return seats;
  }

  /** Whether the wish sits in a class that it is locked to. */
  isPinned(wish: number): boolean {
    const { classes } = this.#problem;
    const klass = this.seatOf[wish];
    return klass !== NONE && classes.isTidied[klass] === 0 && classes.locked[klass].includes(wish);
  }

  #reward(wish: number, klass: number): number {
    const { wishes, classes, weights } = this.#problem;
    if (wishes.isChoosy[wish] === 0) return wishes.weight[wish];
    const choice = wishes.choiceOffset[wish] + klass;
    const kept = this.blocks[klass] === classes.previousBlocks[klass] ? wishes.choiceWasSeat[choice] : 0;
    return wishes.choiceWeight[choice] + weights.change * kept;
  }

  #seat(wish: number, klass: number): void {
    const { classes } = this.#problem;
    const size = this.size[klass]++;
    const next = this.firstSeated[klass];
    this.seatOf[wish] = klass;
    this.firstSeated[klass] = wish;
    this.nextSeated[wish] = next;
    this.#previousSeated[wish] = NONE;
    if (next !== NONE) this.#previousSeated[next] = wish;

    this.#count(wish, klass, size, 1);
    if (size === classes.maxSize[klass]) this.overfull.add(klass);
    if (size + 1 === classes.minSize[klass]) this.underfull.delete(klass);
    if (classes.isTidied[klass] === 1) this.#tidiness.join(wish, klass, size);
  }

  #unseat(wish: number, klass: number): void {
    const { classes } = this.#problem;
    const size = --this.size[klass];
    const next = this.nextSeated[wish];
    const previous = this.#previousSeated[wish];
    this.seatOf[wish] = NONE;
    if (previous === NONE) this.firstSeated[klass] = next;
    else this.nextSeated[previous] = next;
    if (next !== NONE) this.#previousSeated[next] = previous;

    this.#count(wish, klass, size, -1);
    if (size === classes.maxSize[klass]) this.overfull.delete(klass);
    if (size + 1 === classes.minSize[klass]) this.underfull.add(klass);
    if (classes.isTidied[klass] === 1) this.#tidiness.leave(wish, klass, size);
  }

  /** Adds (1) or takes away (-1) what a seat counts for, beside `others` in its class. */
  #count(wish: number, klass: number, others: number, sign: number): void {
    const { wishes, students, classes, courses } = this.#problem;
    const student = wishes.student[wish];
    this.busy[student] ^= this.blocks[klass];
    if (isRequest(students, wishes, wish)) this.unmet[student] -= sign;
    this.#points += sign * this.#reward(wish, klass);
    if (others >= classes.maxSize[klass]) this.#overfillCost += sign * courses.refusalPrice[wishes.course[wish]];
    if (others < classes.minSize[klass]) this.#violations -= sign;
  }

  #place(klass: number, blocks: number): void {
    const { wishes, classes, weights } = this.#problem;
    const before = this.blocks[klass];
    const home = classes.previousBlocks[klass];
    const homecoming = (blocks === home ? 1 : 0) - (before === home ? 1 : 0);
    this.blocks[klass] = blocks;
    for (let wish = this.firstSeated[klass]; wish !== NONE; wish = this.nextSeated[wish]) {
      this.busy[wishes.student[wish]] ^= before ^ blocks;
      if (homecoming !== 0 && wishes.isChoosy[wish] === 1) {
        this.#points += homecoming * weights.change * wishes.choiceWasSeat[wishes.choiceOffset[wish] + klass];
      }
    }

    const opening = (blocks !== 0 ? 1 : 0) - (before !== 0 ? 1 : 0);
    if (opening === 0) return;
    this.#points -= opening * classes.cost[klass];
    this.#violations += opening * (classes.minSize[klass] - classes.required[klass]);
    if (opening > 0 && classes.minSize[klass] > 0) this.underfull.add(klass);
    else this.underfull.delete(klass);
    if (classes.isTidied[klass] === 1) this.#tidiness.toggle(klass, opening);
  }

  #record(subject: number, before: number): void {
    if (this.#journalLength === this.#journal.length) {
      const larger = new Int32Array(2 * this.#journalLength);
      larger.set(this.#journal);
      this.#journal = larger;
    }
    this.#journal[this.#journalLength++] = subject;
    this.#journal[this.#journalLength++] = before;
  }
}
