import { countBlocks, isSingleBlock, lowestBlock, type Mask } from "../../model/masks.ts";
import { addedCost, NONE, type Problem } from "../../problem/problem.ts";
import { freeBlocks } from "../../state/block-obstacles.ts";
import type { Placement } from "../../state/placement.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import type { SearchParams } from "../params.ts";
import { Attendance } from "./attendance.ts";
import { Availability } from "./availability.ts";
import { Crowding } from "./crowding.ts";
import { compileDemand, type DemandTable } from "./demand.ts";

/**
 * Estimates what a closed unit would add to the score in each block, in one pass over its students and without seating
 * any of them. It guides the repair operators and screens their results; only the seating's exact score accepts a move.
 */
export class Forecast {
  /** Counts the students looked at. */
  effort = 0;
  /** Whether to save the pass over the students, and go by sizes alone. */
  ignoresClashes = false;

  readonly #problem: Problem;
  readonly #placement: Placement;
  readonly #params: SearchParams["forecast"];
  readonly #demand: DemandTable;
  readonly #availability: Availability;
  readonly #attendance: Attendance;
  readonly #crowding: Crowding;
  /** The unit last looked at, its gain in a block that suits everyone, and by block how far short of that it falls. */
  #unit = 0;
  #idealGain = 0;
  readonly #shortfall: Float64Array;
  readonly #ownShortfall: Float64Array;
  #countedCourse = NONE;
  readonly #movedTo: Int32Array;

  constructor(plan: WorkingPlan, params: SearchParams["forecast"]) {
    const { problem, placement } = plan;
    this.#problem = problem;
    this.#placement = placement;
    this.#params = params;
    this.#demand = compileDemand(problem, params);
    this.#availability = new Availability(placement, params);
    this.#attendance = new Attendance(plan, this.#demand, this.#availability);
    this.#crowding = new Crowding(placement, params.imbalancePerSurplus);
    this.#shortfall = new Float64Array(problem.blockCount);
    this.#ownShortfall = new Float64Array(problem.blockCount);
    this.#movedTo = new Int32Array(problem.units.count);
  }

  /** See `Crowding`. */
  get crowdingCost(): number {
    this.#catchUp();
    return this.#crowding.cost;
  }

  /** Looks at a closed unit, for `gainIn` to answer about. */
  lookAt(unit: number): void {
    const { units, violationPrice, blockCount } = this.#problem;
    this.#catchUp();
    this.#unit = unit;
    this.#idealGain = units.required[unit] * violationPrice;
    for (let block = 0; block < blockCount; block++) this.#shortfall[block] = 0;
    const members = units.classes[unit];
    for (let index = 0; index < members.length; index++) this.#addClass(members[index]);
  }

  /** As `lookAt`, but with the closed units of its lesson joining it wherever they can and would gain. */
  lookAtLesson(unit: number): void {
    const { units, blockCount } = this.#problem;
    const placement = this.#placement;
    this.lookAt(unit);
    if (units.partners[unit].length === 0) return;
    const [shortfall, own] = [this.#shortfall, this.#ownShortfall];
    const costOf = (each: number): number => addedCost(this.#problem, placement.classBlocks, units.classes[each][0]);
    let idealGain = this.#idealGain;
    if (idealGain + costOf(unit) <= 0) return;
    own.set(shortfall);
    for (const partner of units.partners[unit]) {
      const free = placement.blocks[partner] === 0 ? freeBlocks(placement, partner) : 0;
      if (free === 0) continue;
      this.lookAt(partner);
      const gain = Math.max(0, this.#idealGain + Math.min(costOf(unit), costOf(partner)));
      idealGain += gain;
      for (let block = 0; block < blockCount; block++) {
        own[block] += (free >> block) & 1 ? Math.min(gain, shortfall[block]) : gain;
      }
    }
    shortfall.set(own);
    this.#unit = unit;
    this.#idealGain = idealGain;
  }

  /** What the unit last looked at would add in these blocks, after its cost. */
  gainIn(blocks: Mask): number {
    if (blocks === 0) return 0;
    const { units, classes, weights, wishes } = this.#problem;
    let gain = this.#idealGain;
    for (let rest = blocks; rest !== 0; rest &= rest - 1) gain -= this.#shortfall[lowestBlock(rest)];
    // This is what draws classes that span blocks into line with each other. In a unit it holds for the last class.
    if (!isSingleBlock(blocks)) gain += this.#attendance.countedTwice(blocks);
    if (wishes.previousSeats === 0) return gain;
    for (const klass of units.classes[this.#unit]) {
      if (blocks === classes.previousBlocks[klass]) gain += weights.change * classes.previousSize[klass];
    }
    return gain;
  }

  /** What the placement has gained since its last commit, found by replaying the units' moves one at a time. */
  gainSinceCommit(): number {
    const placement = this.#placement;
    const { items, size } = placement.touched;
    for (let index = 0; index < size; index++) {
      const unit = items[index];
      this.#movedTo[unit] = placement.blocks[unit];
      placement.setBlocks(unit, placement.committedBlocks[unit]);
    }
    let gain = 0;
    for (let index = 0; index < size; index++) {
      const unit = items[index];
      if (this.#movedTo[unit] === placement.committedBlocks[unit]) continue;
      placement.setBlocks(unit, 0);
      this.lookAt(unit);
      gain += this.gainIn(this.#movedTo[unit]) - this.gainIn(placement.committedBlocks[unit]);
      placement.setBlocks(unit, this.#movedTo[unit]);
    }
    return gain;
  }

  #catchUp(): void {
    const { changedCourses } = this.#placement;
    while (changedCourses.size > 0) {
      const course = changedCourses.pop();
      this.#availability.update(course);
      this.#crowding.update(course);
    }
  }

  /** Adds one class's gains, less the students who would not fit, and the cost of being too small, uneven or crowded. */
  #addClass(klass: number): void {
    const { classes, courses, weights, blockCount } = this.#problem;
    const attendance = this.#attendance;
    const { served, unserved, reserves } = attendance;
    const course = classes.course[klass];
    const count = this.#placement.classCount[course] + 1;
    const otherSeats = this.#placement.seats[course];
    const maxSize = classes.maxSize[klass];
    const minSize = classes.minSize[klass];
    const demand = courses.demand[course];
    const turnedAway = this.#demand.turnedAway[course];
    const reserveWeight = this.#demand.reserveWeight[course];
    const meanStake = turnedAway[demand] / (demand || 1);
    const leastExcess = Math.max(0, demand - otherSeats - maxSize);
    this.#countAttendance(course, leastExcess > 0 ? turnedAway[leastExcess] - turnedAway[leastExcess - 1] : 0);

    const mostReserves = Math.min(reserves.count, maxSize, Math.max(0, otherSeats + maxSize - demand));
    const seatsWon = turnedAway[Math.max(0, served.count - otherSeats)] - turnedAway[leastExcess];
    const imbalance =
      leastImbalance(demand - leastExcess, count) - leastImbalance(Math.min(demand, otherSeats), count - 1);
    this.#idealGain -= addedCost(this.#problem, this.#placement.classBlocks, klass);
    this.#idealGain += attendance.stake + seatsWon + reserveWeight * mostReserves - weights.balance * imbalance;

    for (let block = 0; block < blockCount; block++) {
      const onlyHere = unserved.present(block);
      const onlyElsewhere = served.absent[block];
      const total = served.count + onlyHere;
      const most = total - onlyElsewhere;
      const excess = Math.max(0, total - otherSeats - maxSize, onlyHere - maxSize, onlyElsewhere - otherSeats);
      const room = Math.min(maxSize - onlyHere, otherSeats + maxSize - total);
      const standIns = Math.min(reserves.present(block), Math.max(0, room));
      const lacking = Math.max(0, minSize - standIns - Math.min(most, Math.max(0, total - (count - 1) * minSize)));
      const uneven = Math.max(0, Math.min(onlyHere, maxSize) * count - total, total - excess - most * count);
      this.#shortfall[block] +=
        attendance.lost[block] +
        (turnedAway[excess] - turnedAway[leastExcess]) +
        meanStake * lacking +
        reserveWeight * (mostReserves - standIns) +
        weights.balance * uneven +
        weights.form * this.#params.formsPerTiedStudent * Math.min(onlyElsewhere, total - excess);
    }
    this.#crowding.addCostsOfOpening(course, maxSize, this.#shortfall);
    if (count > 2) this.#discourageStacking(course, this.#params.stacking * meanStake);
  }

  #countAttendance(course: number, marginalStake: number): void {
    const { courses, blockCount } = this.#problem;
    this.effort += 2 * blockCount;
    if (this.ignoresClashes) {
      this.#attendance.assumeAllFree(course);
    } else if (course !== this.#countedCourse || this.#placement.classCount[course] < this.#params.manyClasses) {
      this.#attendance.count(course, marginalStake);
      this.effort += courses.wishes[course].length;
    }
    this.#countedCourse = course;
  }

  /** The attendance takes any open class to have room. That holds only while no block has most of a course's classes. */
  #discourageStacking(course: number, price: number): void {
    const { units, blockCount } = this.#problem;
    const placement = this.#placement;
    const blocksTaken = placement.classCount[course] * units.span[this.#unit];
    const fairShare = 1 + blocksTaken / countBlocks(units.allowed[this.#unit]);
    for (let block = 0; block < blockCount; block++) {
      this.#shortfall[block] += price * Math.max(0, placement.classesIn(course, block) - fairShare);
    }
  }
}

/** The imbalance of so many students, split as evenly as they can be. */
function leastImbalance(students: number, classes: number): number {
  const larger = classes === 0 ? 0 : students % classes;
  return larger * (classes - larger);
}
