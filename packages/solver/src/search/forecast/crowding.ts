import type { Placement } from "../../state/placement.ts";

/**
 * The imbalance that comes of a block's classes needing more students, at even sizes, than the school has to put there.
 *
 * This matters where students fill nearly every block. Seats show it only slowly, as the surplus spreads from course to
 * course, so the search steers by this estimate as well.
 */
export class Crowding {
  readonly #placement: Placement;
  readonly #price: number;
  /** By block: the students that its classes need, less those who could come. */
  readonly #surplus: Float64Array;
  /** By course and block: the students that its classes there need. */
  readonly #needed: Float64Array;

  constructor(placement: Placement, imbalancePerSurplus: number) {
    const { weights, students, courses, blockCount } = placement.problem;
    this.#placement = placement;
    this.#price = imbalancePerSurplus * weights.balance;
    this.#surplus = Float64Array.from({ length: blockCount }, (_, block) =>
      students.unavailable.reduce((total, mask) => total - (~(mask >> block) & 1), 0),
    );
    this.#needed = new Float64Array(courses.count * blockCount);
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

  /** Takes note of where a course's classes are now. */
  update(course: number): void {
    const placement = this.#placement;
    const size = this.#evenSize(course, placement.seats[course], placement.classCount[course] || 1);
    for (let block = 0, at = course * this.#surplus.length; block < this.#surplus.length; block++, at++) {
      const needed = size * placement.classesIn(course, block);
      this.#surplus[block] += needed - this.#needed[at];
      this.#needed[at] = needed;
    }
  }

  /** Adds to `costs`, by block, what one more class of a course would cost there more than in the emptiest block. */
  addCostsOfOpening(course: number, maxSize: number, costs: Float64Array): void {
    const { seats, classCount } = this.#placement;
    const surplus = this.#surplus;
    const size = this.#evenSize(course, seats[course] + maxSize, classCount[course] + 1);
    let least = Infinity;
    for (let block = 0; block < surplus.length; block++) least = Math.min(least, surplus[block]);
    const unavoidable = Math.min(size, Math.max(0, least + size));
    for (let block = 0; block < surplus.length; block++) {
      costs[block] += this.#price * (Math.min(size, Math.max(0, surplus[block] + size)) - unavoidable);
    }
  }

  /** In sixteenths of a student, which add and subtract without rounding. */
  #evenSize(course: number, seats: number, classCount: number): number {
    return Math.floor((16 * Math.min(seats, this.#placement.problem.courses.demand[course])) / classCount) / 16;
  }
}
