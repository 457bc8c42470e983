import { CfnOutput, Duration, Stack } from "aws-cdk-lib";
import { Topic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import { STAGES, type StageName, UPLOAD_EVENT, visibilitySeconds } from "../wiring.ts";
import { createAlarms } from "./alarms.ts";
import type { StackOptions } from "./options.ts";
import { createSchoolPolicy } from "./school-policy.ts";
import { StageFunction } from "./stage-function.ts";
import { createBucket, sendUploadsTo } from "./storage.ts";

/**
 * The whole pipeline on AWS.
 *
 * @example
 * new BlockplanStack(app, "Blockplan", readOptions((name) => app.node.tryGetContext(name)));
 */
export class BlockplanStack extends Stack {
  constructor(scope: Construct, id: string, options: StackOptions) {
    super(scope, id, { description: "blockplan: plans schools' elective classes from files in a bucket" });
    const bucket = createBucket(this, options.retentionDays);
    const queues = createQueues(this);
    const topic = createTopic(this, "Notifications", options.notificationEmail);
    const alarmTopic = createTopic(this, "Alarms", options.alarmEmail ?? options.notificationEmail);

    sendUploadsTo(bucket, queues[UPLOAD_EVENT.to]);
    for (const stage of STAGES) new StageFunction(this, stage.name, { stage, bucket, topic, queues, options });
    createAlarms(this, queues, alarmTopic);

    new CfnOutput(this, "BucketName", { value: bucket.bucketName });
    new CfnOutput(this, "NotificationTopicArn", { value: topic.topicArn });
    new CfnOutput(this, "AlarmTopicArn", { value: alarmTopic.topicArn });
    new CfnOutput(this, "SchoolPolicyArn", { value: createSchoolPolicy(this, bucket).managedPolicyArn });
  }
}

function createQueues(scope: Construct): Record<StageName, Queue> {
  const queues = {} as Record<StageName, Queue>;
  // A dead-letter queue comes after the stages that use it, and has to exist before them.
  for (const stage of STAGES.toReversed()) {
    const { deadLetters } = stage;
    queues[stage.name] = new Queue(scope, `${stage.name}Queue`, {
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
      visibilityTimeout: Duration.seconds(visibilitySeconds(stage)),
      // A dead letter keeps its age, so its queue has to hold messages longer than the others do.
      retentionPeriod: Duration.days(deadLetters ? 10 : 14),
      deadLetterQueue: deadLetters && { queue: queues[deadLetters.to], maxReceiveCount: deadLetters.after },
    });
  }
  return queues;
}

function createTopic(scope: Construct, id: string, email: string | undefined): Topic {
  const topic = new Topic(scope, id, { displayName: "blockplan", enforceSSL: true });
  if (email) topic.addSubscription(new EmailSubscription(email));
  return topic;
}
