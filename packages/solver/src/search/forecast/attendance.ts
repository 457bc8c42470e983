import { countBlocks, lowestBlock, type Mask } from "../../model/masks.ts";
import { outOfOrder, partnerIn } from "../../problem/order.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import type { Availability } from "./availability.ts";
import type { DemandTable } from "./demand.ts";
import { Headcount } from "./headcount.ts";

/** Who could come to one more class of a course, block by block. It takes one pass over the course's students. */
export class Attendance {
  /** Those who requested the course, and can or cannot reach one of its open classes. */
  readonly served: Headcount;
  readonly unserved: Headcount;
  /** Those who named it as a reserve, lack a request, and cannot reach an open class or would find it full. */
  readonly reserves: Headcount;
  /** The points that the class would win for requests, sizes aside, in a block that suited everyone. */
  stake = 0;
  /** By block: how much of that is lost there. */
  readonly lost: Float64Array;

  readonly #plan: WorkingPlan;
  readonly #demand: DemandTable;
  readonly #availability: Availability;
  /** For each of the unserved who were looked at: the blocks that they cannot spare, and what is at stake. */
  readonly #needs: Int32Array;
  readonly #stakes: Float64Array;
  #listed = 0;

  constructor(plan: WorkingPlan, demand: DemandTable, availability: Availability) {
    const { students, blockCount } = plan.problem;
    this.#plan = plan;
    this.#demand = demand;
    this.#availability = availability;
    this.#needs = new Int32Array(students.count);
    this.#stakes = new Float64Array(students.count);
    this.served = new Headcount(blockCount);
    this.unserved = new Headcount(blockCount);
    this.reserves = new Headcount(blockCount);
    this.lost = new Float64Array(blockCount);
  }

  /**
   * @param marginalStake - That of the first student who would get no seat. Losing a lighter student counts as this
   * much, since the forecast gives it back for the seat that they do not take.
   */
  count(course: number, marginalStake: number): void {
    const { firstEntry, firstRival, firstLighter, rivals, unavailable, stake, lightest, reserveOf } = this.#demand;
    const { problem, placement } = this.#plan;
    const { unmet } = this.#plan.seating;
    let spareSeats = placement.seats[course] - problem.courses.demand[course];
    const availability = this.#availability;
    const hasOrder = problem.order.pairsOfStudent.size > 0;
    this.#clear();

    for (let entry = firstEntry[course], last = firstEntry[course + 1]; entry < last; entry++) {
      if (reserveOf[entry] >= 0 && unmet[reserveOf[entry]] === 0) continue;
      const start = firstRival[entry];
      const lighter = firstLighter[entry];
      const end = firstRival[entry + 1];
      // In a block that heavier requests need, the wish is lost. In one that lighter requests need, one of those is.
      const mistimed = hasOrder ? this.#blocksOutOfOrder(this.#demand.wish[entry]) : 0;
      const needed = mistimed | availability.neededBlocks(unavailable[entry], rivals, start, lighter);
      const isServed = this.#hasClassOutside(course, needed);
      if (reserveOf[entry] >= 0) {
        if (!isServed || spareSeats-- <= 0) this.reserves.add(needed);
        continue;
      }
      if (isServed) {
        this.served.add(needed);
      } else {
        this.#needs[this.#listed] = needed;
        this.#stakes[this.#listed++] = stake[entry];
        this.unserved.add(needed);
        this.stake += stake[entry];
        this.#lose(needed, Math.max(stake[entry], marginalStake));
      }
      if (lighter === end) continue;

      const contested = mistimed | availability.neededBlocks(unavailable[entry], rivals, start, end);
      if (!isServed) {
        this.#lose(contested & ~needed, lightest[entry]);
      } else if (!this.#hasClassOutside(course, contested)) {
        this.stake += lightest[entry];
        this.#lose(contested, lightest[entry]);
      }
    }
  }

  /** Takes everyone who requested the course to be free in every block, and looks at nobody. */
  assumeAllFree(course: number): void {
    const { problem, placement } = this.#plan;
    const requests = problem.courses.demand[course];
    this.#clear();
    if (placement.classCount[course] > 0) {
      this.served.count = requests;
    } else {
      this.unserved.count = requests;
      this.stake = this.#demand.turnedAway[course][requests];
    }
  }

  /** How much adding up `lost` over several blocks overstates, since a student who needs two of them is lost only once. */
  countedTwice(blocks: Mask): number {
    let points = 0;
    for (let index = 0; index < this.#listed; index++) {
      points += this.#stakes[index] * Math.max(0, countBlocks(this.#needs[index] & blocks) - 1);
    }
    return points;
  }

  #clear(): void {
    this.served.clear();
    this.unserved.clear();
    this.reserves.clear();
    this.stake = 0;
    this.#listed = 0;
    for (let block = 0; block < this.lost.length; block++) this.lost[block] = 0;
  }

  #lose(blocks: Mask, points: number): void {
    for (let rest = blocks; rest !== 0; rest &= rest - 1) this.lost[lowestBlock(rest)] += points;
  }

  /** The blocks that are too early or too late for a wish, whichever class of an ordered request its student gets. */
  #blocksOutOfOrder(wish: number): Mask {
    const { order, wishes, courses } = this.#plan.problem;
    const { classBlocks, classCount } = this.#plan.placement;
    let blocks = 0;
    for (const pair of order.pairsOf[wish]) {
      const other = partnerIn(pair, wish);
      const course = wishes.course[other];
      if (wishes.isRequest[other] === 0 || classCount[course] === 0) continue;
      let byAll = -1;
      for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
        if (classBlocks[klass] !== 0) byAll &= outOfOrder(order, wish === pair.first, classBlocks[klass]);
      }
      blocks |= byAll;
    }
    return blocks;
  }

  /** Whether the course has an open class that avoids these blocks. */
  #hasClassOutside(course: number, blocks: Mask): boolean {
    const { courses } = this.#plan.problem;
    const { cover, classBlocks } = this.#plan.placement;
    const hasBlockOutside = (cover[course] & ~blocks) !== 0;
    if (courses.span[course] === 1 || !hasBlockOutside) return hasBlockOutside;
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (classBlocks[klass] !== 0 && (classBlocks[klass] & blocks) === 0) return true;
    }
    return false;
  }
}
