import { lowestBlock } from "../masks.ts";
import type { Problem } from "../problem/problem.ts";
import { TUNE } from "../tune.ts";

/** A student who must sit in another class than an even split would give adds about this much imbalance. */
const IMBALANCE_PER_STUDENT = TUNE.crowd ?? 3;

/**
 * The imbalance that comes of a block's classes needing more students, at even sizes, than the school has to put there.
 *
 * This matters where students fill nearly every block. Seats show it only slowly, as the surplus spreads from course to
 * course, so the search steers by this estimate as well. Only required classes count: their even sizes are known.
 */
export class Crowding {
  /** In points. */
  cost = 0;

  readonly #price: number;
  /** By unit: its students at even sizes. */
  readonly #students: Float64Array;
  /** By block: the students that its classes need, less those who could come. */
  readonly #surplus: Float64Array;

  constructor({ units, classes, courses, students, weights, blockCount }: Problem) {
    const evenSize = (klass: number): number => {
      const course = classes.course[klass];
      const siblings = classes.required.subarray(courses.firstClass[course], courses.firstClass[course + 1]);
      const count = siblings.reduce((total, required) => total + required, 0);
      return Math.min(classes.maxSize[klass], courses.wishes[course].length / count);
    };
    this.#price = IMBALANCE_PER_STUDENT * weights.balance;
    this.#students = Float64Array.from(units.classes, (members) =>
      members.reduce((total, klass) => total + (classes.required[klass] === 1 ? evenSize(klass) : 0), 0),
    );
    this.#surplus = Float64Array.from({ length: blockCount }, (_, block) =>
      students.unavailable.reduce((total, mask) => total - (~(mask >> block) & 1), 0),
    );
  }

  costOfAdding(unit: number, block: number): number {
    const surplus = this.#surplus[block];
    return this.#price * (Math.max(0, surplus + this.#students[unit]) - Math.max(0, surplus));
  }

  /** A unit enters (1) or leaves (-1) these blocks. */
  add(unit: number, blocks: number, sign: number): void {
    if (this.#students[unit] === 0) return;
    for (let rest = blocks; rest !== 0; rest &= rest - 1) {
      const block = lowestBlock(rest);
      if (sign < 0) this.#surplus[block] -= this.#students[unit];
      this.cost += sign * this.costOfAdding(unit, block);
      if (sign > 0) this.#surplus[block] += this.#students[unit];
    }
  }
}
