import { setTimeout as sleep } from "node:timers/promises";
import { type Clients, createClients, type SearchOverrides } from "@blockplan/functions/aws/services.ts";
import { environmentOf, STAGES } from "../wiring.ts";
import { type SeenRequest, startEmulator } from "./emulator.ts";
import { emptyMailbox, type Mail } from "./mailbox.ts";
import { Poller } from "./poller.ts";
import { type LocalResources, provision } from "./provision.ts";
import { invokeInProcess, type Runtime } from "./runtime.ts";

export interface PipelineOptions {
  search?: SearchOverrides;
  /** How many solver runs go at once. */
  solvers?: number;
  linkMinutes?: number;
  /** By default the functions run on the caller's thread. */
  runtime?: Runtime;
  /** Is told of each request that an AWS client makes. */
  onRequest?(request: SeenRequest): void;
}

/** The pipeline on the emulator. It does nothing until it is told to `drain` or `serve`. */
export interface Pipeline {
  bucket: string;
  resources: LocalResources;
  clients: Clients;
  /** Points the AWS SDK of another process at the emulator. */
  environment: Record<string, string>;
  /** Works until every queue is empty. */
  drain(): Promise<void>;
  /** Works until the promise has settled and every queue is empty, and returns the promise's value. */
  serve<Value>(promise: Promise<Value>): Promise<Value>;
  /** The notifications since the last call. */
  takeMail(): Promise<Mail[]>;
  stop(): Promise<void>;
}

const IDLE_MILLISECONDS = 25;

/**
 * Starts the emulator, and wires the functions to it as the stack does on AWS.
 *
 * @example
 * const pipeline = await startPipeline({ search: { iterations: 200, runs: 2 } });
 * await pipeline.clients.s3.send(new PutObjectCommand({ Bucket: pipeline.bucket, Key: "inbox/2027/a.csv", Body: csv }));
 * await pipeline.drain();
 * const [mail] = await pipeline.takeMail();
 * await pipeline.stop();
 */
export async function startPipeline(options: PipelineOptions = {}): Promise<Pipeline> {
  const { search = {}, solvers = 2, linkMinutes = 0 } = options;
  const runtime: Runtime = options.runtime ?? { deploy: invokeInProcess };
  const emulator = await startEmulator(options.onRequest);
  const clients = createClients(emulator.clientOptions);
  const resources = await provision(clients, linkMinutes);
  const poller = new Poller(clients.sqs, emulator.queueDepths);
  const shared = { ...emulator.environment, SEARCH_OVERRIDES: JSON.stringify(search) };
  const sources = STAGES.map((stage) => ({
    stage,
    queueUrl: resources.queueUrl(stage.name),
    concurrency: stage.concurrency(solvers),
    invoke: runtime.deploy({
      stage,
      environment: { ...shared, ...environmentOf(stage, resources) },
      clients,
      now: poller.now,
    }),
  }));

  return {
    bucket: resources.bucketName,
    resources,
    clients,
    environment: emulator.environment,
    drain: () => poller.drain(sources),
    async serve(promise) {
      const settled = Promise.allSettled([promise]);
      while (!(await Promise.race([settled, sleep(IDLE_MILLISECONDS)]))) await poller.drain(sources);
      await poller.drain(sources);
      return promise;
    },
    takeMail: () => emptyMailbox(clients.sqs, resources.mailboxUrl),
    async stop() {
      await runtime.stop?.();
      for (const client of Object.values(clients)) client.destroy();
      await emulator.stop();
    },
  };
}
