// What each function may do in the bucket. A test holds this against the calls that the functions really make.
import { BUCKET_PREFIXES } from "@blockplan/formats";
import { WORK_PREFIXES } from "@blockplan/functions/job/records.ts";
import { PolicyStatement } from "aws-cdk-lib/aws-iam";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { StageName } from "../wiring.ts";

type Action = "GetObject" | "GetObjectVersion" | "PutObject" | "DeleteObject";

const under = (...prefixes: string[]): string[] => prefixes.map((prefix) => `${prefix}*`);
const inResults = (suffix: string): string[] => [
  `${BUCKET_PREFIXES.results}*/*/${suffix}`,
  `${BUCKET_PREFIXES.misplaced}*/${suffix}`,
];

const { jobs, inputs, runs, verdicts, outcomes, notices } = WORK_PREFIXES;
const INBOX = under(BUCKET_PREFIXES.inbox);
const RESULTS = under(BUCKET_PREFIXES.results, BUCKET_PREFIXES.misplaced);
const STATUSES = inResults("status.json");
const RECEIPTS = [`${BUCKET_PREFIXES.results}*/*/receipts/*`];
const SCHOOL_RESULTS = under(BUCKET_PREFIXES.results);

const ACCESS: Record<StageName, Partial<Record<Action, string[]>>> = {
  intake: {
    GetObject: [...INBOX, ...STATUSES, ...under(jobs)],
    GetObjectVersion: INBOX,
    PutObject: [...STATUSES, ...RECEIPTS, ...under(jobs, inputs)],
  },
  solve: {
    GetObject: under(jobs, inputs, runs),
    PutObject: under(runs),
  },
  aggregate: {
    GetObject: [...RESULTS, ...under(jobs, inputs, runs, verdicts, outcomes, notices)],
    PutObject: [...RESULTS, ...under(verdicts, outcomes, notices)],
    DeleteObject: SCHOOL_RESULTS,
  },
  recover: {
    // It reads an upload's ticket. It reads no result, but the links that it signs carry its rights.
    GetObject: [...INBOX, ...RESULTS, ...under(jobs, outcomes, notices)],
    GetObjectVersion: INBOX,
    PutObject: [...STATUSES, ...RECEIPTS, ...under(jobs, runs, outcomes, notices)],
    DeleteObject: SCHOOL_RESULTS,
  },
};

/** A function's rights in the bucket. None may write to the inbox, so none can set off the pipeline. */
export function bucketStatements(stage: StageName, bucket: IBucket): PolicyStatement[] {
  const onObjects = Object.entries(ACCESS[stage]).map(
    ([action, patterns]) =>
      new PolicyStatement({
        actions: [`s3:${action}`],
        resources: patterns.map((pattern) => bucket.arnForObjects(pattern)),
      }),
  );
  // Without this, S3 answers 403 for a missing key, and "not there yet" cannot be told from "not allowed".
  return [...onObjects, new PolicyStatement({ actions: ["s3:ListBucket"], resources: [bucket.bucketArn] })];
}
