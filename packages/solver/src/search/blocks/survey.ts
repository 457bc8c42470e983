import { countBlocks, lowestBlock } from "../../model/masks.ts";
import type { Problem } from "../problem/problem.ts";
import type { Layout } from "../state/layout.ts";
import type { Seating } from "../state/seating.ts";
import { Availability } from "./availability.ts";
import { compileRoster, type Roster } from "./roster.ts";
import { Turnout } from "./turnout.ts";

/** Who could come to one more class of a course, block by block. It takes one pass over the course's students. */
export class Survey {
  /** Those who requested the course, and can or cannot reach one of its open classes. */
  readonly served: Turnout;
  readonly unserved: Turnout;
  /** Those who named it as a reserve, lack a request, and cannot reach one of its open classes. */
  readonly reserves: Turnout;
  /** The points that the class would win for requests, sizes aside, in a block that suited everyone. */
  stake = 0;
  /** By block: how much of that is lost there. */
  readonly lost: Float64Array;
  readonly roster: Roster;

  readonly #problem: Problem;
  readonly #layout: Layout;
  readonly #seating: Seating;
  readonly #availability: Availability;
  /** For each of the unserved: the blocks that they cannot spare, and what is at stake. */
  readonly #needs: Int32Array;
  readonly #stakes: Float64Array;

  constructor(problem: Problem, layout: Layout, seating: Seating) {
    this.#problem = problem;
    this.#layout = layout;
    this.#seating = seating;
    this.#availability = new Availability(problem, layout);
    this.#needs = new Int32Array(problem.students.count);
    this.#stakes = new Float64Array(problem.students.count);
    this.roster = compileRoster(problem);
    this.served = new Turnout(problem.blockCount);
    this.unserved = new Turnout(problem.blockCount);
    this.reserves = new Turnout(problem.blockCount);
    this.lost = new Float64Array(problem.blockCount);
  }

  take(course: number): void {
    const { firstEntry, firstRival, firstLighter, rivals, unavailable, weight, lightest, reserveOf } = this.roster;
    const availability = this.#availability;
    this.served.clear();
    this.unserved.clear();
    this.reserves.clear();
    this.stake = 0;
    for (let block = 0; block < this.lost.length; block++) this.lost[block] = 0;

    for (let entry = firstEntry[course], last = firstEntry[course + 1]; entry < last; entry++) {
      if (reserveOf[entry] >= 0 && this.#seating.unmet[reserveOf[entry]] === 0) continue;
      const start = firstRival[entry];
      const lighter = firstLighter[entry];
      const end = firstRival[entry + 1];
      // In a block that heavier requests need, the wish is lost. In one that lighter requests need, one of those is.
      const needed = availability.neededBlocks(unavailable[entry], rivals, start, lighter);
      const isServed = this.#hasClassOutside(course, needed);
      if (reserveOf[entry] >= 0) {
        if (!isServed) this.reserves.add(needed);
        continue;
      }
      if (isServed) {
        this.served.add(needed);
      } else {
        this.#needs[this.unserved.count] = needed;
        this.#stakes[this.unserved.count] = weight[entry];
        this.unserved.add(needed);
        this.stake += weight[entry];
        this.#lose(needed, weight[entry]);
      }
      if (lighter === end) continue;

      const contested = availability.neededBlocks(unavailable[entry], rivals, start, end);
      if (!isServed) {
        this.#lose(contested & ~needed, lightest[entry]);
      } else if (!this.#hasClassOutside(course, contested)) {
        this.stake += lightest[entry];
        this.#lose(contested, lightest[entry]);
      }
    }
  }

  /** How much adding up `lost` over several blocks overstates, since a student who needs two of them is lost only once. */
  countedTwice(blocks: number): number {
    let points = 0;
    for (let index = 0; index < this.unserved.count; index++) {
      points += this.#stakes[index] * Math.max(0, countBlocks(this.#needs[index] & blocks) - 1);
    }
    return points;
  }

  #lose(blocks: number, points: number): void {
    for (let rest = blocks; rest !== 0; rest &= rest - 1) this.lost[lowestBlock(rest)] += points;
  }

  /** Whether the course has an open class that avoids these blocks. */
  #hasClassOutside(course: number, blocks: number): boolean {
    const { courses } = this.#problem;
    const { cover, classBlocks } = this.#layout;
    if (courses.span[course] === 1) return (cover[course] & ~blocks) !== 0;
    for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
      if (classBlocks[klass] !== 0 && (classBlocks[klass] & blocks) === 0) return true;
    }
    return false;
  }
}
