import { hashMask, lowestBlock } from "../../model/masks.ts";
import { IndexSet } from "../index-set.ts";
import type { Problem } from "../problem/problem.ts";
import { Crowding } from "./crowding.ts";

/** A course that is this many seats short turns students away anyhow, so it may as well be those who have a clash. */
const WAITING_LIST = 4;

/**
 * Which units are open, and in which blocks. It knows nothing of seats, so an operator can try classes here cheaply, and
 * the seating follows only if the result looks promising.
 *
 * As long as units go only into their `freeBlocks`, rules R2 and R6 to R9 hold.
 */
export class Layout {
  /** By unit; 0 when closed. */
  readonly blocks: Int32Array;
  /** The same, by class. */
  readonly classBlocks: Int32Array;
  /** By unit: its blocks at the last commit. */
  readonly committedBlocks: Int32Array;
  /** The units placed since the last commit, whether or not they ended up elsewhere. */
  readonly touched: IndexSet;
  readonly open: IndexSet;
  /** Required units that are closed. */
  readonly missing: IndexSet;
  openClasses = 0;
  readonly crowding: Crowding;

  /** By course: how many of its classes are open, and how many seats they have. */
  readonly classCount: Int32Array;
  readonly seats: Int32Array;
  /** By course: the blocks in which it has a class. */
  readonly cover: Int32Array;
  /** By course: a hash of what it claims of its students' blocks. It is 0 if it is closed or has a waiting list. */
  readonly claimHash: Int32Array;

  readonly #problem: Problem;
  /** By resource and block. */
  readonly #load: Int32Array;

  constructor(problem: Problem) {
    const { units, courses, blockCount } = problem;
    this.#problem = problem;
    this.blocks = new Int32Array(units.count);
    this.classBlocks = new Int32Array(problem.classes.count);
    this.committedBlocks = new Int32Array(units.count);
    this.touched = new IndexSet(units.count);
    this.open = new IndexSet(units.count);
    this.missing = new IndexSet(units.count);
    this.crowding = new Crowding(problem);
    this.classCount = new Int32Array(courses.count);
    this.seats = new Int32Array(courses.count);
    this.cover = new Int32Array(courses.count);
    this.claimHash = new Int32Array(courses.count);
    this.#load = new Int32Array(units.resources.count * blockCount);
    for (let unit = 0; unit < units.count; unit++) if (units.required[unit] > 0) this.missing.add(unit);
  }

  /** Whether any unit is elsewhere than at the last commit. */
  get hasChanged(): boolean {
    const { items, size } = this.touched;
    for (let index = 0; index < size; index++) {
      if (this.blocks[items[index]] !== this.committedBlocks[items[index]]) return true;
    }
    return false;
  }

  /** The blocks in which a closed unit may open now. */
  freeBlocks(unit: number): number {
    const { units, maxClasses, blockCount } = this.#problem;
    if (this.openClasses + units.classes[unit].length > maxClasses) return 0;
    let free = units.allowed[unit];
    for (let index = 0; index < units.resources.used[unit].length; index++) {
      for (let block = 0; block < blockCount; block++) if (this.lacks(unit, index, block)) free &= ~(1 << block);
    }
    return free;
  }

  /** Whether a block has too little left of the resource that stands at `index` among a closed unit's. */
  lacks(unit: number, index: number, block: number): boolean {
    const { used, amount, capacity } = this.#problem.units.resources;
    const resource = used[unit][index];
    return this.#load[resource * this.#problem.blockCount + block] + amount[unit][index] > capacity[resource];
  }

  /** Opens or moves a unit, or closes it if `blocks` is 0. */
  place(unit: number, blocks: number): void {
    const { units } = this.#problem;
    const before = this.blocks[unit];
    if (blocks === before) return;
    const members = units.classes[unit];
    this.touched.add(unit);
    this.blocks[unit] = blocks;
    this.#addLoad(unit, before, -1);
    this.#addLoad(unit, blocks, 1);
    for (let index = 0; index < members.length; index++) this.#placeClass(members[index], blocks);
    if (before === 0) {
      this.open.add(unit);
      this.missing.delete(unit);
    } else if (blocks === 0) {
      this.open.delete(unit);
      if (units.required[unit] > 0) this.missing.add(unit);
    }
  }

  commit(): void {
    while (this.touched.size > 0) {
      const unit = this.touched.pop();
      this.committedBlocks[unit] = this.blocks[unit];
    }
  }

  /** Returns to the last commit. */
  undo(): void {
    const { touched } = this;
    for (let index = 0; index < touched.size; index++) {
      const unit = touched.items[index];
      this.place(unit, this.committedBlocks[unit]);
    }
    touched.clear();
  }

  #placeClass(klass: number, blocks: number): void {
    const { classes, courses } = this.#problem;
    const course = classes.course[klass];
    const opening = (blocks !== 0 ? 1 : 0) - (this.classBlocks[klass] !== 0 ? 1 : 0);
    const countBefore = this.classCount[course];
    let cover = 0;
    for (let each = courses.firstClass[course]; each < courses.firstClass[course + 1]; each++) {
      const before = this.classBlocks[each];
      const after = each === klass ? blocks : before;
      if (before !== 0) this.crowding.add(each, countBefore, before, -1);
      if (after !== 0) this.crowding.add(each, countBefore + opening, after, 1);
      cover |= after;
    }
    this.classBlocks[klass] = blocks;
    this.openClasses += opening;
    this.classCount[course] += opening;
    this.seats[course] += opening * classes.maxSize[klass];
    this.cover[course] = cover;
    const hasWaitingList = courses.demand[course] - this.seats[course] >= WAITING_LIST;
    this.claimHash[course] = hasWaitingList ? 0 : Math.imul(hashMask(cover), courses.span[course]);
  }

  #addLoad(unit: number, blocks: number, sign: number): void {
    const { units, blockCount } = this.#problem;
    const used = units.resources.used[unit];
    for (let index = 0; index < used.length; index++) {
      for (let rest = blocks; rest !== 0; rest &= rest - 1) {
        this.#load[used[index] * blockCount + lowestBlock(rest)] += sign * units.resources.amount[unit][index];
      }
    }
  }
}
