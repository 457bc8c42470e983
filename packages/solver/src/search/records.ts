import { construct } from "./construct.ts";
import { TOLERANCE } from "./problem/scale.ts";
import { evictOverfill } from "./seats/sizes.ts";
import { Snapshot } from "./state/snapshot.ts";
import type { State } from "./state/state.ts";

/** Between two trial evictions lies at least this much effort for each wish, so that they cost next to nothing. */
const EVICTION_INTERVAL = 20;

/** The best plans that a search has passed through. */
export class Records {
  /** The best valid plan: the result. */
  readonly best: Snapshot;
  /** The plan with the best objective, which may have overfull classes. */
  readonly leader: Snapshot;
  /**
   * The share of forms and imbalance that is overlooked in choosing the leader. A hot plan is always untidy, and must
   * not lose to a polished one with a request fewer.
   */
  leniency = 0;
  readonly #state: State;
  #nextEviction = 0;

  constructor(state: State) {
    this.#state = state;
    this.best = new Snapshot(state.problem);
    this.leader = new Snapshot(state.problem);
  }

  /** The best valid plan's score in the school's own points, if there is one. */
  get score(): number | null {
    return this.best.isEmpty ? null : this.best.objective * this.#state.problem.pointValue;
  }

  /** Looks at the committed plan, and says whether it is the new leader. */
  note(): boolean {
    const state = this.#state;
    this.#noteIfValid();
    const { objective, coarseObjective } = this.leader;
    const excused = this.leniency * (state.seating.untidiness - (coarseObjective - objective));
    if (state.seating.objective + excused <= objective + TOLERANCE) return false;
    this.leader.take(state);
    if (state.effort >= this.#nextEviction) {
      this.#nextEviction = state.effort + EVICTION_INTERVAL * state.problem.wishes.count;
      evictOverfill(state);
      this.#noteIfValid();
      state.undo();
    }
    return true;
  }

  /** Goes back to the leader, or if overfill is no longer allowed, to the best plan without any. */
  resume(allowsOverfill: boolean): void {
    const state = this.#state;
    state.allowsOverfill = allowsOverfill;
    this.leader.restore(state);
    if (allowsOverfill) return;
    evictOverfill(state);
    state.commit();
    this.#noteIfValid();
    if (!this.best.isEmpty) this.best.restore(state);
    this.leader.take(state);
  }

  /** Builds a new plan from nothing, and forgets the leader for it. The best plan is kept. */
  restart(): void {
    this.rebuild();
    this.leader.take(this.#state);
  }

  /** Builds a new plan from nothing, to compete with the leader. */
  rebuild(): void {
    const state = this.#state;
    state.allowsOverfill = true;
    new Snapshot(state.problem).restore(state);
    construct(state, "all");
    this.#noteIfValid();
  }

  #noteIfValid(): void {
    const { seating } = this.#state;
    if (seating.isValid && seating.objective > this.best.objective + TOLERANCE) this.best.take(this.#state);
  }
}
