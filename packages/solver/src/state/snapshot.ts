import { groupBy } from "../model/collections.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import type { WorkingPlan } from "./working-plan.ts";

/** A plan put aside. Taking one is three array copies. Until then it holds the empty plan. */
export class Snapshot {
  objective = -Infinity;
  /** The objective before forms and balance. */
  coarseObjective = -Infinity;
  unfairness = 0;
  openClasses = 0;
  /** By class. */
  readonly blocks: Int32Array;
  /** By wish. */
  readonly seatOf: Int32Array;
  /** By post. */
  readonly teacherOf: Int32Array;
  readonly #problem: Problem;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.blocks = new Int32Array(problem.classes.count);
    this.seatOf = new Int32Array(problem.wishes.count).fill(NONE);
    this.teacherOf = new Int32Array(problem.staff.posts.count).fill(NONE);
  }

  get isTaken(): boolean {
    return this.objective > -Infinity;
  }

  take({ seating, placement }: WorkingPlan): void {
    this.objective = seating.objective;
    this.coarseObjective = seating.objective + seating.untidiness;
    this.unfairness = seating.unfairness;
    this.openClasses = placement.openClasses;
    this.blocks.set(seating.blocks);
    this.seatOf.set(seating.seatOf);
    this.teacherOf.set(placement.staffing.duties.teacherOf);
  }

  /** Makes this the working plan, and commits it. */
  restore(plan: WorkingPlan): void {
    const { problem, placement, seating } = plan;
    for (let wish = 0; wish < problem.wishes.count; wish++) seating.unseat(wish);
    for (let klass = 0; klass < problem.classes.count; klass++) {
      placement.setBlocks(problem.units.ofClass[klass], this.blocks[klass]);
      seating.place(klass, this.blocks[klass]);
    }
    for (let wish = 0; wish < problem.wishes.count; wish++) {
      if (this.seatOf[wish] !== NONE) seating.seat(wish, this.seatOf[wish]);
    }
    const { duties } = placement.staffing;
    for (const post of this.teacherOf.keys()) duties.assign(post, NONE);
    for (const [post, teacher] of this.teacherOf.entries())
      duties.assign(post, teacher, this.blocks[problem.staff.posts.class[post]]);
    plan.commit();
  }

  /** Among classes of one kind, makes the first ones the open ones, in block order: "Drama-1", not a lone "Drama-3". */
  renumber(): void {
    const { units, classes, staff } = this.#problem;
    const byKind = groupBy(classes.course.keys(), (klass) => [units.kind[units.ofClass[klass]]]);
    const blocks = this.blocks.slice();
    const teacherOf = this.teacherOf.slice();
    const postsOf = groupBy(teacherOf.keys(), (post) => [staff.posts.class[post]]);
    const renamed = Int32Array.from(classes.course.keys());
    const rank = (klass: number): number => blocks[klass] || Number.MAX_SAFE_INTEGER;
    for (const alike of byKind.values()) {
      for (const [place, klass] of alike.toSorted((a, b) => rank(a) - rank(b)).entries()) {
        renamed[klass] = alike[place];
        this.blocks[alike[place]] = blocks[klass];
        const theirs = postsOf.get(klass) ?? [];
        for (const [index, post] of postsOf.get(alike[place])?.entries() ?? [])
          this.teacherOf[post] = teacherOf[theirs[index]];
      }
    }
    this.seatOf.set(this.seatOf.map((klass) => (klass === NONE ? NONE : renamed[klass])));
  }
}
