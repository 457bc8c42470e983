import { offsets } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";

/**
 * What overfull classes stand to lose. The students beyond a class's capacity are its waiting list, and those are the
 * ones whose wishes weigh least. So an overfull plan is worth about what it would be after turning them away.
 */
export class WaitingLists {
  /** The weight of all the wishes that are waiting. */
  cost = 0;

  readonly #problem: Problem;
  /** By class and tier: how many wishes of the tier are in the class. */
  readonly #counts: Int32Array;
  /** By class: what to add to a tier to get its place in the counts. */
  readonly #offset: Int32Array;

  constructor(problem: Problem) {
    const { classes, tiers } = problem;
    const firstTier = (klass: number, step = 0): number => tiers.firstOfCourse[classes.course[klass] + step];
    const starts = offsets(classes.count, (klass) => firstTier(klass, 1) - firstTier(klass));
    this.#problem = problem;
    this.#counts = new Int32Array(starts[classes.count]);
    this.#offset = Int32Array.from(classes.course, (_, klass) => starts[klass] - firstTier(klass));
  }

  /** A wish joins (1) or leaves (-1) a class in which, with it, `waiting` students have no seat. */
  count(wish: number, klass: number, waiting: number, sign: number): void {
    if (waiting > 0) this.cost += sign * this.priceOf(wish, klass, waiting);
    this.#counts[this.#offset[klass] + this.#problem.tiers.ofWish[wish]] += sign;
  }

  /** The weight that is turned away because this wish makes a class's waiting list so long: its own, or a lighter one. */
  priceOf(wish: number, klass: number, waiting: number): number {
    const { tiers, wishes } = this.#problem;
    const own = tiers.ofWish[wish];
    let lighter = 0;
    for (let tier = tiers.firstOfCourse[wishes.course[wish]]; tier < own; tier++) {
      lighter += this.#counts[this.#offset[klass] + tier];
      if (lighter >= waiting) return tiers.weight[tier];
    }
    return tiers.weight[own];
  }
}
