import { TUNE } from "../tune.ts";
import { lowestBlock } from "../masks.ts";
import { type Problem } from "../problem/problem.ts";
import type { Layout } from "../state/layout.ts";
import type { Seating } from "../state/seating.ts";
import { Availability } from "./availability.ts";
import { compileRoster, type Roster } from "./roster.ts";

/**
 * Estimates what a closed unit would add to the score in each block, in one pass over its students and without seating
 * any of them. It guides the repair operators and screens their results; only the seating's exact score accepts a move.
 */
export class Forecast {
  /** Counts the courses looked at, as a measure of time that is the same on every machine. */
  effort = 0;

  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #seating: Seating;
  readonly #roster: Roster;
  readonly #availability: Availability;
  /** The unit last surveyed, its gain in a block that suits everyone, and by block how far short of that it falls. */
  #unit = 0;
  #idealGain = 0;
  readonly #shortfall: Float64Array;
  /** By block: how many students cannot come then, of those whom the course's other classes can serve, and cannot. */
  readonly #absentServed: Int32Array;
  readonly #absentUnserved: Int32Array;
  readonly #movedTo: Int32Array;

  constructor(problem: Problem, layout: Layout, seating: Seating) {
    this.#problem = problem;
    this.#layout = layout;
    this.#seating = seating;
    this.#roster = compileRoster(problem);
    this.#availability = new Availability(problem, layout);
    this.#shortfall = new Float64Array(problem.blockCount);
    this.#absentServed = new Int32Array(problem.blockCount);
    this.#absentUnserved = new Int32Array(problem.blockCount);
    this.#movedTo = new Int32Array(problem.units.count);
  }

  /** Looks at a closed unit, for `gainIn` to answer about. */
  survey(unit: number): void {
    const { units, violationPrice, blockCount } = this.#problem;
    this.#unit = unit;
    this.#idealGain = units.required[unit] * violationPrice - units.cost[unit];
    for (let block = 0; block < blockCount; block++)
      this.#shortfall[block] = this.#layout.crowding.costOfAdding(unit, block);
    const members = units.classes[unit];
    for (let index = 0; index < members.length; index++) this.#surveyClass(members[index]);
  }

  /** What the surveyed unit would add in these blocks, after its cost. */
  gainIn(blocks: number): number {
    if (blocks === 0) return 0;
    const { units, classes, weights, wishes } = this.#problem;
    let gain = this.#idealGain;
    for (let rest = blocks; rest !== 0; rest &= rest - 1) gain -= this.#shortfall[lowestBlock(rest)];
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
      this.survey(unit);
      gain += this.gainIn(this.#movedTo[unit]) - this.gainIn(layout.committedBlocks[unit]);
      layout.place(unit, this.#movedTo[unit]);
    }
    return gain;
  }

  #surveyClass(klass: number): void {
    const { classes, courses, blockCount } = this.#problem;
    const { firstEntry, firstRival, firstLighter, rivals, unavailable, weight, lightest, reserveOf } = this.#roster;
    const availability = this.#availability;
    const shortfall = this.#shortfall;
    const absentServed = this.#absentServed;
    const absentUnserved = this.#absentUnserved;
    const course = classes.course[klass];
    const cover = this.#layout.cover[course];
    const spans = courses.span[course] > 1;
    for (let block = 0; block < blockCount; block++) {
      absentServed[block] = 0;
      absentUnserved[block] = 0;
    }

    let served = 0;
    let unserved = 0;
    let gain = 0;
    for (let entry = firstEntry[course], last = firstEntry[course + 1]; entry < last; entry++) {
      if (reserveOf[entry] >= 0 && this.#seating.unmet[reserveOf[entry]] === 0) continue;
      const start = firstRival[entry];
      const lighter = firstLighter[entry];
      const end = firstRival[entry + 1];
      // In a block that heavier requests need, the wish is lost. In one that lighter requests need, one of those is.
      const lost = availability.neededBlocks(unavailable[entry], rivals, start, lighter);
      const isServed = spans ? this.#hasClassOutside(course, lost) : (cover & ~lost) !== 0;
      if (isServed) {
        served++;
        for (let rest = lost; rest !== 0; rest &= rest - 1) absentServed[lowestBlock(rest)]++;
      } else {
        unserved++;
        gain += weight[entry];
        for (let rest = lost; rest !== 0; rest &= rest - 1) {
          absentUnserved[lowestBlock(rest)]++;
          shortfall[lowestBlock(rest)] += weight[entry];
        }
      }
      if (lighter === end) continue;

      const contested = availability.neededBlocks(unavailable[entry], rivals, start, end);
      if (isServed && (cover & ~contested) !== 0) continue;
      if (isServed) gain += lightest[entry];
      for (let rest = isServed ? contested : contested & ~lost; rest !== 0; rest &= rest - 1) {
        shortfall[lowestBlock(rest)] += lightest[entry];
      }
    }
    this.effort += firstEntry[course + 1] - firstEntry[course] + 2 * blockCount;
    this.#idealGain += gain;
    this.#weighSizes(klass, served, unserved);
  }

  /** Whether the course has an open class that avoids these blocks. */
  #hasClassOutside(course: number, blocks: number): boolean {
    const { courses, units } = this.#problem;
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      const own = this.#layout.blocks[units.ofClass[klass]];
      if (own !== 0 && (own & blocks) === 0) return true;
    }
    return false;
  }

  /** Corrects the gains for the students who would not fit, and for classes that would be too small or uneven. */
  #weighSizes(klass: number, served: number, unserved: number): void {
    const { classes, courses, units, weights, blockCount } = this.#problem;
    const course = classes.course[klass];
    let siblings = 0;
    let seats = 0;
    let minimum = 0;
    for (let other = courses.firstClass[course]; other < courses.firstClass[course + 1]; other++) {
      if (this.#layout.blocks[units.ofClass[other]] === 0) continue;
      siblings++;
      seats += classes.maxSize[other];
      minimum += classes.minSize[other];
    }
    const price = courses.refusalPrice[course];
    const maxSize = classes.maxSize[klass];
    const minSize = classes.minSize[klass];
    const idealExcess = Math.max(0, served + unserved - seats - maxSize);
    this.#idealGain += price * (Math.max(0, served - seats) - idealExcess);

    for (let block = 0; block < blockCount; block++) {
      const onlyHere = unserved - this.#absentUnserved[block];
      const onlyElsewhere = this.#absentServed[block];
      const total = served + onlyHere;
      const excess = Math.max(0, total - seats - maxSize, onlyHere - maxSize, onlyElsewhere - seats);
      const lacking = Math.max(0, minSize - (total - onlyElsewhere), minSize - Math.max(0, total - minimum));
      const even = total / (siblings + 1);
      const uneven = Math.max(0, onlyHere - even, even - (total - onlyElsewhere)) * (siblings + 1);
      this.#shortfall[block] +=
        price * (excess - idealExcess + lacking * minSize) +
        weights.balance * uneven +
        (siblings > 0 ? (TUNE.flex ?? 0) * onlyElsewhere : 0);
    }
  }
}
