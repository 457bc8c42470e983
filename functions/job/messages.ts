// What travels on the queues: ids and numbers, never a school's data.
import { createHash } from "node:crypto";
import { classifyKey, jobIdSchema, type Upload } from "@blockplan/formats";
import { z } from "zod";
import { parseJson } from "../aws/parse-json.ts";

const index = z.int().min(0);

const runMessageSchema = z.object({
  kind: z.literal("run"),
  jobId: jobIdSchema,
  school: index,
  part: index,
  run: index,
});

/** `started`: the job's first run has begun. `ended`: a run is stored or given up, or the school needs none. */
const schoolMessageSchema = z.object({ kind: z.enum(["started", "ended"]), jobId: jobIdSchema, school: index });

const s3RecordSchema = z.object({
  eventName: z.string(),
  eventTime: z.iso.datetime({ offset: true }),
  s3: z.object({
    object: z.object({
      key: z.string().transform((key) => decodeURIComponent(key.replaceAll("+", " "))),
      eTag: z.string().default(""),
      sequencer: z.string(),
      versionId: z.string().nullish(),
    }),
  }),
});

const bodySchema = z.union([
  runMessageSchema,
  schoolMessageSchema,
  z.object({ Records: z.array(s3RecordSchema) }),
  z.object({ Event: z.literal("s3:TestEvent") }),
]);

export type RunMessage = z.infer<typeof runMessageSchema>;
export type SchoolMessage = z.infer<typeof schoolMessageSchema>;

export interface UploadMessage {
  kind: "upload";
  jobId: string;
  upload: Upload;
}

export type Message = UploadMessage | RunMessage | SchoolMessage | { kind: "unknown"; jobId?: undefined };

/** The work in the body of an SQS message. S3's test event, and files that start no job, hold none. */
export function parseMessages(text: string): Message[] {
  const body = parseJson(text, bodySchema);
  if (body === undefined) return [{ kind: "unknown" }];
  if ("kind" in body) return [body];
  if ("Event" in body) return [];
  return body.Records.filter(startsJob).map(toUploadMessage);
}

function startsJob({ eventName, s3 }: z.infer<typeof s3RecordSchema>): boolean {
  return eventName.startsWith("ObjectCreated:") && classifyKey(s3.object.key).kind !== "passive";
}

function toUploadMessage({ eventTime, s3: { object } }: z.infer<typeof s3RecordSchema>): UploadMessage {
  const { key, eTag: etag, sequencer, versionId } = object;
  const jobId = digest(JSON.stringify([key, etag, sequencer]));
  return {
    kind: "upload",
    jobId,
    upload: { key, etag, sequencer, time: eventTime, versionId: versionId ?? undefined },
  };
}

/** A short name that the same content always gets. */
export function digest(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 20);
}
