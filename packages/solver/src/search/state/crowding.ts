import { lowestBlock } from "../../model/masks.ts";
import type { Problem } from "../problem/problem.ts";

/** A student too many in a block makes about this much imbalance, over the courses that the surplus passes through. */
const IMBALANCE_PER_STUDENT = 6;

/**
 * The imbalance that comes of a block's classes needing more students, at even sizes, than the school has to put there.
 *
 * This matters where students fill nearly every block. Seats show it only slowly, as the surplus spreads from course to
 * course, so the search steers by this estimate as well.
 */
export class Crowding {
  readonly #problem: Problem;
  readonly #price: number;
  /** By block: the students that its classes need, less those who could come. */
  readonly #surplus: Float64Array;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.#price = IMBALANCE_PER_STUDENT * problem.weights.balance;
    this.#surplus = Float64Array.from({ length: problem.blockCount }, (_, block) =>
      problem.students.unavailable.reduce((total, mask) => total - (~(mask >> block) & 1), 0),
    );
  }

  /** The points lost to the surplus that other blocks would have room for. */
  get cost(): number {
    let over = 0;
    let under = 0;
    for (let block = 0; block < this.#surplus.length; block++) {
      over += Math.max(0, this.#surplus[block]);
      under += Math.max(0, -this.#surplus[block]);
    }
    return this.#price * Math.min(over, under);
  }

  /** Adds to `costs`, by block, what it would cost more than in the emptiest block to open one of `count` classes there. */
  addCostsOfOpening(klass: number, count: number, costs: Float64Array): void {
    const surplus = this.#surplus;
    const size = this.#evenSize(klass, count);
    let least = Infinity;
    for (let block = 0; block < surplus.length; block++) least = Math.min(least, surplus[block]);
    const unavoidable = Math.min(size, Math.max(0, least + size));
    for (let block = 0; block < surplus.length; block++) {
      costs[block] += this.#price * (Math.min(size, Math.max(0, surplus[block] + size)) - unavoidable);
    }
  }

  /** One of a course's `count` open classes enters (1) or leaves (-1) these blocks. */
  add(klass: number, count: number, blocks: number, sign: number): void {
    const size = sign * this.#evenSize(klass, count);
    for (let rest = blocks; rest !== 0; rest &= rest - 1) this.#surplus[lowestBlock(rest)] += size;
  }

  /** In sixteenths of a student, which add and subtract without rounding. */
  #evenSize(klass: number, count: number): number {
    const { classes, courses } = this.#problem;
    return Math.min(classes.maxSize[klass], Math.floor((16 * courses.demand[classes.course[klass]]) / count) / 16);
  }
}
