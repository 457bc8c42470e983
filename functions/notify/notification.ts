import { classifyKey, plainText, type SchoolResult, type Status } from "@blockplan/formats";
import type { Services } from "../aws/services.ts";
import { resultKeysOf } from "../job/records.ts";

export interface Link {
  name: string;
  uri: string;
  console: string;
  /** Needs no sign-in, and works until `downloadsExpire` at the latest. */
  download?: string;
}

/** The notification as programs get it, format version 1. It holds no student data. */
export interface Notification {
  version: 1;
  jobId: string;
  status: SchoolResult["state"];
  /** Both are null for an upload outside inbox/<season>/. */
  season: string | null;
  school: string | null;
  upload: string;
  /** Whether a newer upload owns the school's latest results. */
  superseded: boolean;
  schools: Record<SchoolResult["state"], number>;
  runs: SchoolResult["runs"];
  summary: string[];
  files: Link[];
  downloadsExpire?: string;
}

/** Keeps a batch's notification readable, and far below SNS's 256 KiB. */
const SCHOOLS_LISTED = 20;
const NAME_LENGTH = 80;

/** Says how a job ended and where its files are. */
export async function describeJob(services: Services, status: Status, superseded: boolean): Promise<Notification> {
  const { jobId, upload, schools } = status;
  const { linkMinutes } = services.notifications;
  const address = classifyKey(upload.key);
  const count = (wanted: SchoolResult["state"]): number => schools.filter(({ state }) => state === wanted).length;
  const counts = { done: count("done"), rejected: count("rejected"), failed: count("failed") };
  const sum = (field: keyof SchoolResult["runs"]): number =>
    schools.reduce((total, { runs }) => total + runs[field], 0);
  const runs = { planned: sum("planned"), lost: sum("lost") };
  const single = schools.length === 1 ? schools[0] : undefined;
  const files = [...(single?.files ?? []), { name: "status.json", key: resultKeysOf(status).jobStatus(jobId) }];
  return {
    version: 1,
    jobId,
    status: status.state as SchoolResult["state"],
    season: address.kind === "upload" ? address.season : null,
    school: address.kind === "upload" ? address.school : null,
    upload: `s3://${services.bucket.name}/${upload.key}`,
    superseded,
    schools: counts,
    runs,
    summary: single?.summary ?? summarizeBatch(schools, counts, runs),
    files: await Promise.all(files.map(({ name, key }) => linkTo(services, name, key))),
    downloadsExpire: linkMinutes > 0 ? new Date(services.now() + linkMinutes * 60_000).toISOString() : undefined,
  };
}

/** Names only what was planned. A rejected entry of a zip could be any file, such as one named after a student. */
function summarizeBatch(
  schools: SchoolResult[],
  counts: Notification["schools"],
  runs: Notification["runs"],
): string[] {
  const planned = schools.filter(({ state }) => state === "done");
  const lines = [`${counts.done} of ${schools.length} schools were planned.`];
  if (counts.rejected > 0)
    lines.push(`Rejected: ${counts.rejected}. Each has a rejection.txt, which status.json lists.`);
  if (counts.failed > 0) lines.push(`Stopped by a fault in the service: ${counts.failed}. Upload those again.`);
  if (runs.lost > 0)
    lines.push(`${runs.lost} of ${runs.planned} runs were given up. Each plan is the best of the others.`);
  for (const { name, summary } of planned.slice(0, SCHOOLS_LISTED)) {
    lines.push(`${shorten(name, NAME_LENGTH)}: ${summary[0]}`);
  }
  if (planned.length > SCHOOLS_LISTED) lines.push(`status.json has the other ${planned.length - SCHOOLS_LISTED}.`);
  return lines;
}

/** A user's text on one line of at most so many bytes, cut between characters. */
export function shorten(text: string, bytes: number): string {
  const line = plainText(text);
  if (Buffer.byteLength(line) <= bytes) return line;
  const { read } = new TextEncoder().encodeInto(line, new Uint8Array(bytes - "...".length));
  return `${line.slice(0, read)}...`;
}

async function linkTo({ bucket, notifications }: Services, name: string, key: string): Promise<Link> {
  const { region, linkMinutes } = notifications;
  return {
    name,
    uri: `s3://${bucket.name}/${key}`,
    console: `https://console.aws.amazon.com/s3/object/${bucket.name}?region=${region}&prefix=${encodeURIComponent(key)}`,
    download: linkMinutes > 0 ? await bucket.presign(key, linkMinutes * 60) : undefined,
  };
}
