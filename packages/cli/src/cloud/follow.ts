import { setTimeout } from "node:timers/promises";
import { hasEnded, type ResultKeys, receiptSchema, type Status, statusSchema } from "@blockplan/formats";
import { CloudError } from "../failure.ts";
import type { Bucket } from "./bucket.ts";

export interface Submission {
  key: string;
  ticket: string;
  /** Without versions, a newer upload can replace this one before the pipeline has read it. */
  versioned: boolean;
  results: ResultKeys;
}

const FIRST_PAUSE_MILLISECONDS = 100;
const LONGEST_PAUSE_MILLISECONDS = 2000;
/** The pipeline may have read the upload just before it was replaced, so its receipt gets a little longer. */
const LOOKS_AFTER_REPLACEMENT = 8;

/** Follows this upload's own job to its end, whatever is uploaded to the same key meanwhile. */
export async function followJob(
  bucket: Bucket,
  submission: Submission,
  { seconds, onStatus }: { seconds: number; onStatus: (status: Status) => void },
): Promise<Status> {
  const { key, ticket, versioned, results } = submission;
  const pause = pacer(seconds, bucket.url(results.latest(null)));

  const receipt = results.receipt(ticket);
  let looksLeft = LOOKS_AFTER_REPLACEMENT;
  while ((await bucket.list(receipt)).length === 0) {
    if (!versioned && (await bucket.ticketOf(key)) !== ticket && --looksLeft === 0) {
      throw new CloudError(`${bucket.url(key)} was replaced or deleted before it was read. Submit it again.`);
    }
    await pause();
  }

  const { jobId } = receiptSchema.parse(parseJson(await bucket.get(receipt)));
  for (;;) {
    const status = statusSchema.parse(parseJson(await bucket.get(results.jobStatus(jobId))));
    if (hasEnded(status)) return status;
    onStatus(status);
    await pause();
  }
}

export function parseJson(bytes: Uint8Array): unknown {
  return JSON.parse(new TextDecoder().decode(bytes));
}

/** Pauses that grow longer, until the time is up. */
function pacer(seconds: number, resultsUrl: string): () => Promise<void> {
  const deadline = performance.now() + 1000 * seconds;
  let pause = FIRST_PAUSE_MILLISECONDS;
  return async () => {
    const left = deadline - performance.now();
    if (left <= 0) {
      throw new CloudError(`No result came in ${seconds} s. The job is not stopped: look for it in ${resultsUrl}`);
    }
    await setTimeout(Math.min(pause, left));
    pause = Math.min(1.3 * pause, LONGEST_PAUSE_MILLISECONDS);
  };
}
