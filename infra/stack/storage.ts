import { BUCKET_PREFIXES } from "@blockplan/formats";
import { Duration, RemovalPolicy, Stack, Validations } from "aws-cdk-lib";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { BlockPublicAccess, Bucket, BucketEncryption, type CfnBucket, ObjectOwnership } from "aws-cdk-lib/aws-s3";
import type { Queue } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import { UPLOAD_EVENT } from "../wiring.ts";

/** One day more than a message can live in SQS, so that whatever a message refers to is still there. */
const MESSAGE_LIFETIME = Duration.days(15);

/** The bucket. Students' data is in all of it, so all of it expires. */
export function createBucket(scope: Construct, retentionDays: number): Bucket {
  const { inbox, results, misplaced, work } = BUCKET_PREFIXES;
  const expiration = Duration.days(retentionDays);
  const oneDay = Duration.days(1);
  const bucket = new Bucket(scope, "Bucket", {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    objectOwnership: ObjectOwnership.BUCKET_OWNER_ENFORCED,
    encryption: BucketEncryption.S3_MANAGED,
    enforceSSL: true,
    versioned: true,
    removalPolicy: RemovalPolicy.RETAIN,
    lifecycleRules: [
      { id: "uploads", prefix: inbox, expiration, noncurrentVersionExpiration: MESSAGE_LIFETIME },
      { id: "results", prefix: results, expiration, noncurrentVersionExpiration: oneDay },
      { id: "misplaced", prefix: misplaced, expiration, noncurrentVersionExpiration: oneDay },
      { id: "scratch", prefix: work, expiration: MESSAGE_LIFETIME, noncurrentVersionExpiration: oneDay },
      { id: "leftovers", abortIncompleteMultipartUploadAfter: oneDay, expiredObjectDeleteMarker: true },
    ],
  });
  // The policy is what makes the bucket TLS-only, so it has to outlive the stack too.
  bucket.policy?.applyRemovalPolicy(RemovalPolicy.RETAIN);
  Validations.of(bucket).acknowledge({
    id: "AwsSolutions-S1",
    reason:
      "Access logs would be mostly the pipeline's own scratch traffic. Audit with CloudTrail data events on results/.",
  });
  return bucket;
}

/** Sends uploads to a queue. `addEventNotification` would add a function that may rewire any bucket in the account. */
export function sendUploadsTo(bucket: Bucket, queue: Queue): void {
  const { policyDependable } = queue.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal("s3.amazonaws.com")],
      actions: ["sqs:SendMessage"],
      resources: [queue.queueArn],
      // The bucket's own ARN would be a cycle: S3 tests this permission while it creates the bucket.
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(bucket).account } },
    }),
  );
  const resource = bucket.node.defaultChild as CfnBucket;
  const filter = { s3Key: { rules: [{ name: "prefix", value: UPLOAD_EVENT.prefix }] } };
  resource.notificationConfiguration = {
    queueConfigurations: [{ event: UPLOAD_EVENT.name, queue: queue.queueArn, filter }],
  };
  if (policyDependable) resource.node.addDependency(policyDependable);
}
