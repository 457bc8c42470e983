import { InfeasibleError, InputError } from "@blockplan/solver";
import { CommanderError } from "commander";
import { EXIT, type ExitCode } from "./exit-codes.ts";
import { indent } from "./terminal.ts";

/** How a command, or its work on one school, ended: for the shell, for programs and for people. */
export interface Outcome {
  exitCode: ExitCode;
  data: object;
  lines: string[];
}

/** Flags that are each valid, but do not go together or do not suit the file. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Ctrl-C came before there was a result to write. */
export class InterruptedError extends Error {
  override readonly name = "InterruptedError";
}

/** S3 or the deployed pipeline did not deliver. A stack trace from this machine would explain nothing. */
export class CloudError extends Error {
  override readonly name = "CloudError";
}

/** Turns anything thrown into an exit code and a report. Only a fault of our own shows a stack trace. */
export function explainFailure(error: unknown): Outcome {
  if (error instanceof InputError) {
    const problems = error.problems.map(({ place, message }) => ({ place, message }));
    const lines = problems.map(({ place, message }) => `error: ${place}: ${message}`);
    return failure(EXIT.badInput, { kind: "input", message: error.message, problems }, lines);
  }
  if (error instanceof UsageError || error instanceof CommanderError) {
    const message = error.message.replace(/^error: /, "").replace("\n(", " (");
    const lines = [`error: ${message}`, "Add --help to see what the command takes."];
    return failure(EXIT.badInput, { kind: "usage", message }, lines);
  }
  if (error instanceof InfeasibleError) {
    const { message, conflict } = error;
    return failure(EXIT.rulesBroken, { kind: "infeasible", message, conflict }, [`error: ${message}`]);
  }
  if (error instanceof InterruptedError) {
    return failure(EXIT.interrupted, { kind: "interrupted", message: error.message }, [error.message]);
  }
  if (error instanceof CloudError) {
    return failure(EXIT.fault, { kind: "cloud", message: error.message }, [`error: ${error.message}`]);
  }
  const { message, stack = message } = error instanceof Error ? error : new Error(String(error));
  const lines = [
    "error: blockplan met a fault of its own. Please report it with these lines:",
    ...indent(stack.split("\n")),
  ];
  return failure(EXIT.fault, { kind: "fault", message }, lines);
}

function failure(exitCode: ExitCode, error: object, lines: string[]): Outcome {
  return { exitCode, data: { error }, lines };
}
