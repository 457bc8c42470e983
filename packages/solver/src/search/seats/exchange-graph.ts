import { unfairnessOf } from "../../model/school.ts";
import { NONE } from "../../problem/problem.ts";
import { OWN_SEATS, SEAT_OBSTACLE, seatedAlternative, seatObstacles } from "../../state/seat-obstacles.ts";
import type { Seating } from "../../state/seating.ts";
import type { SearchState } from "../state.ts";
import { Shortlist } from "./shortlist.ts";

/** Takes an arc: its head, the wish that leaves a seat, the wish that gets one, and the gain. True ends the scan. */
export type Visit = (head: number, leaving: number, joining: number, gain: number) => boolean;

/**
 * The residual graph of a seating, with a node for each class and one for `outside`. On an arc, one student gives up a
 * seat at its tail and takes one at its head. An arc without a student lets a class grow or shrink. So a cycle keeps every
 * class within its sizes, and unless a student comes twice, gains about the sum of its arcs.
 */
export class ExchangeGraph {
  readonly outside: number;
  /** Counts the seats weighed. */
  effort = 0;

  readonly #seating: Seating;
  readonly #shortlist: Shortlist;
  readonly #classesWeighed: number;
  /** The school's weight, and a trifle that lets the fairer of two equal plans win. */
  readonly #fairness: number;
  readonly #isCoarse: boolean;
  #nextStudent = 0;

  /** @param isCoarse - Whether arcs leave forms and balance out. Then few cycles gain, and they are soon found. */
  constructor({ problem, seating, random, params }: SearchState, isCoarse: boolean) {
    this.#isCoarse = isCoarse;
    this.outside = problem.classes.count;
    this.#seating = seating;
    this.#shortlist = new Shortlist(seating, random);
    this.#classesWeighed = params.seating.classesWeighed;
    this.#fairness = problem.weights.fairness + params.cycles.tieBreak * problem.scale.tidiness;
  }

  /** Visits the arcs that leave a node. Returns whether a visit ended the scan. */
  scan(node: number, visit: Visit): boolean {
    return node === this.outside ? this.#scanOutside(visit) : this.#scanClass(node, visit);
  }

  #scanClass(klass: number, visit: Visit): boolean {
    const seating = this.#seating;
    const { wishes } = seating.problem;
    const hasRoom = seating.size[klass] < seating.capacity[klass];
    if (hasRoom && visit(this.outside, NONE, NONE, this.#resizingGain(klass, 1))) return true;
    for (let wish = seating.firstSeated[klass]; wish !== NONE; wish = seating.nextSeated[wish]) {
      if (seating.isHeld(wish)) continue;
      const student = wishes.student[wish];
      const loss = this.#pointsOf(wish, klass);
      if (visit(this.outside, wish, NONE, this.#fairnessGain(student, -wishes.isRequest[wish]) - loss)) return true;
      if (this.#scanSeats(student, wish, loss, visit)) return true;
    }
    return false;
  }

  #scanOutside(visit: Visit): boolean {
    const seating = this.#seating;
    const { students, classes } = seating.problem;
    for (let klass = 0; klass < classes.count; klass++) {
      if (seating.size[klass] <= classes.minSize[klass]) continue;
      if (visit(klass, NONE, NONE, this.#resizingGain(klass, -1))) return true;
    }
    // A scan that was ended goes on where it was.
    for (let left = students.count; left > 0; left--) {
      const student = this.#nextStudent;
      this.#nextStudent = (student + 1) % students.count;
      if (seating.seatCount[student] < students.requestCount[student] && this.#scanSeats(student, NONE, 0, visit))
        return true;
    }
    this.effort += (classes.count + students.count) >> 3;
    return false;
  }

  /** Visits the seats that a student could take, full or not, once one of theirs is `leaving` at a `loss`. */
  #scanSeats(student: number, leaving: number, loss: number, visit: Visit): boolean {
    const seating = this.#seating;
    const shortlist = this.#shortlist;
    const { students, wishes } = seating.problem;
    const busy = seating.busy[student] ^ (leaving === NONE ? 0 : seating.blocksOf(leaving));
    for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
      const seated = seatedAlternative(seating, wish);
      if (seated !== NONE && seated !== leaving) continue;
      const requests = wishes.isRequest[wish] - (leaving === NONE ? 0 : wishes.isRequest[leaving]);
      const base = this.#fairnessGain(student, requests) - loss;
      shortlist.fill(wish, this.#classesWeighed);
      this.effort += shortlist.end - shortlist.start;
      for (let at = shortlist.start; at < shortlist.end; at++) {
        const klass = shortlist.classes[at];
        if ((seating.blocks[klass] & busy) !== 0 || klass === seating.seatOf[wish]) continue;
        if ((seatObstacles(seating, wish, klass) & ~(OWN_SEATS | SEAT_OBSTACLE.full)) !== 0) continue;
        if (visit(klass, leaving, wish, base + this.#pointsOf(wish, klass))) return true;
      }
    }
    return false;
  }

  #pointsOf(wish: number, klass: number): number {
    return this.#isCoarse ? this.#seating.reward(wish, klass) : this.#seating.seatPoints(wish, klass);
  }

  #resizingGain(klass: number, sign: number): number {
    const seating = this.#seating;
    return this.#isCoarse ? 0 : -seating.problem.weights.balance * seating.imbalanceOfResizing(klass, sign);
  }

  #fairnessGain(student: number, requestsGained: number): number {
    const missed = this.#seating.missed(student);
    return this.#fairness * (unfairnessOf(missed) - unfairnessOf(missed - requestsGained));
  }
}
