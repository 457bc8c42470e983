import type { Problem } from "../problem/problem.ts";
import type { Layout } from "../state/layout.ts";
import { Claims } from "./claims.ts";

const CACHE_BITS = 13;

/**
 * Which blocks a student cannot spare for a course, given where their other courses have classes.
 *
 * The answer depends only on the multiset of those courses' block masks, and few such multisets occur, so it is cached
 * under the sum of the masks' hashes. A collision would mislead one forecast, never the score.
 */
export class Availability {
  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #claims = new Claims();
  /** Pairs of a key and its answer. The zeros that it starts with are right: no courses, no blocks. */
  readonly #cache = new Int32Array(2 << CACHE_BITS);

  constructor(problem: Problem, layout: Layout) {
    this.#problem = problem;
    this.#layout = layout;
  }

  /** The blocks taken by `unavailable` and by the courses from `rivals[start]` to before `rivals[end]`. */
  neededBlocks(unavailable: number, rivals: Int32Array, start: number, end: number): number {
    const { claimHash } = this.#layout;
    let key = Math.imul(unavailable, 0x2c1b3c6d);
    for (let at = start; at < end; at++) key = (key + claimHash[rivals[at]]) | 0;
    const slot = 2 * (key >>> (32 - CACHE_BITS));
    if (this.#cache[slot] !== key) {
      this.#cache[slot] = key;
      this.#cache[slot + 1] = this.#workOut(unavailable, rivals, start, end);
    }
    return this.#cache[slot + 1];
  }

  #workOut(unavailable: number, rivals: Int32Array, start: number, end: number): number {
    const claims = this.#claims;
    claims.reset(unavailable);
    for (let at = start; at < end; at++) {
      const course = rivals[at];
      if (this.#layout.claimHash[course] === 0) continue;
      for (let copy = this.#problem.courses.span[course]; copy > 0; copy--) claims.add(this.#layout.cover[course]);
    }
    return claims.neededBlocks();
  }
}
