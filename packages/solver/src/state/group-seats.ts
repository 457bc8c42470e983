import { offsets } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";
import type { SeatGroup } from "../problem/seat-rules.ts";

/** Where the members of each `SeatGroup` sit. */
export class GroupSeats {
  readonly #problem: Problem;
  /** By group: how many of it have a seat. */
  readonly #seated: Int32Array;
  /** By group and class of its course: how many of it sit there. */
  readonly #counts: Uint16Array;
  /** By group: what to add to a class to get its place in the counts. */
  readonly #offset: Int32Array;

  constructor(problem: Problem) {
    const { groups } = problem.seatRules;
    const { firstClass } = problem.courses;
    const starts = offsets(
      groups.length,
      (index) => firstClass[groups[index].course + 1] - firstClass[groups[index].course],
    );
    this.#problem = problem;
    this.#seated = new Int32Array(groups.length);
    this.#counts = new Uint16Array(starts[groups.length]);
    this.#offset = Int32Array.from(groups, ({ index, course }) => starts[index] - firstClass[course]);
  }

  /** A wish joins (1) or leaves (-1) a class. */
  count(wish: number, klass: number, sign: number): void {
    for (const { index } of this.#problem.seatRules.groupsOf[wish]) {
      this.#seated[index] += sign;
      this.#counts[this.#offset[index] + klass] += sign;
    }
  }

  inside({ index }: SeatGroup, klass: number): number {
    return this.#counts[this.#offset[index] + klass];
  }

  /** How many sit in the course's other classes. */
  outside(group: SeatGroup, klass: number): number {
    return this.#seated[group.index] - this.inside(group, klass);
  }
}
