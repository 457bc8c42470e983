// A job's scratch data under work/. Only the notification's claim is ever rewritten; for the rest, the first write wins.
import {
  BUCKET_PREFIXES,
  classifyKey,
  jobIdSchema,
  type ResultKeys,
  rejectionSchema,
  resultKeys,
  uploadSchema,
} from "@blockplan/formats";
import { planSchema, runSchema } from "@blockplan/solver";
import { z } from "zod";
import type { RunMessage } from "./messages.ts";

const named = { name: z.string(), folder: z.string().nullable() };
const positive = z.int().min(1);

const solvableSchema = z.object({
  kind: z.literal("solvable"),
  ...named,
  input: z.string().describe("The digest of its stored task"),
  parts: positive,
  runs: positive.describe("For each part"),
  seconds: z.number(),
  iterations: positive.optional(),
  seed: z.int(),
  warnings: z.array(z.string()).describe("About its budget"),
});

const entrySchema = z.discriminatedUnion("kind", [
  solvableSchema,
  z.object({ kind: z.literal("rejected"), ...named, input: z.string().describe("The digest of its stored rejection") }),
  z.object({ kind: z.literal("failed"), ...named }),
]);

/** What intake made of an upload. Once it is stored, the job no longer depends on anything in the inbox. */
export const jobSchema = z.object({ jobId: jobIdSchema, upload: uploadSchema, schools: z.array(entrySchema) });

/** null stands for a run that was given up. */
export const storedRunSchema = runSchema.nullable();

/** What came of a school's runs. Merging is bounded by time, so two aggregators have to agree on one answer. */
export const verdictSchema = z.union([
  z.object({ plan: planSchema, lostRuns: z.int() }),
  z.object({ rejection: rejectionSchema, lostRuns: z.int() }),
]);

export type Job = z.infer<typeof jobSchema>;
export type JobIdentity = Pick<Job, "jobId" | "upload">;
export type SchoolEntry = z.infer<typeof entrySchema>;
export type SolvableSchool = z.infer<typeof solvableSchema>;
export type Verdict = z.infer<typeof verdictSchema>;

/** The kind comes before the job's id, so that a role can be granted one kind of record by its prefix. */
export const WORK_PREFIXES = {
  jobs: `${BUCKET_PREFIXES.work}jobs/`,
  inputs: `${BUCKET_PREFIXES.work}inputs/`,
  runs: `${BUCKET_PREFIXES.work}runs/`,
  verdicts: `${BUCKET_PREFIXES.work}verdicts/`,
  outcomes: `${BUCKET_PREFIXES.work}outcomes/`,
  notices: `${BUCKET_PREFIXES.work}notices/`,
} as const;

export const workKeys = {
  job: (jobId: string): string => `${WORK_PREFIXES.jobs}${jobId}.json`,
  input: (jobId: string, digest: string): string => `${WORK_PREFIXES.inputs}${jobId}/${digest}.json`,
  runs: (jobId: string, school: number): string => `${WORK_PREFIXES.runs}${jobId}/${school}/`,
  run: ({ jobId, school, part, run }: RunMessage): string => `${workKeys.runs(jobId, school)}${part}-${run}.json`,
  verdict: (jobId: string, school: number): string => `${WORK_PREFIXES.verdicts}${jobId}/${school}.json`,
  outcomes: (jobId: string): string => `${WORK_PREFIXES.outcomes}${jobId}/`,
  outcome: (jobId: string, school: number): string => `${workKeys.outcomes(jobId)}${school}.json`,
  notice: (jobId: string): string => `${WORK_PREFIXES.notices}${jobId}.json`,
} as const;

/** Where a job's results go. */
export function resultKeysOf({ jobId, upload }: JobIdentity): ResultKeys {
  const entry = classifyKey(upload.key);
  return resultKeys(entry.kind === "upload" ? entry : { jobId });
}

/** Every run of one school: each part with each seed. */
export function plannedRuns({ jobId, schools }: Job, school: number): RunMessage[] {
  const entry = schools[school];
  if (entry.kind !== "solvable") return [];
  return Array.from({ length: entry.parts * entry.runs }, (_, index) => ({
    kind: "run",
    jobId,
    school,
    part: index % entry.parts,
    run: Math.floor(index / entry.parts),
  }));
}
