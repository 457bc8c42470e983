import type { Random } from "./random.ts";

/** Draws between updates of the weights. */
const SEGMENT = 200;
/** How much of what was learnt survives a segment. */
const MEMORY = 0.95;
/** The share of draws that is spread evenly, so that an operator that is useless now gets its chance later. */
const EXPLORATION = 0.3;

/**
 * Adaptive selection (Ropke and Pisinger, 2006): a roulette wheel on which an operator's weight follows its recent
 * rewards. Ours are rewards for each unit of effort, since one operator can cost ten times another.
 */
export class Roulette<Item> {
  /** The paper's π. They add up to 1. */
  readonly weights: Float64Array;
  readonly #items: readonly Item[];
  readonly #rewards: Float64Array;
  readonly #efforts: Float64Array;
  #drawn = 0;
  #draws = 0;

  constructor(items: readonly Item[]) {
    this.#items = items;
    this.weights = new Float64Array(items.length).fill(1 / items.length);
    this.#rewards = new Float64Array(items.length);
    this.#efforts = new Float64Array(items.length).fill(1);
  }

  draw(random: Random): Item {
    let drawn = 0;
    for (let point = random.next(); drawn < this.weights.length - 1 && point >= this.weights[drawn]; drawn++) {
      point -= this.weights[drawn];
    }
    this.#drawn = drawn;
    return this.#items[drawn];
  }

  /** Credits the item last drawn. */
  credit(reward: number, effort: number): void {
    this.#rewards[this.#drawn] += reward;
    this.#efforts[this.#drawn] += effort;
    if (++this.#draws % SEGMENT === 0) this.#adapt();
  }

  #adapt(): void {
    const yields = this.#rewards.map((reward, index) => reward / this.#efforts[index]);
    const total = yields.reduce((sum, value) => sum + value, 0);
    yields.forEach((value, index) => {
      if (total > 0) this.weights[index] = EXPLORATION / yields.length + ((1 - EXPLORATION) * value) / total;
      this.#rewards[index] *= MEMORY;
      this.#efforts[index] *= MEMORY;
    });
  }
}
