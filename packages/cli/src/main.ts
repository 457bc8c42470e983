#!/usr/bin/env node
import { EXIT } from "./exit-codes.ts";
import { run } from "./run.ts";

// The work goes on when its output cannot be delivered, since the files are still wanted.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return; // A reader such as `head` has seen enough.
  process.stderr.write(`error: The output is incomplete: ${error.message}\n`);
  process.exitCode = EXIT.fault;
});

const exitCode = await run(process.argv.slice(2), process);
// `process.exit` would cut off output that a pipe has not taken yet.
process.exitCode ??= exitCode;
