// `npm start` and `npm run local`: `blockplan submit` against the whole pipeline on this machine.
import { availableParallelism } from "node:os";
import { Writable } from "node:stream";
import { run } from "@blockplan/cli";
import { startPipeline } from "./pipeline.ts";
import { ThreadRuntime } from "./threads.ts";

const words = process.argv.slice(2);
if (words.length === 0 || words.includes("--help") || words.includes("-h")) {
  console.log(
    "Usage: npm run local -- FILE --out DIR\nIt takes the options of this command, and brings its own bucket:\n",
  );
  await run(["submit", "--help"], process);
  process.exit(words.length === 0 ? 2 : 0);
}

const runtime = new ThreadRuntime({
  onLog: (line) => line.includes('"level":"ERROR"') && console.error(line),
  onCrash: (error, stage) => console.error(`The ${stage.name} function crashed: ${String(error)}`),
});
const pipeline = await startPipeline({ runtime, solvers: availableParallelism() });

// Nothing of the user's own AWS set-up may lead `submit` anywhere but to the emulator.
for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
Object.assign(process.env, pipeline.environment);

// The summary is held back, so that the output ends with where the report is on this machine.
const summary: Buffer[] = [];
const stdout = new Writable({
  write(chunk, _encoding, done) {
    summary.push(chunk);
    done();
  },
});

try {
  const submission = run(["submit", ...words, "--bucket", pipeline.bucket], { stdout, stderr: process.stderr });
  process.exitCode = await pipeline.serve(submission);
  const mailStream = words.includes("--json") ? process.stderr : process.stdout;
  for (const { subject, email } of await pipeline.takeMail()) {
    mailStream.write(`The notification, whose links would lead to the bucket on AWS:\n\n`);
    mailStream.write(`${`Subject: ${subject}\n\n${email}`.replace(/^(?=.)/gm, "  ")}\n\n`);
  }
  process.stdout.write(Buffer.concat(summary));
} finally {
  await pipeline.stop();
}
