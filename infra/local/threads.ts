import { once } from "node:events";
import { createInterface } from "node:readline";
import { Worker } from "node:worker_threads";
import { handlerUrl, type Stage } from "../wiring.ts";
import type { Invoke } from "./poller.ts";
import type { Deployment, Runtime } from "./runtime.ts";
import type { ThreadReply, ThreadRequest } from "./thread.ts";

export interface ThreadOptions {
  /** The module that exports a stage's `handler`. By default, its source. */
  entry?(stage: Stage): URL;
  /** Gets each line that a function logs. */
  onLog?(line: string, stage: Stage): void;
  onCrash?(error: unknown, stage: Stage): void;
  onInvocation?(reply: ThreadReply, stage: Stage): void;
}

/**
 * Runs each invocation on a worker thread of its own, as Lambda does in an execution environment: with nothing but
 * its own variables, kept warm for the next message, and ended at its timeout or memory limit.
 */
export class ThreadRuntime implements Runtime {
  readonly #options: ThreadOptions;
  readonly #workers: Worker[] = [];

  constructor(options: ThreadOptions = {}) {
    this.#options = options;
  }

  deploy(deployment: Deployment): Invoke {
    const { stage } = deployment;
    const warm: Worker[] = [];
    return async (event) => {
      const worker = warm.pop() ?? this.#start(deployment);
      const milliseconds = 1000 * stage.timeoutSeconds;
      try {
        worker.postMessage({ event, deadline: Date.now() + milliseconds } satisfies ThreadRequest);
        const [reply]: ThreadReply[] = await once(worker, "message", { signal: AbortSignal.timeout(milliseconds) });
        warm.push(worker);
        this.#options.onInvocation?.(reply, stage);
        return reply.response;
      } catch (error) {
        this.#options.onCrash?.(error, stage);
        await worker.terminate();
        throw error;
      }
    };
  }

  async stop(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }

  #start({ stage, environment }: Deployment): Worker {
    const { entry = handlerUrl, onLog } = this.#options;
    const worker = new Worker(new URL("./thread.ts", import.meta.url), {
      workerData: entry(stage).href,
      env: environment,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: stage.memoryMegabytes },
      stdout: true,
      stderr: true,
    });
    for (const input of [worker.stdout, worker.stderr]) {
      createInterface({ input }).on("line", (line) => onLog?.(line, stage));
    }
    this.#workers.push(worker);
    return worker;
  }
}
