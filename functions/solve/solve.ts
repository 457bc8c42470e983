import { type Run, runPart, splitTask } from "@blockplan/solver";
import { json } from "../aws/bucket.ts";
import type { Invocation } from "../aws/consume.ts";
import { UnknownMessageError } from "../aws/errors.ts";
import { loadInput } from "../job/inputs.ts";
import type { Message, RunMessage } from "../job/messages.ts";
import { jobSchema, workKeys } from "../job/records.ts";

/** Kept back from the search, for storing the run and reporting it. */
const STORING_SECONDS = 15;

/** Makes one run of one part, stores its best plan, and tells the aggregator. */
export async function solve(message: Message, invocation: Invocation): Promise<void> {
  if (message.kind !== "run") throw new UnknownMessageError();
  const { bucket, queues } = invocation;
  const key = workKeys.run(message);
  if (!(await bucket.exists(key))) await bucket.create(key, json(await search(message, invocation)));
  await queues.aggregate.send([{ kind: "ended", jobId: message.jobId, school: message.school }]);
}

async function search({ jobId, school, part, run }: RunMessage, invocation: Invocation): Promise<Run> {
  const { bucket, queues, secondsLeft } = invocation;
  const entry = (await bucket.load(workKeys.job(jobId), jobSchema)).schools[school];
  if (entry?.kind !== "solvable") throw new UnknownMessageError();
  const { task } = await loadInput(bucket, jobId, entry);
  if (school === 0 && part === 0 && run === 0) await queues.aggregate.send([{ kind: "started", jobId, school }]);

  // A shorter limit lets the search cool down in time. The signal covers whatever overruns that limit.
  const available = Math.max(secondsLeft() - STORING_SECONDS, secondsLeft() / 2, 0.001);
  return runPart(splitTask(task)[part], {
    seed: entry.seed + run,
    seconds: Math.min(entry.seconds, available),
    iterations: entry.iterations,
    signal: AbortSignal.timeout(Math.floor(available * 1000)),
  });
}
