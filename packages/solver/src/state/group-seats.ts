import { offsets } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";
import type { SeatGroup } from "../problem/seat-rules.ts";

/** Where the members of each `SeatGroup` sit. The n-th classes of its courses count as one. */
export class GroupSeats {
  readonly #problem: Problem;
  /** By group: how many of it have a seat. */
  readonly #seated: Int32Array;
  /** By group and n: how many of it sit in an n-th class. */
  readonly #counts: Uint16Array;
  readonly #offset: Int32Array;
  /** By class: its n. */
  readonly #position: Int32Array;

  constructor(problem: Problem) {
    const { groups } = problem.seatRules;
    const { firstClass } = problem.courses;
    const classCount = (course: number): number => firstClass[course + 1] - firstClass[course];
    this.#problem = problem;
    this.#seated = new Int32Array(groups.length);
    this.#offset = offsets(groups.length, (index) => Math.max(...groups[index].courses.map(classCount)));
    this.#counts = new Uint16Array(this.#offset[groups.length]);
    this.#position = problem.classes.course.map((course, klass) => klass - firstClass[course]);
  }

  /** A wish joins (1) or leaves (-1) a class. */
  count(wish: number, klass: number, sign: number): void {
    for (const { index } of this.#problem.seatRules.groupsOf[wish]) {
      this.#seated[index] += sign;
      this.#counts[this.#offset[index] + this.#position[klass]] += sign;
    }
  }

  inside({ index }: SeatGroup, klass: number): number {
    return this.#counts[this.#offset[index] + this.#position[klass]];
  }

  /** How many sit in the course's other classes. */
  outside(group: SeatGroup, klass: number): number {
    return this.#seated[group.index] - this.inside(group, klass);
  }
}
