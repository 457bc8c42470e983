import type { Mask } from "../../model/masks.ts";
import { type OrderedPair, outOfOrder, partnerIn } from "../../problem/order.ts";
import { NONE } from "../../problem/problem.ts";
import type { Seating } from "../../state/seating.ts";
import type { Assignment } from "./assignment.ts";

/** After so many assignments for one student, each pair is parted in one way only. */
const MOST_ASSIGNMENTS = 40;

/**
 * Keeps a student's courses in their order (R18), which an assignment knows nothing of. Where its choice has a pair out
 * of order, the year is cut in two at each term in turn, and the assignment is made again with one part for each wish.
 * A cut at either end of the year drops one of them.
 */
export class CourseOrder {
  /** By wish: the blocks that the assignment must not offer it. */
  readonly forbidden: Int32Array;

  readonly #seating: Seating;
  readonly #assignment: Assignment;
  /** For each cut, the blocks before it. Those that drop a wish come last. */
  readonly #cuts: Mask[];
  #assignmentsLeft = 0;

  constructor(seating: Seating, assignment: Assignment) {
    const { wishes, order } = seating.problem;
    this.forbidden = new Int32Array(wishes.count);
    this.#seating = seating;
    this.#assignment = assignment;
    this.#cuts = [...order.terms.map((_, last) => order.terms.slice(0, last + 1).reduce((all, term) => all | term)), 0];
  }

  /**
   * Leaves the best choice that keeps some pairs in order in the assignment, and returns its gain.
   *
   * @param keepsSeat - Whether a wish stays where it is, outside the assignment.
   * @param assign - Makes the assignment anew, and returns its gain.
   */
  choose(pairs: readonly OrderedPair[], keepsSeat: (wish: number) => boolean, assign: () => number): number {
    const seating = this.#seating;
    for (const pair of pairs) {
      for (const kept of [pair.first, pair.second].filter(keepsSeat)) {
        const wish = partnerIn(pair, kept);
        this.forbidden[wish] |= outOfOrder(seating.problem.order, wish === pair.first, seating.blocksOf(kept));
      }
    }
    this.#assignmentsLeft = MOST_ASSIGNMENTS;
    const gain = this.#branch(pairs, assign);
    for (const { first, second } of pairs) this.forbidden[first] = this.forbidden[second] = 0;
    return gain;
  }

  #branch(pairs: readonly OrderedPair[], assign: () => number): number {
    const { forbidden } = this;
    const { order } = this.#seating.problem;
    const ceiling = assign();
    this.#assignmentsLeft--;
    const broken = pairs.find(
      (pair) => (this.#chosen(pair.first) & outOfOrder(order, true, this.#chosen(pair.second))) !== 0,
    );
    if (!broken) return ceiling;

    const { choice } = this.#assignment;
    const { first, second } = broken;
    const before = [forbidden[first], forbidden[second]];
    let best = { gain: -Infinity, choice };
    for (const early of this.#cuts) {
      forbidden[first] = before[0] | ~early;
      forbidden[second] = before[1] | early;
      const gain = this.#branch(pairs, assign);
      if (gain > best.gain) best = { gain, choice: choice.slice(0, this.#assignment.rowCount) };
      if (gain >= ceiling || this.#assignmentsLeft <= 0) break;
    }
    [forbidden[first], forbidden[second]] = before;
    choice.set(best.choice);
    return best.gain;
  }

  /** The blocks that the assignment has chosen for a wish; 0 if none. */
  #chosen(wish: number): Mask {
    const { classes, wishes } = this.#seating.problem;
    const { choice, rowCount } = this.#assignment;
    for (let row = 0; row < rowCount; row++) {
      if (choice[row] !== NONE && classes.course[choice[row]] === wishes.course[wish])
        return this.#seating.blocks[choice[row]];
    }
    return 0;
  }
}
