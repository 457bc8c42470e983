import { hashMask, type Mask } from "../../model/masks.ts";
import type { Placement } from "../../state/placement.ts";
import type { SearchParams } from "../params.ts";
import { BlockMatching } from "./block-matching.ts";

const CACHE_BITS = 13;

/**
 * Which blocks a student cannot spare for a course, given where their other courses have classes.
 *
 * The answer depends only on the multiset of those courses' block masks, and few such multisets occur, so it is cached
 * under the sum of the masks' hashes. A collision would mislead one forecast, never the score.
 */
export class Availability {
  readonly #placement: Placement;
  readonly #longWaitingList: SearchParams["forecast"]["longWaitingList"];
  readonly #matching = new BlockMatching();
  /** By tier: a hash of the blocks that its course needs of a student. It is 0 if they are unlikely to get a seat. */
  readonly #hashes: Int32Array;
  /** Pairs of a key and its answer. The zeros that it starts with are right: no courses, no blocks. */
  readonly #cache = new Int32Array(2 << CACHE_BITS);

  constructor(placement: Placement, { longWaitingList }: SearchParams["forecast"]) {
    this.#placement = placement;
    this.#longWaitingList = longWaitingList;
    this.#hashes = new Int32Array(placement.problem.tiers.count);
  }

  /** Takes note of where a course's classes are now. */
  update(course: number): void {
    const { problem, cover, seats } = this.#placement;
    const { tiers, courses } = problem;
    const hash = Math.imul(hashMask(cover[course]), courses.span[course]);
    const longList = Math.max(this.#longWaitingList.seats, this.#longWaitingList.share * seats[course]);
    for (let tier = tiers.firstOfCourse[course]; tier < tiers.firstOfCourse[course + 1]; tier++) {
      this.#hashes[tier] = tiers.seatsNeeded[tier] - seats[course] < longList ? hash : 0;
    }
  }

  /** The blocks taken by `unavailable` and by the requests whose tiers stand from `rivals[start]` to before `end`. */
  neededBlocks(unavailable: Mask, rivals: Int32Array, start: number, end: number): Mask {
    const hashes = this.#hashes;
    let key = Math.imul(unavailable, 0x2c1b3c6d);
    for (let at = start; at < end; at++) key = (key + hashes[rivals[at]]) | 0;
    const slot = 2 * (key >>> (32 - CACHE_BITS));
    if (this.#cache[slot] !== key) {
      this.#cache[slot] = key;
      this.#cache[slot + 1] = this.#match(unavailable, rivals, start, end);
    }
    return this.#cache[slot + 1];
  }

  #match(unavailable: Mask, rivals: Int32Array, start: number, end: number): Mask {
    const { problem, cover } = this.#placement;
    const matching = this.#matching;
    matching.reset(unavailable);
    for (let at = start; at < end; at++) {
      if (this.#hashes[rivals[at]] === 0) continue;
      const course = problem.tiers.course[rivals[at]];
      for (let copy = problem.courses.span[course]; copy > 0; copy--) matching.add(cover[course]);
    }
    return matching.neededBlocks();
  }
}
