import { CreateBucketCommand, PutBucketNotificationConfigurationCommand } from "@aws-sdk/client-s3";
import { CreateTopicCommand, SubscribeCommand } from "@aws-sdk/client-sns";
import { CreateQueueCommand } from "@aws-sdk/client-sqs";
import type { Clients } from "@blockplan/functions/aws/services.ts";
import { type Resources, STAGES, UPLOAD_EVENT, visibilitySeconds } from "../wiring.ts";

export interface LocalResources extends Resources {
  /** A queue that is subscribed to the topic, in place of a mailbox. */
  mailboxUrl: string;
}

const BUCKET_NAME = "blockplan-local";

/** Creates on the emulator what the stack creates on AWS. Each queue is named after its stage. */
export async function provision({ s3, sqs, sns }: Clients, linkMinutes: number): Promise<LocalResources> {
  const { TopicArn: topicArn = "" } = await sns.send(new CreateTopicCommand({ Name: "results" }));
  const [, , , region, account] = topicArn.split(":");
  const queueArn = (name: string): string => `arn:aws:sqs:${region}:${account}:${name}`;
  const createQueue = async (name: string, attributes: Record<string, string>): Promise<string> =>
    (await sqs.send(new CreateQueueCommand({ QueueName: name, Attributes: attributes }))).QueueUrl ?? "";

  const urls: Record<string, string> = {};
  // A dead-letter queue comes after the stages that use it, and has to exist before them.
  for (const stage of STAGES.toReversed()) {
    const { deadLetters } = stage;
    const redrive = deadLetters && {
      deadLetterTargetArn: queueArn(deadLetters.to),
      maxReceiveCount: deadLetters.after,
    };
    urls[stage.name] = await createQueue(stage.name, {
      VisibilityTimeout: String(visibilitySeconds(stage)),
      ...(redrive && { RedrivePolicy: JSON.stringify(redrive) }),
    });
  }
  const mailboxUrl = await createQueue("mailbox", {});
  await sns.send(new SubscribeCommand({ TopicArn: topicArn, Protocol: "sqs", Endpoint: queueArn("mailbox") }));

  await s3.send(new CreateBucketCommand({ Bucket: BUCKET_NAME }));
  const trigger = {
    QueueArn: queueArn(UPLOAD_EVENT.to),
    Events: [UPLOAD_EVENT.name],
    Filter: { Key: { FilterRules: [{ Name: "prefix" as const, Value: UPLOAD_EVENT.prefix }] } },
  };
  await s3.send(
    new PutBucketNotificationConfigurationCommand({
      Bucket: BUCKET_NAME,
      NotificationConfiguration: { QueueConfigurations: [trigger] },
    }),
  );
  return { bucketName: BUCKET_NAME, topicArn, mailboxUrl, linkMinutes, queueUrl: (stage) => urls[stage] };
}
