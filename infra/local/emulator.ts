import { devNull } from "node:os";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import type { ClientOptions } from "@blockplan/functions/aws/services.ts";
import { buildApp } from "fauxqs";

type App = ReturnType<typeof buildApp>;

/** S3, SQS and SNS on this machine. */
export interface Emulator {
  clientOptions: Required<Omit<ClientOptions, "maxAttempts">>;
  /** The same for the SDK in another thread or process. It shuts out the user's own AWS settings. */
  environment: Record<string, string>;
  /** How many messages are ready, by the name of their queue. */
  queueDepths(): Promise<Map<string, number>>;
  stop(): Promise<void>;
}

export interface SeenRequest {
  method: string;
  url: string;
  contentType: string;
}

const REGION = "eu-north-1";

/** Starts fauxqs on a free loopback port. Its own `startFauxqs` would listen on every address. */
export async function startEmulator(onRequest?: (request: SeenRequest) => void): Promise<Emulator> {
  const app = buildApp({ logger: false, defaultRegion: REGION, ordering: { seed: 1 } });
  acceptLargeObjects(app);
  honourConditionalDeletes(app);
  app.addHook("onRequest", async ({ method, url, headers }) => {
    if (headers.authorization) onRequest?.({ method, url, contentType: headers["content-type"] ?? "" });
  });
  const endpoint = await app.listen({ port: 0, host: "127.0.0.1" });
  const credentials = { accessKeyId: "local", secretAccessKey: "local" };
  return {
    clientOptions: { endpoint, region: REGION, credentials },
    environment: {
      AWS_ENDPOINT_URL: endpoint,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: credentials.accessKeyId,
      AWS_SECRET_ACCESS_KEY: credentials.secretAccessKey,
      AWS_EC2_METADATA_DISABLED: "true",
      AWS_CONFIG_FILE: devNull,
      AWS_SHARED_CREDENTIALS_FILE: devNull,
    },
    async queueDepths() {
      const queues = (await app.inject("/_fauxqs/queues")).json<{ name: string; approximateMessageCount: number }[]>();
      return new Map(queues.map(({ name, approximateMessageCount }) => [name, approximateMessageCount]));
    },
    stop: () => app.close(),
  };
}

/** fauxqs is built with an 11 MiB limit on bodies, which is less than an upload may be. This takes them past its parser. */
function acceptLargeObjects(app: App): void {
  const bodies = new WeakMap<object, Buffer>();
  app.addHook("preParsing", async (request, _reply, payload) => {
    if (Number(request.headers["content-length"] ?? 0) <= (app.initialConfig.bodyLimit ?? 0)) return payload;
    bodies.set(request, await buffer(payload));
    request.raw.headers["content-length"] = "1";
    return Readable.from([Buffer.alloc(1)]);
  });
  app.addHook("preHandler", async (request) => {
    request.body = bodies.get(request) ?? request.body;
  });
}

/** fauxqs ignores `If-Match` on a delete, which S3 honours and the pipeline relies on. */
function honourConditionalDeletes(app: App): void {
  app.addHook("preHandler", async (request, reply) => {
    const expected = request.headers["if-match"];
    if (request.method !== "DELETE" || expected === undefined) return undefined;
    const { headers } = await app.inject({ method: "HEAD", url: request.url });
    if (headers.etag === expected) return undefined;
    return reply.status(412).type("application/xml").send("<Error><Code>PreconditionFailed</Code></Error>");
  });
}
