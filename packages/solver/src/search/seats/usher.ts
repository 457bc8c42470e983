import { IndexSet } from "../index-set.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import type { Random } from "../random.ts";
import type { Seating } from "../state/seating.ts";
import { MAX_ROWS } from "./matching.ts";
import { Menu } from "./menu.ts";

/**
 * The price of a seat beyond a class's maximum, as a share of its course's `refusalPrice`. A student will overfill a
 * class rather than go without, but takes any other seat first. It is below 1 to leave room for forms and imbalance.
 */
export const OVERFILL_SHARE = 0.85;

/** Gives one student at a time the best seats there are, with everyone else left where they sit. */
export class Usher {
  mayOverfill = true;
  /** The most points that chance adds to a seat's worth, so that ties and near ties fall differently each time. */
  noise = 0;
  /** The courses in which a seat has changed. Whoever needs to know clears it. */
  readonly stirred: IndexSet;
  /** Counts the seats weighed, as a measure of time that is the same on every machine. */
  effort = 0;

  readonly #problem: Problem;
  readonly #seating: Seating;
  readonly #random: Random;
  readonly #menu: Menu;
  readonly #wishOfRow = new Int32Array(MAX_ROWS);

  constructor(problem: Problem, seating: Seating, random: Random) {
    this.#problem = problem;
    this.#seating = seating;
    this.#random = random;
    this.#menu = new Menu(problem.blockCount, problem.classes.count);
    this.stirred = new IndexSet(problem.courses.count);
  }

  /** Seats a student anew. A `bonus` draws them towards the `favoured` class. */
  reseat(student: number, favoured: number = NONE, bonus = 0): void {
    if (this.#weigh(student, favoured, bonus) <= 0) return;
    const seating = this.#seating;
    const { choice, rowCount } = this.#menu;
    for (let row = 0; row < rowCount; row++) {
      const wish = this.#wishOfRow[row];
      if (choice[row] === seating.seatOf[wish]) continue;
      seating.unseat(wish);
      this.stirred.add(this.#problem.wishes.course[wish]);
    }
    for (let row = 0; row < rowCount; row++) {
      const wish = this.#wishOfRow[row];
      if (choice[row] !== seating.seatOf[wish]) seating.seat(wish, choice[row]);
    }
  }

  /** Fills the menu with the student's options, and returns what its best choice gains over their present seats. */
  #weigh(student: number, favoured: number, bonus: number): number {
    const { students, wishes, courses } = this.#problem;
    const seating = this.#seating;
    const menu = this.#menu;
    const firstWish = students.firstWish[student];
    const endWish = students.firstWish[student + 1];
    let barred = students.unavailable[student];
    let limit = students.requestCount[student];
    for (let wish = firstWish; wish < endWish; wish++) {
      if (!seating.isPinned(wish)) continue;
      barred |= seating.blocks[seating.seatOf[wish]];
      limit--;
    }

    let present = 0;
    menu.clear();
    for (let wish = firstWish; wish < endWish; wish++) {
      if (seating.isPinned(wish)) continue;
      const course = wishes.course[wish];
      const overfillPrice = this.mayOverfill ? OVERFILL_SHARE * courses.refusalPrice[course] : Infinity;
      for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
        const blocks = seating.blocks[klass];
        if (blocks === 0 || (blocks & barred) !== 0) continue;
        let worth = seating.worth(wish, klass, overfillPrice) + this.noise * this.#random.next();
        if (klass === favoured) worth += bonus;
        if (klass === seating.seatOf[wish]) present += worth;
        if (worth > 0) menu.offer(klass, blocks, worth);
        this.effort++;
      }
      this.#wishOfRow[menu.rowCount] = wish;
      menu.closeRow();
    }
    return menu.choose(limit) - present;
  }
}
