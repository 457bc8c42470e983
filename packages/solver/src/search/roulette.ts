import type { SearchParams } from "./params.ts";
import type { Random } from "./random.ts";

/**
 * Adaptive selection (Ropke and Pisinger, 2006): a roulette wheel on which an operator's weight follows its recent
 * rewards. Ours are rewards for each unit of effort, since one operator can cost ten times another.
 */
export class Roulette<Item> {
  /** The paper's π. They add up to 1. */
  readonly #weights: Float64Array;
  readonly #items: readonly Item[];
  readonly #params: SearchParams["selection"];
  readonly #rewards: Float64Array;
  readonly #efforts: Float64Array;
  #drawn = 0;
  #draws = 0;

  constructor(items: readonly Item[], params: SearchParams["selection"]) {
    this.#items = items;
    this.#params = params;
    this.#weights = new Float64Array(items.length).fill(1 / items.length);
    this.#rewards = new Float64Array(items.length);
    this.#efforts = new Float64Array(items.length).fill(1);
  }

  draw(random: Random): Item {
    const weights = this.#weights;
    let drawn = 0;
    for (let point = random.next(); drawn < weights.length - 1 && point >= weights[drawn]; drawn++) {
      point -= weights[drawn];
    }
    this.#drawn = drawn;
    return this.#items[drawn];
  }

  /** Credits the item last drawn. */
  credit(reward: number, effort: number): void {
    this.#rewards[this.#drawn] += reward;
    this.#efforts[this.#drawn] += effort;
    if (++this.#draws % this.#params.segment === 0) this.#adapt();
  }

  #adapt(): void {
    const { memory, exploration } = this.#params;
    const yields = this.#rewards.map((reward, index) => reward / this.#efforts[index]);
    const total = yields.reduce((sum, value) => sum + value, 0);
    yields.forEach((value, index) => {
      if (total > 0) this.#weights[index] = exploration / yields.length + ((1 - exploration) * value) / total;
      this.#rewards[index] *= memory;
      this.#efforts[index] *= memory;
    });
  }
}
