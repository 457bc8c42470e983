import { TOLERANCE } from "./problem/scale.ts";
import { evictOverfill } from "./seats/sizes.ts";
import { Snapshot } from "./state/snapshot.ts";
import type { State } from "./state/state.ts";

/** The best plans that a search has passed through. */
export class Records {
  /** The best valid plan: the result. */
  readonly best: Snapshot;
  /** The plan with the best objective in this stage, which may have overfull classes. */
  readonly leader: Snapshot;
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
    this.best = new Snapshot(state.problem);
    this.leader = new Snapshot(state.problem);
  }

  /** Looks at the committed plan, and says whether it is the new leader. */
  note(): boolean {
    const { objective } = this.#state.seating;
    this.#noteIfValid();
    if (objective <= this.leader.objective + TOLERANCE) return false;
    this.leader.take(this.#state);
    return true;
  }

  /** Looks at what the committed plan would be with its overfill turned away, and leaves it as it is. */
  noteWithoutOverfill(): void {
    if (this.#state.seating.objective <= this.best.objective) return;
    evictOverfill(this.#state);
    this.#noteIfValid();
    this.#state.undo();
  }

  #noteIfValid(): void {
    const { seating } = this.#state;
    if (seating.isValid && seating.objective > this.best.objective + TOLERANCE) this.best.take(this.#state);
  }
}
