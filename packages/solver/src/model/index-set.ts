/** A source of whole numbers from 0 to `count - 1`. */
interface Random {
  below(count: number): number;
}

/** A set of whole numbers below a fixed limit. Every operation but `shuffle` and `toArray` takes constant time and allocates nothing. */
export class IndexSet {
  /** The members stand in the first `size` places. */
  readonly items: Int32Array;
  readonly #places: Int32Array;
  size = 0;

  constructor(limit: number) {
    this.items = new Int32Array(limit);
    this.#places = new Int32Array(limit);
  }

  has(item: number): boolean {
    const place = this.#places[item];
    return place < this.size && this.items[place] === item;
  }

  add(item: number): void {
    if (!this.has(item)) this.#put(item, this.size++);
  }

  /** Moves the last member into the gap. */
  delete(item: number): void {
    if (this.has(item)) this.#put(this.items[--this.size], this.#places[item]);
  }

  /** Takes out the last member. The set must not be empty. */
  pop(): number {
    return this.items[--this.size];
  }

  /** A member drawn evenly. The set must not be empty. */
  pick(random: Random): number {
    return this.items[random.below(this.size)];
  }

  shuffle(random: Random): void {
    for (let place = this.size - 1; place > 0; place--) {
      const other = random.below(place + 1);
      const item = this.items[place];
      this.#put(this.items[other], place);
      this.#put(item, other);
    }
  }

  toArray(): number[] {
    return Array.from(this.items.subarray(0, this.size));
  }

  clear(): void {
    this.size = 0;
  }

  #put(item: number, place: number): void {
    this.items[place] = item;
    this.#places[item] = place;
  }
}
