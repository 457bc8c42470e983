import { type MessagePort, parentPort } from "node:worker_threads";
import { type Part, type Progress, type Run, type RunOptions, runPart } from "@blockplan/solver";

export interface Job {
  part: Part;
  limits: Pick<RunOptions, "seconds" | "iterations" | "seed">;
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

port.on("message", async (message: ToWorker) => {
  if (message === "stop") stopping.abort();
  else send({ run: await runPart(message.part, { ...message.limits, signal: stopping.signal, onProgress }) });
});
