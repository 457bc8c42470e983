import { fileURLToPath } from "node:url";
import { Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { PolicyStatement, Role, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Architecture, Runtime } from "aws-cdk-lib/aws-lambda";
import { SqsEventSource } from "aws-cdk-lib/aws-lambda-event-sources";
import { LogLevel, NodejsFunction, OutputFormat } from "aws-cdk-lib/aws-lambda-nodejs";
import { LogGroup } from "aws-cdk-lib/aws-logs";
import type { IBucket } from "aws-cdk-lib/aws-s3";
import type { ITopic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import { environmentOf, handlerUrl, type Stage, type StageName } from "../wiring.ts";
import { bucketStatements } from "./access.ts";
import type { StackOptions } from "./options.ts";

export interface StageFunctionProps {
  stage: Stage;
  bucket: IBucket;
  topic: ITopic;
  queues: Record<StageName, IQueue>;
  options: StackOptions;
}

const BUNDLING = {
  format: OutputFormat.ESM,
  target: "node24",
  logLevel: LogLevel.WARNING,
  // The SDK that was tested is the SDK that runs.
  bundleAwsSDK: true,
  mainFields: ["module", "main"],
  // CommonJS dependencies call `require`, which an ES module lacks.
  banner: "import { createRequire as toRequire } from 'node:module'; const require = toRequire(import.meta.url);",
};

/** One stage's function, with its own role, log group and event source. */
export class StageFunction extends Construct {
  constructor(scope: Construct, id: string, { stage, bucket, topic, queues, options }: StageFunctionProps) {
    super(scope, id);
    const logGroup = new LogGroup(this, "Logs", {
      retention: options.logRetentionDays,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    const role = new Role(this, "Role", { assumedBy: new ServicePrincipal("lambda.amazonaws.com") });
    logGroup.grantWrite(role);
    for (const statement of bucketStatements(stage.name, bucket)) role.addToPolicy(statement);
    for (const name of stage.sendsTo) {
      role.addToPolicy(new PolicyStatement({ actions: ["sqs:SendMessage"], resources: [queues[name].queueArn] }));
    }
    if (stage.notifies) topic.grantPublish(role);

    const handler = new NodejsFunction(this, "Function", {
      description: stage.description,
      entry: fileURLToPath(handlerUrl(stage)),
      bundling: BUNDLING,
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: stage.memoryMegabytes,
      timeout: Duration.seconds(stage.timeoutSeconds),
      role,
      logGroup,
      environment: environmentOf(stage, {
        bucketName: bucket.bucketName,
        topicArn: topic.topicArn,
        queueUrl: (name) => queues[name].queueUrl,
        linkMinutes: options.linkMinutes,
      }),
    });
    // Reserved concurrency would fail to deploy on a new account, so the event source sets the limit.
    const maxConcurrency = stage.concurrency(options.solverConcurrency);
    handler.addEventSource(
      new SqsEventSource(queues[stage.name], { batchSize: 1, reportBatchItemFailures: true, maxConcurrency }),
    );

    Validations.of(handler).acknowledge({
      id: "AwsSolutions-L1",
      reason: "Node 24 is the release that the project's tests run on.",
    });
    Validations.of(role).acknowledge({
      id: "AwsSolutions-IAM5",
      reason:
        "Keys hold job ids and schools' names, so each kind of object is granted by its prefix. No action has a wildcard.",
    });
  }
}
