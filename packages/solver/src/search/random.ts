import { countBlocks, type Mask } from "../model/masks.ts";

/** A seeded generator (Small Fast Chaotic, 32 bits). The search draws all its chance from one of these. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number) {
    this.#state.set([0x9e3779b9, seed, seed / 2 ** 32, 1]);
    // Nearby seeds begin in nearby states, which these rounds drive apart.
    for (let round = 0; round < 15; round++) this.next();
  }

  /** A number in (0, 1). */
  next(): number {
    const state = this.#state;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return ((result >>> 0) + 0.5) / 2 ** 32;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  /** One of `items`, which must not be empty. */
  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)];
  }

  /** The mask of one block of `mask`, which must not be empty. */
  block(mask: Mask): Mask {
    let rest = mask;
    for (let skip = this.below(countBlocks(mask)); skip > 0; skip--) rest &= rest - 1;
    return rest & -rest;
  }
}
