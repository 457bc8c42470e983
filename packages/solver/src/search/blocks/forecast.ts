import { isSingleBlock, lowestBlock } from "../../model/masks.ts";
import type { Problem } from "../problem/problem.ts";
import type { Layout } from "../state/layout.ts";
import type { Seating } from "../state/seating.ts";
import { Survey } from "./survey.ts";

/** A student who cannot choose between two classes brings an extra form into one about this often. */
const FORMS_PER_TIED_STUDENT = 0.25;
/** The share of a request that is charged for each class of a course beyond a block's fair share. */
const STACKING_SHARE = 0.25;

/**
 * Estimates what a closed unit would add to the score in each block, in one pass over its students and without seating
 * any of them. It guides the repair operators and screens their results; only the seating's exact score accepts a move.
 */
export class Forecast {
  /** Counts the courses looked at, as a measure of time that is the same on every machine. */
  effort = 0;

  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #survey: Survey;
  /** The unit last looked at, its gain in a block that suits everyone, and by block how far short of that it falls. */
  #unit = 0;
  #idealGain = 0;
  readonly #shortfall: Float64Array;
  readonly #movedTo: Int32Array;

  constructor(problem: Problem, layout: Layout, seating: Seating) {
    this.#problem = problem;
    this.#layout = layout;
    this.#survey = new Survey(problem, layout, seating);
    this.#shortfall = new Float64Array(problem.blockCount);
    this.#movedTo = new Int32Array(problem.units.count);
  }

  /** Looks at a closed unit, for `gainIn` to answer about. */
  lookAt(unit: number): void {
    const { units, violationPrice, blockCount } = this.#problem;
    this.#unit = unit;
    this.#idealGain = units.required[unit] * violationPrice - units.cost[unit];
    for (let block = 0; block < blockCount; block++) this.#shortfall[block] = 0;
    const members = units.classes[unit];
    for (let index = 0; index < members.length; index++) this.#addClass(members[index]);
  }

  /** What the unit last looked at would add in these blocks, after its cost. */
  gainIn(blocks: number): number {
    if (blocks === 0) return 0;
    const { units, classes, weights, wishes } = this.#problem;
    let gain = this.#idealGain;
    for (let rest = blocks; rest !== 0; rest &= rest - 1) gain -= this.#shortfall[lowestBlock(rest)];
    // This is what draws classes that span blocks into line with each other. In a unit it holds for the last class.
    if (!isSingleBlock(blocks)) gain += this.#survey.countedTwice(blocks);
    if (wishes.previousSeats === 0) return gain;
    for (const klass of units.classes[this.#unit]) {
      if (blocks === classes.previousBlocks[klass]) gain += weights.change * classes.previousSize[klass];
    }
    return gain;
  }

  /** What the layout has gained since its last commit, found by replaying the units' moves one at a time. */
  gainSinceCommit(): number {
    const layout = this.#layout;
    const { items, size } = layout.touched;
    for (let index = 0; index < size; index++) {
      const unit = items[index];
      this.#movedTo[unit] = layout.blocks[unit];
      layout.place(unit, layout.committedBlocks[unit]);
    }
    let gain = 0;
    for (let index = 0; index < size; index++) {
      const unit = items[index];
      if (this.#movedTo[unit] === layout.committedBlocks[unit]) continue;
      layout.place(unit, 0);
      this.lookAt(unit);
      gain += this.gainIn(this.#movedTo[unit]) - this.gainIn(layout.committedBlocks[unit]);
      layout.place(unit, this.#movedTo[unit]);
    }
    return gain;
  }

  /** Adds one class's gains, less the students who would not fit, and the cost of being too small, uneven or crowded. */
  #addClass(klass: number): void {
    const { classes, courses, weights, blockCount } = this.#problem;
    const layout = this.#layout;
    const survey = this.#survey;
    const { served, unserved, reserves } = survey;
    const course = classes.course[klass];
    survey.take(course);
    this.effort += courses.wishes[course].length + 2 * blockCount;

    const count = layout.classCount[course] + 1;
    const otherSeats = layout.seats[course];
    const maxSize = classes.maxSize[klass];
    const minSize = classes.minSize[klass];
    const price = survey.roster.meanWeight[course];
    const demand = served.count + unserved.count;
    const leastExcess = Math.max(0, demand - otherSeats - maxSize);
    const mostReserves = Math.min(reserves.count, maxSize, Math.max(0, otherSeats + maxSize - demand));
    this.#idealGain +=
      survey.stake + price * (Math.max(0, served.count - otherSeats) - leastExcess) + weights.reserve * mostReserves;

    for (let block = 0; block < blockCount; block++) {
      const onlyHere = unserved.present(block);
      const onlyElsewhere = served.absent[block];
      const total = served.count + onlyHere;
      const most = total - onlyElsewhere;
      const excess = Math.max(0, total - otherSeats - maxSize, onlyHere - maxSize, onlyElsewhere - otherSeats);
      const room = Math.min(maxSize - onlyHere, otherSeats + maxSize - total);
      const standIns = Math.min(reserves.present(block), Math.max(0, room));
      const lacking = Math.max(0, minSize - standIns - Math.min(most, Math.max(0, total - (count - 1) * minSize)));
      const uneven = Math.max(0, onlyHere * count - total, total - most * count);
      this.#shortfall[block] +=
        survey.lost[block] +
        price * (excess - leastExcess + lacking) +
        weights.reserve * (mostReserves - standIns) +
        weights.balance * uneven +
        weights.form * FORMS_PER_TIED_STUDENT * onlyElsewhere;
    }
    layout.crowding.addCostsOfOpening(klass, count, this.#shortfall);
    if (count > 2) this.#discourageStacking(course, price);
  }

  /** The survey takes any open class to have room. That holds only while no block has most of the course's classes. */
  #discourageStacking(course: number, price: number): void {
    const { courses, blockCount } = this.#problem;
    const { classBlocks, classCount } = this.#layout;
    const fairShare = 1 + classCount[course] / blockCount;
    for (let block = 0; block < blockCount; block++) {
      let stacked = 0;
      for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
        stacked += (classBlocks[klass] >> block) & 1;
      }
      this.#shortfall[block] += STACKING_SHARE * price * Math.max(0, stacked - fairShare);
    }
  }
}
