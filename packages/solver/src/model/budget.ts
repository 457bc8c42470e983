/** A search ends at whichever limit it meets first. */
export interface Limits {
  seconds?: number;
  iterations?: number;
}

/** A limit on work, counted in steps and not in seconds, so that the same input always gets the same answer. */
export class Budget {
  #left: number;
  readonly #parent?: Budget;

  /** Steps spent here are spent from the parent too. */
  constructor(steps: number, parent?: Budget) {
    this.#left = steps;
    this.#parent = parent;
  }

  spend(steps: number): void {
    this.#left -= steps;
    this.#parent?.spend(steps);
  }

  get spent(): boolean {
    return this.#left <= 0 || this.#parent?.spent === true;
  }
}

/** A budget that also ends at a time on the clock of `performance.now`. */
export class TimedBudget extends Budget {
  readonly #deadline: number;

  constructor(steps: number, deadline: number) {
    super(steps);
    this.#deadline = deadline;
  }

  override get spent(): boolean {
    return super.spent || performance.now() > this.#deadline;
  }
}
