import { IndexSet } from "../model/index-set.ts";
import { lowestBlock, type Mask } from "../model/masks.ts";
import type { Problem } from "../problem/problem.ts";
import { Staffing } from "./staffing.ts";

/**
 * Which units are open, in which blocks, and with which teachers. It knows nothing of seats, so classes can be tried here cheaply before the
 * seating follows.
 *
 * As long as units go only where they `fit`, rules R2, R6 to R9, R15 and R16 hold, and a lesson has one place.
 */
export class Placement {
  readonly problem: Problem;
  /** By unit; 0 when closed. */
  readonly blocks: Int32Array;
  /** The same, by class. */
  readonly classBlocks: Int32Array;
  /** By unit: its blocks at the last commit. */
  readonly committedBlocks: Int32Array;
  /** The units placed since the last commit, whether or not they ended up elsewhere. */
  readonly touched: IndexSet;
  /** The courses in which a class was placed. Whoever needs to know clears it. */
  readonly changedCourses: IndexSet;
  readonly open: IndexSet;
  /** Required units that are closed. */
  readonly missing: IndexSet;
  /** A combined lesson counts once. */
  openClasses = 0;
  readonly staffing: Staffing;

  /** By course: how many of its classes are open, and how many seats they have. */
  readonly classCount: Int32Array;
  readonly seats: Int32Array;
  /** By course: the blocks in which it has a class. */
  readonly cover: Int32Array;

  /** By course and block. */
  readonly #classesIn: Int32Array;
  /** By resource and block. */
  readonly #load: Int32Array;
  /** By share and block: the units that use it. */
  readonly #sharers: Int32Array;
  /** By `taughtAs`: the open units. A school without lessons has no need to count them. */
  readonly #openIn: Int32Array;

  constructor(problem: Problem) {
    const { units, courses, blockCount } = problem;
    this.problem = problem;
    this.blocks = new Int32Array(units.count);
    this.classBlocks = new Int32Array(problem.classes.count);
    this.committedBlocks = new Int32Array(units.count);
    this.touched = new IndexSet(units.count);
    this.changedCourses = new IndexSet(courses.count);
    this.open = new IndexSet(units.count);
    this.missing = new IndexSet(units.count);
    this.classCount = new Int32Array(courses.count);
    this.seats = new Int32Array(courses.count);
    this.cover = new Int32Array(courses.count);
    this.#classesIn = new Int32Array(courses.count * blockCount);
    this.#load = units.resources.withheld.slice();
    this.#sharers = new Int32Array(units.resources.shares.resource.length * blockCount);
    this.#openIn = new Int32Array(problem.lessons.count + problem.classes.count);
    this.staffing = new Staffing(problem);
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

  /** How many of a course's classes a block holds. */
  classesIn(course: number, block: number): number {
    return this.#classesIn[course * this.problem.blockCount + block];
  }

  /** How much of a resource is used in a block. */
  loadOf(resource: number, block: number): number {
    return this.#load[resource * this.problem.blockCount + block];
  }

  /** How much of a unit's use of a resource in a block is counted already, for other units of its lessons. */
  sharedUse(unit: number, resource: number, block: number): number {
    const { shares } = this.problem.units.resources;
    let shared = 0;
    for (const share of shares.ofUnit[unit]) {
      if (shares.resource[share] === resource && this.#sharers[share * this.problem.blockCount + block] > 0) shared++;
    }
    return shared;
  }

  /** What a closed unit would add to `openClasses`. */
  addedClasses(unit: number): number {
    const lessons = this.problem.units.taughtAs[unit];
    let added = 0;
    for (let index = 0; index < lessons.length; index++) if (this.#openIn[lessons[index]] === 0) added++;
    return added;
  }

  /** Opens or moves a unit, and finds its teachers. It closes instead if `blocks` is 0, or none can be found. */
  place(unit: number, blocks: Mask): void {
    if (blocks !== this.blocks[unit]) this.setBlocks(unit, this.staffing.move(unit, blocks) ? blocks : 0);
  }

  /** As `place`, but with the teachers left as they are: for a caller who puts the unit back, or the teachers too. */
  setBlocks(unit: number, blocks: Mask): void {
    const { units } = this.problem;
    const before = this.blocks[unit];
    if (blocks === before) return;
    this.touched.add(unit);
    this.blocks[unit] = blocks;
    if (before !== 0) this.#count(unit, before, -1);
    if (blocks !== 0) this.#count(unit, blocks, 1);
    if (before === 0) {
      this.open.add(unit);
      this.missing.delete(unit);
    } else if (blocks === 0) {
      this.open.delete(unit);
      if (units.required[unit] > 0) this.missing.add(unit);
    }
  }

  commit(): void {
    this.staffing.duties.commit();
    while (this.touched.size > 0) {
      const unit = this.touched.pop();
      this.committedBlocks[unit] = this.blocks[unit];
    }
  }

  /** A unit enters (1) or leaves (-1) these blocks. */
  #count(unit: number, blocks: Mask, sign: number): void {
    const { units, classes, blockCount } = this.problem;
    const members = units.classes[unit];
    for (let index = 0; index < members.length; index++) {
      const klass = members[index];
      const course = classes.course[klass];
      this.classBlocks[klass] = sign > 0 ? blocks : 0;
      this.classCount[course] += sign;
      this.seats[course] += sign * classes.maxSize[klass];
      this.changedCourses.add(course);
      for (let rest = blocks; rest !== 0; rest &= rest - 1) {
        const at = course * blockCount + lowestBlock(rest);
        this.#classesIn[at] += sign;
        if (this.#classesIn[at] === 0) this.cover[course] &= ~(rest & -rest);
        else this.cover[course] |= rest & -rest;
      }
    }
    const used = units.resources.used[unit];
    for (let index = 0; index < used.length; index++) {
      for (let rest = blocks; rest !== 0; rest &= rest - 1) {
        this.#load[used[index] * blockCount + lowestBlock(rest)] += sign * units.resources.amount[unit][index];
      }
    }
    if (this.problem.lessons.count === 0) this.openClasses += sign * units.classes[unit].length;
    else this.#countLessons(unit, blocks, sign);
  }

  #countLessons(unit: number, blocks: Mask, sign: number): void {
    const { taughtAs, partners } = this.problem.units;
    for (const lesson of taughtAs[unit]) if (isAlone(this.#openIn, lesson, sign)) this.openClasses += sign;
    if (partners[unit].length > 0) this.#countShares(unit, blocks, sign);
  }

  /** Takes back what `#count` has counted a second time for one lesson. */
  #countShares(unit: number, blocks: Mask, sign: number): void {
    const { units, blockCount } = this.problem;
    const { shares } = units.resources;
    for (const share of shares.ofUnit[unit]) {
      for (let rest = blocks; rest !== 0; rest &= rest - 1) {
        const block = lowestBlock(rest);
        if (!isAlone(this.#sharers, share * blockCount + block, sign))
          this.#load[shares.resource[share] * blockCount + block] -= sign;
      }
    }
  }
}

/** Counts one in (1) or out (-1), and says whether it is the only one there. */
function isAlone(counts: Int32Array, at: number, sign: number): boolean {
  counts[at] += sign;
  return counts[at] === (sign > 0 ? 1 : 0);
}
