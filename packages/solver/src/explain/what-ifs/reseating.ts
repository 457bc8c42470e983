import { Budget } from "../../model/budget.ts";
import { NONE } from "../../problem/problem.ts";
import { mayLeave, seatObstacles } from "../../state/seat-obstacles.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { unmetOf, waitingFor } from "../seats.ts";
import { grant } from "./chains.ts";

const STEPS_PER_REQUEST = 1_500;
/** A change frees few seats, so there is no use in trying every one of thousands who want them. */
const MOST_REQUESTS_TRIED = 120;

/** Adapts a plan to a change, and takes care to claim for the change nothing that could be had without it. */
export class Reseating {
  /** Once it is spent, nothing more is granted, and what was worked out meanwhile must not be used. */
  budget = new Budget(Infinity);
  readonly #plan: WorkingPlan;
  readonly #withinReach = new Map<number, boolean>();

  constructor(plan: WorkingPlan) {
    this.#plan = plan;
  }

  /** The same for another plan of the same students, within this budget. */
  of(plan: WorkingPlan): Reseating {
    const other = new Reseating(plan);
    other.budget = this.budget;
    return other;
  }

  /** The unmet requests that more room in a course could serve: those for it, and those of its students. */
  wishesAround(course: number): number[] {
    const plan = this.#plan;
    const { wishes, courses } = plan.problem;
    const around = waitingFor(plan, course);
    for (const member of courses.wishes[course]) {
      if (around.length >= MOST_REQUESTS_TRIED) break;
      if (plan.seating.seatOf[member] !== NONE) around.push(...unmetOf(plan, wishes.student[member]));
    }
    return this.outOfReach(around.slice(0, MOST_REQUESTS_TRIED));
  }

  /** Leaves out the wishes that a chain can grant as things are. Call it before the plan is changed. */
  outOfReach(wishes: readonly number[]): number[] {
    return wishes.filter((wish) => {
      const isWithinReach = this.#withinReach.get(wish) ?? this.#plan.explore(() => this.grantAll([wish]) > 0);
      this.#withinReach.set(wish, isWithinReach);
      return !isWithinReach;
    });
  }

  /** Grants what it can, in order, and returns how many. `until` ends it early. */
  grantAll(wishes: readonly number[], until: () => boolean = () => false): number {
    let granted = 0;
    for (const wish of wishes) {
      if (until() || this.budget.spent) break;
      if (this.#plan.seating.seatOf[wish] !== NONE) continue;
      if (grant(this.#plan, wish, new Budget(STEPS_PER_REQUEST, this.budget))) granted++;
    }
    return granted;
  }

  /** Moves students over from the course's other classes, for as long as it pays and then up to the minimum size. */
  evenOut(klass: number): void {
    const { seating, problem } = this.#plan;
    const { classes, courses, scale } = problem;
    for (const mustGrow of [false, true]) {
      for (const wish of courses.wishes[classes.course[klass]]) {
        const from = seating.seatOf[wish];
        if (mustGrow && seating.size[klass] >= classes.minSize[klass]) return;
        if (from === NONE || from === klass || !mayLeave(seating, wish) || seatObstacles(seating, wish, klass) !== 0)
          continue;
        this.#plan.attempt(() => {
          const before = seating.score;
          seating.unseat(wish);
          seating.seat(wish, klass);
          return mustGrow || seating.score > before + scale.tolerance;
        });
      }
    }
  }
}
