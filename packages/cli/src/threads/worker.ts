import { type MessagePort, parentPort } from "node:worker_threads";
import { type Part, type Progress, type Run, type RunOptions, runPart } from "@blockplan/solver";

export interface Job {
  part: Part;
  limits: Pick<RunOptions, "seconds" | "iterations" | "seed">;
  /** When it was sent, by `Date.now`. The time that a thread takes to load and to receive it counts. */
  sent: number;
}

export type ToWorker = Job | "stop";
export type FromWorker = { progress: Progress } | { run: Run };

/** The search reports every few milliseconds, which is more than a progress bar can show. */
const REPORT_MILLISECONDS = 100;

const port = parentPort as MessagePort;
const send = (message: FromWorker): void => port.postMessage(message);
// A stop holds for later jobs too: they return their first plan at once.
const stopping = new AbortController();
let lastReport = 0;

function onProgress(progress: Progress): void {
  if (performance.now() - lastReport < REPORT_MILLISECONDS) return;
  lastReport = performance.now();
  send({ progress });
}

function run({ part, limits, sent }: Job): Promise<Run> {
  const waited = Math.max(0, Date.now() - sent) / 1000 / part.share;
  const seconds = limits.seconds && Math.max(limits.seconds / 2, limits.seconds - waited);
  return runPart(part, { ...limits, seconds, signal: stopping.signal, onProgress });
}

port.on("message", async (message: ToWorker) => {
  if (message === "stop") stopping.abort();
  else send({ run: await run(message) });
});
