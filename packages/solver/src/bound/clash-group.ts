import { lowestBlock } from "../model/masks.ts";

/** A course that does best with exactly one class. */
export interface LoneCourse {
  students: Int32Array;
  /** What it loses by having any other number of classes, after which it is taken to clash with nothing. */
  escapeCost: number;
}

/**
 * The least that a growing group of courses loses, over every way to give them blocks. This is Russian doll search:
 * branch and bound that places the newest course first, and bounds the rest by the answer from before they came.
 */
export class ClashGroup {
  readonly #blockCount: number;
  /** By student: the least that is lost with one of their seats. */
  readonly #stakes: Float64Array;
  /** By student: the blocks of the courses placed so far. */
  readonly #busy: Int32Array;
  readonly #courses: LoneCourse[] = [];
  /** By n: the least loss of the first n courses. */
  readonly #losses = [0];
  /** Scratch space for each depth of the search. */
  readonly #frames: { costs: Float64Array; busyBefore: Int32Array }[] = [];
  #budget: number;
  #best = 0;

  constructor(blockCount: number, stakes: Float64Array, budget: number) {
    this.#blockCount = blockCount;
    this.#stakes = stakes;
    this.#busy = new Int32Array(stakes.length);
    this.#budget = budget;
  }

  get loss(): number {
    return this.#losses[this.#losses.length - 1];
  }

  /** Takes a course in, unless the budget runs out first. `overhead` is what choosing it has cost. */
  add(course: LoneCourse, overhead: number): boolean {
    this.#budget -= 10 * overhead;
    this.#courses.push(course);
    this.#frames.push({
      costs: new Float64Array(this.#blockCount),
      busyBefore: new Int32Array(course.students.length),
    });
    this.#best = this.loss + course.escapeCost;
    this.#place(this.#courses.length, 0, 0);
    if (this.#budget <= 0) return false;
    this.#losses.push(this.#best);
    return true;
  }

  /** Tries every block for the last of the `left` courses that have none. */
  #place(left: number, blocksUsed: number, loss: number): void {
    if (left === 0) {
      this.#best = loss;
      return;
    }
    const { students, escapeCost } = this.#courses[left - 1];
    const { costs, busyBefore } = this.#frames[left - 1];
    const busy = this.#busy;
    // Empty blocks are all alike, so one of them stands for the rest.
    const blocks = Math.min(blocksUsed + 1, this.#blockCount);
    for (let block = 0; block < blocks; block++) costs[block] = 0;
    for (let index = 0; index < students.length; index++) {
      busyBefore[index] = busy[students[index]];
      for (let rest = busyBefore[index]; rest !== 0; rest &= rest - 1) {
        costs[lowestBlock(rest)] += this.#stakes[students[index]];
      }
    }
    this.#budget -= students.length;

    for (let block = blocks - 1; block >= 0; block--) {
      if (costs[block] >= escapeCost || !this.#canImprove(left - 1, loss + costs[block])) continue;
      for (let index = 0; index < students.length; index++) busy[students[index]] |= 1 << block;
      this.#place(left - 1, Math.max(blocksUsed, block + 1), loss + costs[block]);
      for (let index = 0; index < students.length; index++) busy[students[index]] = busyBefore[index];
    }
    if (this.#canImprove(left - 1, loss + escapeCost)) this.#place(left - 1, blocksUsed, loss + escapeCost);
  }

  #canImprove(left: number, loss: number): boolean {
    return this.#budget > 0 && this.#best > this.loss && loss + this.#losses[left] < this.#best;
  }
}
