import { on } from "node:events";
import { extname } from "node:path";
import { Worker } from "node:worker_threads";
import type { Progress, Run } from "@blockplan/solver";
import type { FromWorker, Job, ToWorker } from "./worker.ts";

/** `worker.ts` in the source, `worker.js` in the build. */
const WORKER_FILE = new URL(`./worker${extname(import.meta.url)}`, import.meta.url);

/** Worker threads that serve every school of a file. The caller limits how many run at once. */
export class ThreadPool {
  #idle: Worker[];
  readonly #all = new Set<Worker>();
  #isStopped = false;

  /** Starts so many threads at once, so that they load while the file is read. Others start when first needed. */
  constructor(count: number) {
    this.#idle = Array.from({ length: count }, () => this.#start());
  }

  /** From now on, every run returns its best plan so far. */
  stop(): void {
    this.#isStopped = true;
    for (const worker of this.#all) send(worker, "stop");
  }

  /** Runs the job on a free thread. A thread that fails is not used again. */
  async run(job: Job, onProgress: (progress: Progress) => void): Promise<Run> {
    const worker = this.#idle.pop() ?? this.#start();
    send(worker, job);
    for await (const [message] of on(worker, "message", { close: ["exit"] }) as AsyncIterable<[FromWorker]>) {
      if ("run" in message) {
        this.#idle.push(worker);
        return message.run;
      }
      onProgress(message.progress);
    }
    throw new Error("A search thread ended without a result.");
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }

  #start(): Worker {
    const worker = new Worker(WORKER_FILE);
    this.#all.add(worker);
    // A thread that fails while idle is replaced, and its replacement tells the job that needs it why.
    worker.on("error", () => {
      this.#idle = this.#idle.filter((other) => other !== worker);
    });
    if (this.#isStopped) send(worker, "stop");
    return worker;
  }
}

function send(worker: Worker, message: ToWorker): void {
  worker.postMessage(message);
}
