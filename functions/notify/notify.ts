import { randomUUID } from "node:crypto";
import { PublishCommand } from "@aws-sdk/client-sns";
import type { Status } from "@blockplan/formats";
import { z } from "zod";
import type { Bucket } from "../aws/bucket.ts";
import type { Invocation } from "../aws/consume.ts";
import { NotificationPendingError } from "../aws/errors.ts";
import { workKeys } from "../job/records.ts";
import { emailBody, emailSubject } from "./email.ts";
import { describeJob, type Notification } from "./notification.ts";

/** Who may send a job's notification, until when, and whether they have. */
const claimSchema = z.object({ holder: z.string(), until: z.number(), sent: z.boolean() });

export async function isNotified(bucket: Bucket, jobId: string): Promise<boolean> {
  return (await bucket.find(workKeys.notice(jobId), claimSchema))?.sent === true;
}

/**
 * Sends the notification of a job that has ended. The sender holds a claim for as long as its invocation can live, so
 * racing aggregators send one between them, and a crashed sender's claim passes to the retry.
 */
export async function notifyOnce(
  invocation: Invocation,
  status: Status,
  options: { superseded: boolean },
): Promise<void> {
  const { bucket, monitor, now, secondsLeft } = invocation;
  const key = workKeys.notice(status.jobId);
  const notification = await describeJob(invocation, status, options.superseded);
  const mine = { holder: randomUUID(), until: now() + secondsLeft() * 1000, sent: false };
  const claim = await bucket.update(key, claimSchema, (held) =>
    held && (held.sent || held.until > now()) ? held : mine,
  );
  if (claim.sent) return;
  // The holder may be working on a copy of this very message. If we deleted it and the holder crashed, none would be left.
  if (claim.holder !== mine.holder) throw new NotificationPendingError();

  try {
    await publish(invocation, notification);
  } catch (error) {
    await bucket.update(key, claimSchema, () => ({ ...mine, until: 0 }));
    throw error;
  }
  await bucket.update(key, claimSchema, () => ({ ...mine, sent: true }));
  monitor.log("info", "job ended", { jobId: status.jobId, state: status.state, schools: status.schools.length });
  monitor.count(
    ({ done: "UploadsDone", rejected: "UploadsRejected", failed: "UploadsFailed" } as const)[notification.status],
  );
}

/** People get text, and every other kind of subscriber gets JSON. */
async function publish({ notifications }: Invocation, notification: Notification): Promise<void> {
  const { season, school, status, jobId } = notification;
  const attributes = Object.entries({ season, school, status, jobId }).flatMap(([name, value]) =>
    value === null ? [] : [[name, { DataType: "String", StringValue: value }]],
  );
  await notifications.client.send(
    new PublishCommand({
      TopicArn: notifications.topicArn,
      Subject: emailSubject(notification),
      MessageStructure: "json",
      Message: JSON.stringify({ default: JSON.stringify(notification), email: emailBody(notification) }),
      MessageAttributes: Object.fromEntries(attributes),
    }),
  );
}
