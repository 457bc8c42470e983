#!/usr/bin/env node
import { run } from "./run.ts";

// A reader such as `head` may close the pipe early. The work goes on, since the files are still wanted.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// `process.exit` would cut off output that a pipe has not taken yet.
process.exitCode = await run(process.argv.slice(2), process);
