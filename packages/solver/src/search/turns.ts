import { Alns } from "./alns.ts";
import type { Operators } from "./operators/index.ts";
import type { Records } from "./records.ts";
import type { Stage } from "./schedule.ts";
import type { State } from "./state/state.ts";

/** Lets the ALNS of classes, the ALNS of students and the local search take turns, each for its share of the effort. */
export class Turns {
  readonly #state: State;
  readonly #records: Records;
  readonly #classes: Alns;
  readonly #students: Alns;
  readonly #polish: Operators["polish"];
  /** The effort that is owed to each. The students get the turns that neither is owed. */
  #owedToClasses = 0;
  #owedToPolish = 0;

  constructor(state: State, records: Records, operators: Operators) {
    this.#state = state;
    this.#records = records;
    this.#classes = new Alns(state, records, operators, "classes");
    this.#students = new Alns(state, records, operators, "students");
    this.#polish = state.problem.hasForms ? operators.polish : [];
  }

  /** One iteration. */
  take(stage: Stage, temperature: number): void {
    const state = this.#state;
    const { fineScale } = state.problem;
    const before = state.effort;
    const isClassTurn = this.#owedToClasses >= 0;
    const isPolishTurn = !isClassTurn && this.#owedToPolish > 0;
    // Heat is for getting classes past each other. It would only untidy the students.
    state.temperature = isClassTurn ? temperature : Math.min(temperature, fineScale);
    state.usher.noise = Math.min(temperature, fineScale);

    if (isClassTurn) {
      this.#classes.iterate();
    } else if (isPolishTurn) {
      state.random.pick(this.#polish).apply(state);
      this.#records.note();
    } else {
      this.#students.iterate();
    }

    const effort = state.effort - before;
    const polishShare = this.#polish.length > 0 ? stage.polishShare : 0;
    this.#owedToClasses += effort * (stage.classShare - (isClassTurn ? 1 : 0));
    this.#owedToPolish += effort * (polishShare - (isPolishTurn ? 1 : 0));
  }
}
