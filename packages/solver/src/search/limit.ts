/** With both limits, the clock steers the run only after this share of its time. Until then the run is repeatable. */
const GRACE = 0.2;
/** About what one core does in a second, in the units of `State.effort`. */
const EFFORT_PER_SECOND = 8_000_000;
/** What an iteration is taken to cost until some have been made. */
const USUAL_EFFORT = 400;

/** A run's limits on time and iterations, and how much of them is used. */
export class Limit {
  iterations = 0;
  seconds = 0;
  /** From 0 to 1 or a little more, by whichever limit is nearer. */
  fraction = 0;

  readonly #began = performance.now();
  readonly #maxSeconds: number;
  readonly #maxIterations: number;
  readonly #grace: number;

  constructor({ seconds, iterations }: { seconds?: number; iterations?: number }) {
    if (seconds === undefined && iterations === undefined) throw new RangeError("A search needs a limit.");
    this.#maxSeconds = seconds ?? Infinity;
    this.#maxIterations = iterations ?? Infinity;
    this.#grace = iterations === undefined ? 0 : GRACE;
  }

  /**
   * About how many iterations the whole run will make, given the effort of those so far. The clock would say far too few,
   * since the first ones run before the engine has compiled them.
   */
  expectedIterations(effort: number): number {
    const each = (USUAL_EFFORT + effort) / (1 + this.iterations);
    return Math.min(this.#maxIterations, (this.#maxSeconds * EFFORT_PER_SECOND) / each);
  }

  /** Counts iterations, and reads the clock. */
  spend(iterations: number): void {
    this.iterations += iterations;
    this.seconds = (performance.now() - this.#began) / 1000;
    const byClock = (shareOf(this.seconds, this.#maxSeconds) - this.#grace) / (1 - this.#grace);
    this.fraction = Math.max(byClock, shareOf(this.iterations, this.#maxIterations));
  }
}

function shareOf(used: number, limit: number): number {
  return limit > 0 ? used / limit : 1;
}
