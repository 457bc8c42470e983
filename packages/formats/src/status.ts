// The contract between the pipeline and whoever uses its bucket: the keys, and the small files that describe a job.
import { z } from "zod";

const count = z.int().min(0);

export const jobIdSchema = z.string().regex(/^[0-9a-f]{20}$/);

export const uploadSchema = z.object({
  key: z.string(),
  etag: z.string(),
  sequencer: z.string().describe("S3's order among the uploads of this key"),
  time: z.iso.datetime({ offset: true }),
  versionId: z.string().optional(),
});

export const schoolResultSchema = z.object({
  name: z.string(),
  folder: z.string().nullable().describe("Its subfolder in a batch; null when the upload holds one school"),
  state: z.enum(["done", "rejected", "failed"]),
  cause: z
    .enum(["input", "rules", "withdrawn", "fault"])
    .optional()
    .describe("Why there is no plan: bad input, conflicting rules, an upload gone before it was read, or our fault"),
  summary: z.array(z.string()).describe("The outcome in a planner's words. It never names a student"),
  runs: z.object({ planned: count, lost: count }),
  files: z.array(z.object({ name: z.string(), key: z.string() })).describe("This job's own copies, which never change"),
});

/** `status.json`, format version 1. */
export const statusSchema = z.object({
  version: z.literal(1),
  jobId: jobIdSchema,
  state: z
    .enum(["queued", "running", "done", "rejected", "failed"])
    .describe("A batch is done when every school has ended and at least one has a plan"),
  upload: uploadSchema,
  updatedAt: z.iso.datetime(),
  progress: z.object({ unit: z.enum(["runs", "schools"]), finished: count, total: count }).optional(),
  schools: z.array(schoolResultSchema).describe("Empty until the job has ended"),
});

/** `rejection.json`, format version 1. Unlike the status, it may quote students. */
export const rejectionSchema = z.object({
  version: z.literal(1),
  cause: z.enum(["input", "rules", "withdrawn"]),
  message: z.string().describe("All of it as text, which is also what rejection.txt holds"),
  problems: z.array(z.object({ place: z.string(), message: z.string() })),
  conflict: z
    .object({
      proved: z.boolean(),
      message: z.string(),
      rules: z.array(
        z.object({
          rule: z.enum(["R1", "R2", "R3", "R4", "R5", "R6", "R7", "R8", "R9", "R10"]),
          message: z.string(),
          classes: z.array(z.string()),
          teachers: z.array(z.string()),
          students: z.array(z.string()),
          blocks: z.array(z.string()),
        }),
      ),
    })
    .optional(),
});

/** Tells the holder of a ticket which job their upload became. */
export const receiptSchema = z.object({ version: z.literal(1), jobId: jobIdSchema });

/** An uploader cannot compute the job's id, so it may put a random ticket in this field of the object's metadata. */
export const TICKET_METADATA = "blockplan-ticket";
export const ticketSchema = z.string().regex(/^[\w-]{8,64}$/);

export type Upload = z.infer<typeof uploadSchema>;
export type SchoolResult = z.infer<typeof schoolResultSchema>;
export type Status = z.infer<typeof statusSchema>;
export type Rejection = z.infer<typeof rejectionSchema>;

/** Whether a job's status is its last. */
export function hasEnded({ state }: Pick<Status, "state">): boolean {
  return state !== "queued" && state !== "running";
}

export const BUCKET_PREFIXES = {
  inbox: "inbox/",
  results: "results/",
  misplaced: "misplaced/",
  work: "work/",
} as const;

/** Whose an upload is. `school` is the file's name without its extension, also when the file is a batch. */
export interface Address {
  season: string;
  school: string;
}

/** What a key in the inbox is: an upload, a file that starts no job, or an upload that belongs to no school. */
export type InboxEntry = ({ kind: "upload" } & Address) | { kind: "passive" } | { kind: "misplaced" };

const COMPANION = /(\/settings\.json|\.settings\.json|\.previous\.(json|xlsx)|\.previous\/[^/]+\.json)$/;
const LITTER = /\/(|~\$[^/]*|\._[^/]*|\.~lock\.[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$/;
/** With a batch's folder and the job's id, two such names stay under S3's 1,024 bytes a key. */
const MAX_NAME_BYTES = 255;

/**
 * Judges a key. Seasons and schools are single path segments, used as they are, so two schools never share a folder.
 *
 * @example
 * classifyKey("inbox/2027/nordby.xlsx"); // { kind: "upload", season: "2027", school: "nordby" }
 */
export function classifyKey(key: string): InboxEntry {
  if (!key.startsWith(BUCKET_PREFIXES.inbox) || COMPANION.test(key) || LITTER.test(key)) return { kind: "passive" };
  const [, season, fileName = "", ...deeper] = key.split("/");
  const school = fileName.replace(/\.[^.]*$/, "");
  const placed = deeper.length === 0 && isSegment(season) && isSegment(school);
  return placed ? { kind: "upload", season, school } : { kind: "misplaced" };
}

function isSegment(name: string): boolean {
  return (
    !/^[.\s]*$|[\p{Cc}\p{Noncharacter_Code_Point}\\]/u.test(name) &&
    new TextEncoder().encode(name).length <= MAX_NAME_BYTES
  );
}

export interface InboxKeys {
  /** `extension` includes its dot. */
  upload(extension: string): string;
  seasonSettings: string;
  /** The school's own settings, which win over the season's. */
  settings: string;
  previous: string;
  previousWorkbook: string;
  /** The prefix of `<folder>.json`, for each school of a batch that is to be re-planned. */
  previousOfBatch: string;
}

/**
 * The keys of a school's input. All but `upload` are read along with an upload, and start no job.
 *
 * @example
 * inboxKeys({ season: "2027", school: "nordby" }).previous; // "inbox/2027/nordby.previous.json"
 */
export function inboxKeys({ season, school }: Address): InboxKeys {
  const folder = `${BUCKET_PREFIXES.inbox}${season}/`;
  return {
    upload: (extension) => `${folder}${school}${extension}`,
    seasonSettings: `${folder}settings.json`,
    settings: `${folder}${school}.settings.json`,
    previous: `${folder}${school}.previous.json`,
    previousWorkbook: `${folder}${school}.previous.xlsx`,
    previousOfBatch: `${folder}${school}.previous/`,
  };
}

export interface ResultKeys {
  /** The status of the newest upload. */
  status: string;
  /** The prefix of the newest upload's files: of its only school, or of one school of a batch. */
  latest(folder: string | null): string;
  /** The prefix under which `latest` puts the schools of a batch. */
  batch: string;
  receipt(ticket: string): string;
  jobStatus(jobId: string): string;
  /** The prefix of one job's own copies. */
  jobFiles(jobId: string, folder: string | null): string;
}

/**
 * The keys of a school's results. A batch's schools lie inside the batch's folder, whatever they are called. An upload
 * that belongs to no school has only its job's id to go by.
 *
 * @example
 * resultKeys({ season: "2027", school: "nordby" }).status; // "results/2027/nordby/status.json"
 */
export function resultKeys(owner: Address | { jobId: string }): ResultKeys {
  const root =
    "jobId" in owner
      ? `${BUCKET_PREFIXES.misplaced}${owner.jobId}/`
      : `${BUCKET_PREFIXES.results}${owner.season}/${owner.school}/`;
  const subfolder = (folder: string | null): string => (folder === null ? "" : `schools/${folder}/`);
  return {
    status: `${root}status.json`,
    latest: (folder) => `${root}${subfolder(folder)}`,
    batch: `${root}schools/`,
    receipt: (ticket) => `${root}receipts/${ticket}.json`,
    jobStatus: (jobId) => `${root}jobs/${jobId}/status.json`,
    jobFiles: (jobId, folder) => `${root}jobs/${jobId}/${subfolder(folder)}`,
  };
}
