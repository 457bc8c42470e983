// Where uploads and results lie in the bucket. Users' programs depend on these keys.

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
