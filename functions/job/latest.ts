// The copies of the newest result, such as results/<season>/<school>/plan.json.
//
// A change takes three steps: note the ETags, confirm that status.json still names this job, and write on condition of
// those ETags. A newer job takes status.json before it touches a file, so an older one fails the second step or the third.
import { HAND_OUT_NAMES, hasEnded, PLAN_FILE_NAMES, type SchoolResult, statusSchema } from "@blockplan/formats";
import pMap from "p-map";
import { type Bucket, type Content, PARALLEL_REQUESTS, untilUncontended } from "../aws/bucket.ts";
import { type JobIdentity, resultKeysOf } from "./records.ts";

/** What someone else has put in the folder is left alone. */
const RESULT_NAMES = [...PLAN_FILE_NAMES, ...HAND_OUT_NAMES, "rejection.json", "rejection.txt"];

/** Copies one school's files to the latest keys, if the job is the newest. */
export async function showAsLatest(
  bucket: Bucket,
  job: JobIdentity,
  folder: string | null,
  files: readonly (Content & { name: string })[],
): Promise<void> {
  const prefix = resultKeysOf(job).latest(folder);
  await untilUncontended(async () => {
    const etags = await bucket.list(prefix, { shallow: true });
    if (!(await ownsLatest(bucket, job))) return true;
    const written = await pMap(files, (file) =>
      bucket.replace(prefix + file.name, file, etags.get(prefix + file.name)),
    );
    return written.every(Boolean);
  });
}

/** Deletes the latest copies that are no part of this job's result, such as an old plan beside a new rejection. */
export async function sweepLatest(bucket: Bucket, job: JobIdentity, schools: readonly SchoolResult[]): Promise<void> {
  const keys = resultKeysOf(job);
  const current = new Set(schools.flatMap(({ folder, files }) => files.map(({ name }) => keys.latest(folder) + name)));
  await untilUncontended(async () => {
    const etags = [...(await bucket.list(keys.latest(null), { shallow: true })), ...(await bucket.list(keys.batch))];
    const stale = etags.filter(([key]) => RESULT_NAMES.some((name) => key.endsWith(`/${name}`)) && !current.has(key));
    if (stale.length === 0 || !(await ownsLatest(bucket, job))) return true;
    return (await pMap(stale, ([key, etag]) => bucket.delete(key, etag), PARALLEL_REQUESTS)).every(Boolean);
  });
}

/** A job that has ended gives up its right too, so that its status stays the last thing written. */
async function ownsLatest(bucket: Bucket, job: JobIdentity): Promise<boolean> {
  const status = await bucket.find(resultKeysOf(job).status, statusSchema);
  return status?.jobId === job.jobId && !hasEnded(status);
}
