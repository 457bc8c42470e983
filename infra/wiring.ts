// The pipeline's shape, once. The CDK stack builds it on AWS, and the local run builds it on the emulator.
import { BUCKET_PREFIXES } from "@blockplan/formats";
import { BUDGET_CAPS } from "@blockplan/functions/budget.ts";

export type StageName = "intake" | "solve" | "aggregate" | "recover";

/** A function, and the queue that it reads one message at a time. */
export interface Stage {
  name: StageName;
  description: string;
  timeoutSeconds: number;
  memoryMegabytes: number;
  /** Where a message goes once it has been received so many times. Without this, it is retried until it expires. */
  deadLetters?: { to: StageName; after: number };
  sendsTo: readonly ("solve" | "aggregate")[];
  notifies: boolean;
  /** How many run at once, given how many solvers do. */
  concurrency(solvers: number): number;
}

/** Lambda gives one whole vCPU at this size, and a run uses one thread. */
const ONE_CPU = 1769;
/** The most that a new account may have. */
const NEW_ACCOUNT_MEMORY = 3008;
/** The least that an event source's maximum concurrency can be. */
const LEAST_CONCURRENCY = 2;

export const STAGES: readonly Stage[] = [
  {
    name: "intake",
    description: "Validates an upload, and queues a run for each school, part and seed",
    timeoutSeconds: 600,
    memoryMegabytes: NEW_ACCOUNT_MEMORY,
    deadLetters: { to: "recover", after: 5 },
    sendsTo: ["solve", "aggregate"],
    notifies: false,
    concurrency: (solvers) => Math.max(LEAST_CONCURRENCY, Math.ceil(solvers / 50)),
  },
  {
    name: "solve",
    description: "Makes one run of the search, and stores its best plan",
    timeoutSeconds: BUDGET_CAPS.secondsPerRun + 60,
    memoryMegabytes: ONE_CPU,
    deadLetters: { to: "recover", after: 3 },
    sendsTo: ["aggregate"],
    notifies: false,
    concurrency: (solvers) => solvers,
  },
  {
    name: "aggregate",
    description: "Merges a school's best runs, writes its result, and notifies",
    timeoutSeconds: 300,
    memoryMegabytes: ONE_CPU,
    deadLetters: { to: "recover", after: 5 },
    sendsTo: [],
    notifies: true,
    concurrency: (solvers) => Math.max(LEAST_CONCURRENCY, Math.ceil(solvers / 10)),
  },
  {
    name: "recover",
    description: "Ends the jobs of dead letters in a result or a failure notice",
    timeoutSeconds: 120,
    memoryMegabytes: 1024,
    sendsTo: ["solve", "aggregate"],
    notifies: true,
    concurrency: () => LEAST_CONCURRENCY,
  },
];

/** By prefix only, since an upload of the wrong type must get a rejection too. No function writes under the prefix. */
export const UPLOAD_EVENT = { name: "s3:ObjectCreated:*", prefix: BUCKET_PREFIXES.inbox, to: "intake" } as const;

/** Lambda's advice, which leaves it room to retry an invocation that was throttled. */
export function visibilitySeconds(stage: Stage): number {
  return 6 * stage.timeoutSeconds;
}

/** The source file that exports a stage's `handler`. */
export function handlerUrl(stage: Stage): URL {
  return new URL(`../functions/handlers/${stage.name}.ts`, import.meta.url);
}

export interface Resources {
  bucketName: string;
  topicArn: string;
  queueUrl(stage: StageName): string;
  linkMinutes: number;
}

/** What a stage's function is told: only the resources that it uses. */
export function environmentOf(stage: Stage, resources: Resources): Record<string, string> {
  return {
    BUCKET_NAME: resources.bucketName,
    SOURCE_QUEUE_URL: resources.queueUrl(stage.name),
    ...Object.fromEntries(stage.sendsTo.map((name) => [`${name.toUpperCase()}_QUEUE_URL`, resources.queueUrl(name)])),
    ...(stage.notifies && { TOPIC_ARN: resources.topicArn, LINK_MINUTES: String(resources.linkMinutes) }),
  };
}
