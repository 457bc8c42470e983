// One execution environment: loads a handler, and runs it for each event that it is sent.
import { enableCompileCache, flushCompileCache } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { Handler } from "@blockplan/functions/aws/consume.ts";
import type { SQSBatchResponse, SQSEvent } from "aws-lambda";

export interface ThreadRequest {
  event: SQSEvent;
  deadline: number;
}

/** With what Lambda reports after an invocation. */
export interface ThreadReply {
  response: SQSBatchResponse;
  seconds: number;
  /** The thread's heap and buffers as the invocation ended. */
  memoryBytes: number;
}

// Every thread loads the same modules, and loading them is most of a short local run.
enableCompileCache();
const { handler }: { handler: Handler } = await import(workerData);
flushCompileCache();

parentPort?.on("message", async ({ event, deadline }: ThreadRequest) => {
  const start = performance.now();
  const response = await handler(event, { getRemainingTimeInMillis: () => deadline - Date.now() });
  const { heapTotal, external } = process.memoryUsage();
  const seconds = (performance.now() - start) / 1000;
  parentPort?.postMessage({ response, seconds, memoryBytes: heapTotal + external } satisfies ThreadReply);
});
