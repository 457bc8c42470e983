import { CommanderError } from "commander";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import { type Action, createProgram } from "./program.ts";
import type { Streams } from "./terminal.ts";

/** Runs one command line, and reports every failure on the streams rather than by throwing. */
export async function run(words: readonly string[], streams: Streams): Promise<ExitCode> {
  const action = parse(words, streams);
  if (typeof action === "number") return action;

  // Loaded only now, so that `--help` does not wait for the solver and the file formats.
  const [{ Terminal }, { explainFailure }] = await Promise.all([import("./terminal.ts"), import("./failure.ts")]);
  const terminal = new Terminal(streams, { json: words.includes("--json") });
  try {
    return await action(terminal);
  } catch (error) {
    const { exitCode, data, lines } = explainFailure(error);
    terminal.tell(lines);
    terminal.printData(data);
    return exitCode;
  }
}

/** What the words ask for, or an exit code when the help or the version has answered them. */
function parse(words: readonly string[], streams: Streams): Action | ExitCode {
  let chosen: Action | ExitCode = EXIT.done;
  const program = createProgram(streams, (action) => {
    chosen = action;
  });
  try {
    program.parse(words, { from: "user" });
    return chosen;
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return EXIT.done;
    if (error instanceof CommanderError && error.code === "commander.help") return EXIT.badInput;
    return () => Promise.reject(error);
  }
}
