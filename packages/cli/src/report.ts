import { combineExitCodes, EXIT, type ExitCode } from "./exit-codes.ts";
import { explainFailure, type Outcome } from "./failure.ts";
import { indent, type Terminal } from "./terminal.ts";

/** Prints each school's outcome as it comes, and at the end one JSON document for them all. */
export class SchoolsReport {
  readonly #terminal: Terminal;
  readonly #several: boolean;
  readonly #results: object[] = [];
  readonly #exitCodes: ExitCode[] = [];

  constructor(terminal: Terminal, several: boolean) {
    this.#terminal = terminal;
    this.#several = several;
  }

  /** A failure of the work is reported and not thrown, so that it does not stop the other schools. */
  async add(name: string, work: () => Promise<Outcome>): Promise<void> {
    let outcome: Outcome;
    try {
      outcome = await work();
      this.#terminal.print([name, ...indent(outcome.lines)]);
    } catch (error) {
      outcome = explainFailure(error);
      this.#terminal.tell(this.#several ? [name, ...indent(outcome.lines)] : outcome.lines);
    }
    this.#results.push({ name, ...outcome.data });
    this.#exitCodes.push(outcome.exitCode);
  }

  finish(): ExitCode {
    const failed = this.#exitCodes.filter((code) => code !== EXIT.done).length;
    if (this.#several && failed > 0)
      this.#terminal.tell([`Needing attention: ${failed} of ${this.#results.length} schools.`]);
    this.#terminal.printData(this.#several ? { schools: this.#results } : this.#results[0]);
    return combineExitCodes(this.#exitCodes);
  }
}
