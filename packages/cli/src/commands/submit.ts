import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import {
  type Address,
  BUCKET_PREFIXES,
  classifyKey,
  type ReadSettings,
  resultKeys,
  type Status,
} from "@blockplan/formats";
import { Bucket } from "../cloud/bucket.ts";
import { gatherCompanions, storeCompanions } from "../cloud/companions.ts";
import { downloadResults } from "../cloud/download.ts";
import { followJob, type Submission } from "../cloud/follow.ts";
import type { ExitCode } from "../exit-codes.ts";
import { UsageError } from "../failure.ts";
import { fileError, readInput } from "../files.ts";
import { withProgressBar } from "../progress-bar.ts";
import { prepareResultFolder } from "../results.ts";
import { type PlanningOptions, toSettings } from "../settings.ts";
import type { Terminal } from "../terminal.ts";

export interface SubmitOptions extends PlanningOptions {
  bucket: string;
  season?: string;
  timeout: number;
}

/** `blockplan submit`: uploads the file to a deployed stack, follows its job, and downloads that job's results. */
export async function submit(file: string, options: SubmitOptions, terminal: Terminal): Promise<ExitCode> {
  const { key, address } = placeInInbox(file, options.season ?? String(new Date().getFullYear()));
  const settings = toPipelineSettings(options);
  const bytes = await readInput(file);
  const companions = await gatherCompanions(address, settings, options.previous, terminal);
  await prepareResultFolder(options.out, file);

  const bucket = new Bucket(options.bucket);
  try {
    const ticket = randomUUID();
    const notices = await storeCompanions(bucket, address, companions, ticket);
    const { versioned } = await bucket.put(key, bytes, ticket);
    terminal.tell([...notices.map((notice) => `warning: ${notice}`), `Uploaded to ${bucket.url(key)}`]);
    const submission = { key, ticket, versioned, results: resultKeys(address) };
    const status = await waitForJob(bucket, submission, options.timeout, terminal);
    return await downloadResults(bucket, status, { file, ...options }, terminal);
  } finally {
    bucket.close();
  }
}

function placeInInbox(file: string, season: string): { key: string; address: Address } {
  if (classifyKey(`${BUCKET_PREFIXES.inbox}${season}/school.json`).kind !== "upload") {
    throw new UsageError("--season must be a short name without slashes, such as 2027");
  }
  const key = `${BUCKET_PREFIXES.inbox}${season}/${basename(file)}`;
  const entry = classifyKey(key);
  if (entry.kind === "upload") return { key, address: entry };
  throw fileError(file, "The pipeline starts no job for a file of this name. Name it after the school.");
}

function toPipelineSettings(options: SubmitOptions): ReadSettings {
  const { time, runs, seed, keepBlocks } = options;
  const search = (time ?? runs ?? seed) === undefined ? undefined : { seconds: time, runs, seed };
  return { ...toSettings(options), search, keepBlocks };
}

/** Shows the job on a bar or, without a screen, by one line for each change of state. */
function waitForJob(bucket: Bucket, submission: Submission, seconds: number, terminal: Terminal): Promise<Status> {
  let lastState: Status["state"] | undefined;
  return withProgressBar(terminal, "queued", (show) => {
    function onStatus({ jobId, state, progress }: Status): void {
      if (!terminal.screen && state !== lastState) terminal.tell([`Job ${jobId} is ${state}.`]);
      lastState = state;
      if (progress?.total) {
        show(
          progress.finished / progress.total,
          `${state}: ${progress.finished} of ${progress.total} ${progress.unit}`,
        );
      }
    }
    return followJob(bucket, submission, { seconds, onStatus });
  });
}
