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
   * Whether balance decides only where a student sits, and not whether. Among many classes of one size, any seat can
   * cost more in imbalance than its request is worth, although that is gone once every class has grown by one.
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
  readonly #params: SearchParams;
  readonly #random: Random;
  readonly #assignment: Assignment;
  readonly #wishOfRow = new Int32Array(MAX_ROWS);
  /** The classes that a wish weighs stand in `#classes` from `#start` to before `#end`. Its own may be among them. */
  #classes: Int32Array;
  #start = 0;
  #end = 0;
  readonly #sample: Int32Array;

  constructor(seating: Seating, params: SearchParams, random: Random) {
    const { problem } = seating;
    this.#problem = problem;
    this.#seating = seating;
    this.#params = params;
    this.#random = random;
    this.#assignment = new Assignment(problem.blockCount, 2 * problem.classes.count);
    this.#sample = new Int32Array(2 * problem.classes.count);
    this.#classes = this.#sample;
    this.disturbed = new IndexSet(problem.courses.count);
  }

  /** Seats a student anew. In haste they weigh only a few classes, and join no waiting list. */
  reseat(student: number, isInHaste = false): void {
    if (this.#weigh(student, isInHaste) <= 0) return;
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
    this.#listClasses(wish, this.#params.seating.classesWeighed);
    for (let at = this.#start; at < this.#end; at++) {
      const klass = this.#classes[at];
      if ((seatObstacles(seating, wish, klass) & (FIRM_OBSTACLES | SEAT_OBSTACLE.clash)) !== 0) continue;
      const worth = seating.worth(wish, klass, this.#params.seating.waitingShare);
      second = Math.max(second, Math.min(best, worth));
      best = Math.max(best, worth);
      this.effort++;
    }
    return best - secondShare * second;
  }

  /** Fills the assignment with the student's options, and returns what its best choice gains over their present seats. */
  #weigh(student: number, isInHaste: boolean): number {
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
    const ruledOut = FIRM_OBSTACLES | (this.mayOverfill && !isInHaste ? 0 : SEAT_OBSTACLE.full);
    const { classesWeighed } = isInHaste ? this.#params.haste : this.#params.seating;
    assignment.clear();
    for (let wish = firstWish; wish < endWish; wish++) {
      if (seating.isLocked(wish)) continue;
      const own = seating.seatOf[wish];
      this.#listClasses(wish, classesWeighed);
      const bonus = this.isOptimistic && this.#end - this.#start > 1 ? this.#unavoidableImbalance(wish) : 0;
      if (own !== NONE) present += this.#offer(wish, own, bonus);
      for (let at = this.#start; at < this.#end; at++) {
        const klass = this.#classes[at];
        if (klass === own || (seating.blocks[klass] & lockedBlocks) !== 0) continue;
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
    let worth = seating.worth(wish, klass, this.#params.seating.waitingShare) + this.noise * this.#random.next();
    if (bonus > 0 && seating.hasRoomFor(wish, klass)) worth += bonus;
    if (worth > 0) this.#assignment.offer(klass, seating.blocks[klass], worth);
    this.effort++;
    return worth;
  }

  /** The points that a wish loses to imbalance in the best of its own and the listed classes that it could join. */
  #unavoidableImbalance(wish: number): number {
    const { wishes, weights } = this.#problem;
    const seating = this.#seating;
    const own = seating.seatOf[wish];
    const most = weights.balance * (seating.openClasses.countOf(wishes.course[wish]) - 1);
    if (most < this.#params.seating.harmlessImbalance * wishes.weight[wish]) return 0;
    let least = own !== NONE && seating.hasRoomFor(wish, own) ? seating.imbalanceOfJoining(wish, own) : Infinity;
    for (let at = this.#start; at < this.#end; at++) {
      const klass = this.#classes[at];
      if ((seatObstacles(seating, wish, klass) & ~OWN_SEATS) !== 0) continue;
      least = Math.min(least, seating.imbalanceOfJoining(wish, klass));
    }
    return least === Infinity ? 0 : weights.balance * least;
  }

  /** Lists the open classes of a wish's course, or a sample if there are more than `most`. */
  #listClasses(wish: number, most: number): void {
    const { order, firstClosed } = this.#seating.openClasses;
    const course = this.#problem.wishes.course[wish];
    this.#classes = order;
    this.#start = this.#problem.courses.firstClass[course];
    this.#end = firstClosed[course];
    if (this.#end - this.#start > most) this.#listSample(wish, most);
  }

  /** Lists so many classes with room, fewer full ones, and those that the student prefers. */
  #listSample(wish: number, most: number): void {
    const { wishes, courses } = this.#problem;
    const { openClasses, blocks } = this.#seating;
    const course = wishes.course[wish];
    this.#classes = this.#sample;
    this.#start = 0;
    this.#end = 0;
    this.#draw(courses.firstClass[course], openClasses.firstFull[course], most);
    this.#draw(openClasses.firstFull[course], openClasses.firstClosed[course], Math.max(most / 4, most - this.#end));
    for (let at = wishes.firstPreference[wish]; at < wishes.firstPreference[wish + 1]; at++) {
      if (blocks[wishes.preferences.class[at]] !== 0) this.#sample[this.#end++] = wishes.preferences.class[at];
    }
  }

  /** Adds to the sample at most so many of a run of the open classes. */
  #draw(start: number, end: number, most: number): void {
    const { order } = this.#seating.openClasses;
    const length = end - start;
    for (let index = 0; index < Math.min(most, length); index++) {
      this.#sample[this.#end++] = order[start + (length > most ? this.#random.below(length) : index)];
    }
  }
}
