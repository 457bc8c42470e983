import { isSingleBlock, lowestBlock } from "../../model/masks.ts";
import { NONE } from "../../problem/problem.ts";
import { MAX_ROWS, Matching } from "./matching.ts";

/** Beyond this many steps for one student, the best combination of spanning classes so far will do. */
const BRANCHING_STEPS = 1000;
const STEPS_PER_MATCHING = 40;

/**
 * One student's choice: rows of options, each with blocks and a worth. It finds the most valuable way to take at most
 * one option a row, no block twice, and no more than a given number in all.
 */
export class Assignment {
  /** By row: the label of the option to take, or `NONE`. */
  readonly choice = new Int32Array(MAX_ROWS);
  rowCount = 0;

  readonly #blockCount: number;
  readonly #matching: Matching;
  #optionCount = 0;
  readonly #firstOption = new Int32Array(MAX_ROWS + 1);
  readonly #label: Int32Array;
  readonly #blocks: Int32Array;
  readonly #worth: Float64Array;
  /** By row: its most valuable option, or `NONE` if it has none. */
  readonly #favourite = new Int32Array(MAX_ROWS + 1);

  /** By row: the spanning option that the current branch takes, or `NONE`. */
  readonly #taken = new Int32Array(MAX_ROWS);
  #bestTotal = 0;
  #stepsLeft = 0;

  constructor(blockCount: number, maxOptions: number) {
    this.#blockCount = blockCount;
    this.#matching = new Matching(maxOptions);
    this.#label = new Int32Array(maxOptions);
    this.#blocks = new Int32Array(maxOptions);
    this.#worth = new Float64Array(maxOptions);
  }

  clear(): void {
    this.rowCount = 0;
    this.#optionCount = 0;
    this.#favourite[0] = NONE;
  }

  /** Adds an option, worth more than 0, to the row that the next `closeRow` completes. */
  offer(label: number, blocks: number, worth: number): void {
    // Of two options in the same blocks, only the better can be chosen.
    let option = this.#firstOption[this.rowCount];
    while (option < this.#optionCount && this.#blocks[option] !== blocks) option++;
    if (option === this.#optionCount) this.#optionCount++;
    else if (worth <= this.#worth[option]) return;
    const favourite = this.#favourite[this.rowCount];
    this.#label[option] = label;
    this.#blocks[option] = blocks;
    this.#worth[option] = worth;
    if (favourite === NONE || worth > this.#worth[favourite]) this.#favourite[this.rowCount] = option;
  }

  closeRow(): void {
    this.#firstOption[++this.rowCount] = this.#optionCount;
    this.#favourite[this.rowCount] = NONE;
  }

  /** Fills in `choice` with at most `limit` options, and returns their total worth. */
  choose(limit: number): number {
    if (this.#takeFavourites(limit)) return this.#bestTotal;
    let ceiling = 0;
    for (let row = 0; row < this.rowCount; row++) ceiling += this.#bestWorth(row);
    this.#bestTotal = -1;
    this.#stepsLeft = BRANCHING_STEPS;
    this.#branch(0, 0, limit, ceiling);
    return this.#bestTotal;
  }

  /** The common case: the rows' favourites do not clash, and those beyond the limit are the least valuable. */
  #takeFavourites(limit: number): boolean {
    let used = 0;
    let total = 0;
    let weakest = Infinity;
    for (let row = 0, room = limit; row < this.rowCount; row++) {
      const option = this.#favourite[row];
      this.choice[row] = NONE;
      if (option === NONE || (room === 0 && this.#worth[option] <= weakest)) continue;
      if (room-- === 0 || (used & this.#blocks[option]) !== 0) return false;
      used |= this.#blocks[option];
      total += this.#worth[option];
      weakest = Math.min(weakest, this.#worth[option]);
      this.choice[row] = this.#label[option];
    }
    this.#bestTotal = total;
    return true;
  }

  /** An option with several blocks does not fit a matching, so each is tried in turn, with the rest matched around it. */
  #branch(row: number, used: number, room: number, ceiling: number): void {
    if (ceiling <= this.#bestTotal || this.#stepsLeft-- <= 0) return;
    if (row === this.rowCount) {
      this.#matchRest(used, room);
      return;
    }
    const withoutRow = ceiling - this.#bestWorth(row);
    let bestSingle = 0;
    for (let option = this.#firstOption[row]; option < this.#firstOption[row + 1]; option++) {
      const blocks = this.#blocks[option];
      if ((blocks & used) !== 0 || room === 0) continue;
      if (isSingleBlock(blocks)) {
        bestSingle = Math.max(bestSingle, this.#worth[option]);
      } else {
        this.#taken[row] = option;
        this.#branch(row + 1, used | blocks, room - 1, withoutRow + this.#worth[option]);
      }
    }
    this.#taken[row] = NONE;
    this.#branch(row + 1, used, room, withoutRow + bestSingle);
  }

  #matchRest(used: number, room: number): void {
    const matching = this.#matching;
    let contenders = 0;
    let irresistible = 1;
    for (let row = 0; row < this.rowCount; row++) {
      if (this.#isContender(row)) contenders++;
      irresistible += this.#bestWorth(row);
    }
    // To keep within `room`, the surplus rows are lured away to extra columns that stand for taking nothing.
    const columnCount = this.#blockCount + (room < this.#blockCount ? Math.max(0, contenders - room) : 0);
    matching.reset(columnCount);
    for (let row = 0; row < this.rowCount; row++) {
      if (this.#isContender(row)) {
        for (let option = this.#firstOption[row]; option < this.#firstOption[row + 1]; option++) {
          const blocks = this.#blocks[option];
          if ((blocks & used) !== 0 || !isSingleBlock(blocks)) continue;
          matching.addEdge(lowestBlock(blocks), this.#worth[option], option);
        }
        for (let column = this.#blockCount; column < columnCount; column++)
          matching.addEdge(column, irresistible, NONE);
      }
      matching.closeRow();
    }
    this.#stepsLeft -= STEPS_PER_MATCHING;

    let total = 0;
    for (let row = 0; row < this.rowCount; row++) {
      const option = this.#optionOf(row);
      if (option !== NONE) total += this.#worth[option];
    }
    if (total <= this.#bestTotal) return;
    this.#bestTotal = total;
    for (let row = 0; row < this.rowCount; row++) {
      const option = this.#optionOf(row);
      this.choice[row] = option === NONE ? NONE : this.#label[option];
    }
  }

  #isContender(row: number): boolean {
    return this.#taken[row] === NONE && this.#favourite[row] !== NONE;
  }

  #optionOf(row: number): number {
    return this.#taken[row] === NONE ? this.#matching.chosen[row] : this.#taken[row];
  }

  #bestWorth(row: number): number {
    return this.#favourite[row] === NONE ? 0 : this.#worth[this.#favourite[row]];
  }
}
