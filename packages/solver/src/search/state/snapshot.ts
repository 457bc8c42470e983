import { NONE, type Problem } from "../problem/problem.ts";
import type { State } from "./state.ts";

/** A plan put aside. Taking one is two array copies, and happens only at a new best. */
export class Snapshot {
  objective = -Infinity;
  /** The objective before forms and imbalance. */
  coarseObjective = -Infinity;
  openClasses = 0;
  /** By class. */
  readonly blocks: Int32Array;
  /** By wish. */
  readonly seatOf: Int32Array;

  constructor(problem: Problem) {
    this.blocks = new Int32Array(problem.classes.count);
    this.seatOf = new Int32Array(problem.wishes.count).fill(NONE);
  }

  get isEmpty(): boolean {
    return this.objective === -Infinity;
  }

  take({ seating, layout }: State): void {
    this.objective = seating.objective;
    this.coarseObjective = seating.objective + seating.untidiness;
    this.openClasses = layout.openClasses;
    this.blocks.set(seating.blocks);
    this.seatOf.set(seating.seatOf);
  }

  /** Makes this the state's plan, and commits it. */
  restore(state: State): void {
    const { problem, layout, seating } = state;
    for (let wish = 0; wish < problem.wishes.count; wish++) seating.unseat(wish);
    this.blocks.forEach((blocks, klass) => {
      layout.place(problem.units.ofClass[klass], blocks);
      seating.place(klass, blocks);
    });
    this.seatOf.forEach((klass, wish) => {
      if (klass !== NONE) seating.seat(wish, klass);
    });
    state.commit();
  }
}
