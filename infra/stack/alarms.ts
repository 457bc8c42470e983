import { METRICS, type Metric as MetricName } from "@blockplan/functions/aws/monitor.ts";
import { Duration, Stack } from "aws-cdk-lib";
import { Alarm, ComparisonOperator, type IMetric, Metric, TreatMissingData } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import type { Topic } from "aws-cdk-lib/aws-sns";
import type { IQueue } from "aws-cdk-lib/aws-sqs";
import type { Construct } from "constructs";
import type { StageName } from "../wiring.ts";

/** Runs wait for hours in an ordinary busy week. Nothing else should. */
const LONGEST_WAIT: Record<StageName, Duration> = {
  intake: Duration.hours(1),
  solve: Duration.hours(8),
  aggregate: Duration.hours(1),
  recover: Duration.minutes(15),
};

/** Tells the topic of dead letters, of schools that failed, and of queues that fall behind. */
export function createAlarms(scope: Construct, queues: Record<StageName, IQueue>, topic: Topic): void {
  const addAlarm = (id: string, alarmDescription: string, metric: IMetric, threshold: number): void => {
    const alarm = new Alarm(scope, id, {
      alarmDescription,
      metric,
      threshold,
      comparisonOperator: ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
    });
    alarm.addAlarmAction(new SnsAction(topic));
  };

  // Dead letters are taken at once, so the queue's length would hardly ever show one.
  addAlarm("DeadLetters", "A function gave up on a message.", queues.recover.metricNumberOfMessagesReceived(), 1);
  addAlarm("SchoolsFailed", "A school got a failure notice instead of a plan.", sumOf("SchoolsFailed"), 1);
  for (const [name, wait] of Object.entries(LONGEST_WAIT)) {
    const description = `A message has been in the ${name} queue for ${wait.toHumanString()}.`;
    addAlarm(
      `${name}QueueAge`,
      description,
      queues[name as StageName].metricApproximateAgeOfOldestMessage(),
      wait.toSeconds(),
    );
  }

  // The topic's TLS-only policy takes the place of the default one, which let the account's alarms publish.
  topic.addToResourcePolicy(
    new PolicyStatement({
      principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
      actions: ["sns:Publish"],
      resources: [topic.topicArn],
      conditions: { StringEquals: { "aws:SourceAccount": Stack.of(scope).account } },
    }),
  );
}

function sumOf(metricName: MetricName): Metric {
  const dimensionsMap = { service: METRICS.serviceName };
  return new Metric({ namespace: METRICS.namespace, metricName, dimensionsMap, statistic: "Sum" });
}
