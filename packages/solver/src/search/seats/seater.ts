import { IndexSet } from "../../model/index-set.ts";
import { NONE, type Problem } from "../../problem/problem.ts";
import { OWN_SEATS, SEAT_OBSTACLE, seatObstacles } from "../../state/seat-obstacles.ts";
import type { Seating } from "../../state/seating.ts";
import type { SearchParams } from "../params.ts";
import type { Random } from "../random.ts";
import { Assignment } from "./assignment.ts";
import { MAX_ROWS } from "./matching.ts";

/** The assignment settles a student's own seats, and a full class has a price. Any other obstacle rules a class out. */
const FIRM_OBSTACLES = ~(OWN_SEATS | SEAT_OBSTACLE.full);

/** Gives one student at a time the best seats there are, with everyone else left where they sit. */
export class Seater {
  mayOverfill = true;
  /**
   * Whether to overlook the imbalance that any seat in the course would add. Among many classes of one size, that can
   * outweigh a request for each student alone, although it is gone once every class has grown by one.
   */
  isOptimistic = false;
  /** The most points that chance adds to a seat's worth, so that ties and near ties fall differently each time. */
  noise = 0;
  /** The courses in which a seat has changed. Whoever needs to know clears it. */
  readonly disturbed: IndexSet;
  /** Counts the seats weighed. */
  effort = 0;

  readonly #problem: Problem;
  readonly #seating: Seating;
  readonly #params: SearchParams["seating"];
  readonly #random: Random;
  readonly #assignment: Assignment;
  readonly #wishOfRow = new Int32Array(MAX_ROWS);
  /** The classes last listed for a wish. */
  readonly #classes: Int32Array;

  constructor(seating: Seating, params: SearchParams["seating"], random: Random) {
    const { problem } = seating;
    this.#problem = problem;
    this.#seating = seating;
    this.#params = params;
    this.#random = random;
    this.#assignment = new Assignment(problem.blockCount, 2 * problem.classes.count);
    this.#classes = new Int32Array(2 * problem.classes.count);
    this.disturbed = new IndexSet(problem.courses.count);
  }

  /** Seats a student anew. */
  reseat(student: number): void {
    if (this.#weigh(student) <= 0) return;
    const seating = this.#seating;
    const { choice, rowCount } = this.#assignment;
    for (let row = 0; row < rowCount; row++) {
      const wish = this.#wishOfRow[row];
      if (choice[row] === seating.seatOf[wish]) continue;
      seating.unseat(wish);
      this.disturbed.add(this.#problem.wishes.course[wish]);
    }
    for (let row = 0; row < rowCount; row++) {
      const wish = this.#wishOfRow[row];
      if (choice[row] !== seating.seatOf[wish]) seating.seat(wish, choice[row]);
    }
  }

  /** What the best class for a wish without a seat is worth, less `secondShare` of what the second best is. */
  lead(wish: number, secondShare: number): number {
    const seating = this.#seating;
    let best = 0;
    let second = 0;
    for (let index = this.#listOtherClasses(wish) - 1; index >= 0; index--) {
      const klass = this.#classes[index];
      if ((seatObstacles(seating, wish, klass) & (FIRM_OBSTACLES | SEAT_OBSTACLE.clash)) !== 0) continue;
      const worth = seating.worth(wish, klass, this.#params.waitingShare);
      second = Math.max(second, Math.min(best, worth));
      best = Math.max(best, worth);
      this.effort++;
    }
    return best - secondShare * second;
  }

  /** Fills the assignment with the student's options, and returns what its best choice gains over their present seats. */
  #weigh(student: number): number {
    const { students } = this.#problem;
    const seating = this.#seating;
    const assignment = this.#assignment;
    const firstWish = students.firstWish[student];
    const endWish = students.firstWish[student + 1];
    let lockedBlocks = 0;
    let limit = students.requestCount[student];
    for (let wish = firstWish; wish < endWish; wish++) {
      if (!seating.isLocked(wish)) continue;
      lockedBlocks |= seating.blocksOf(wish);
      limit--;
    }

    let present = 0;
    const ruledOut = FIRM_OBSTACLES | (this.mayOverfill ? 0 : SEAT_OBSTACLE.full);
    assignment.clear();
    for (let wish = firstWish; wish < endWish; wish++) {
      if (seating.isLocked(wish)) continue;
      const bonus = this.isOptimistic ? this.#passingImbalance(wish) : 0;
      if (seating.seatOf[wish] !== NONE) present += this.#offer(wish, seating.seatOf[wish], bonus);
      for (let index = this.#listOtherClasses(wish) - 1; index >= 0; index--) {
        const klass = this.#classes[index];
        if ((seating.blocks[klass] & lockedBlocks) !== 0) continue;
        if ((seatObstacles(seating, wish, klass) & ruledOut) === 0) this.#offer(wish, klass, bonus);
      }
      this.#wishOfRow[assignment.rowCount] = wish;
      assignment.closeRow();
    }
    return assignment.choose(limit) - present;
  }

  /** Makes a seat an option if it is worth anything, and returns its worth. */
  #offer(wish: number, klass: number, bonus: number): number {
    const seating = this.#seating;
    let worth = seating.worth(wish, klass, this.#params.waitingShare) + this.noise * this.#random.next();
    if (seating.size[klass] < seating.capacity[klass] + (klass === seating.seatOf[wish] ? 1 : 0)) worth += bonus;
    if (worth > 0) this.#assignment.offer(klass, seating.blocks[klass], worth);
    this.effort++;
    return worth;
  }

  #passingImbalance(wish: number): number {
    const { wishes, weights } = this.#problem;
    const seating = this.#seating;
    const leavers = seating.countsInBalance(seating.seatOf[wish]) ? 1 : 0;
    return weights.balance * Math.max(0, seating.formsAndBalance.imbalanceOfAnySeat(wishes.course[wish], leavers));
  }

  /**
   * Lists in `#classes` the open classes of a wish's course other than its own, and returns how many. Of very many, it
   * takes a sample and those that the student prefers.
   */
  #listOtherClasses(wish: number): number {
    const { wishes, courses } = this.#problem;
    const { openClasses, seatOf, blocks } = this.#seating;
    const course = wishes.course[wish];
    const first = courses.firstClass[course];
    const end = openClasses.firstClosed[course];
    if (end - first <= this.#params.classesWeighed) return this.#listRun(first, end, seatOf[wish], 0);

    const firstFull = openClasses.firstFull[course];
    let count = this.#listRun(firstFull, end, seatOf[wish], this.#listRun(first, firstFull, seatOf[wish], 0));
    for (let at = wishes.firstPreference[wish]; at < wishes.firstPreference[wish + 1]; at++) {
      const klass = wishes.preferences.class[at];
      if (blocks[klass] !== 0 && klass !== seatOf[wish]) this.#classes[count++] = klass;
    }
    return count;
  }

  /** Appends classes from a run of the open ones to the `listed` ones, and returns how many there are then. */
  #listRun(start: number, end: number, except: number, listed: number): number {
    const { order } = this.#seating.openClasses;
    const most = this.#params.classesWeighed;
    let count = listed;
    for (let index = 0; index < Math.min(most, end - start); index++) {
      const klass = order[start + (end - start > most ? this.#random.below(end - start) : index)];
      if (klass !== except) this.#classes[count++] = klass;
    }
    return count;
  }
}
