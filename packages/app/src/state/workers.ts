import { wrap } from "comlink";
import type { WorkerApi } from "../worker/main.ts";
import { pageData } from "./page-data.ts";

/** Comlink's own type turns a union of answers into a union of promises, which `ask` could not infer from. */
type Remote = {
  [Name in keyof WorkerApi]: (...inputs: Parameters<WorkerApi[Name]>) => Promise<Awaited<ReturnType<WorkerApi[Name]>>>;
};

let script: string | undefined;

/** A worker that starts when it is first asked, and again after a crash. */
export class WorkerClient {
  #running?: { worker: Worker; api: Remote };
  readonly #pending = new Set<(error: Error) => void>();

  /** Rejects if the worker crashes before it has answered. */
  ask<Result>(question: (api: Remote) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#pending.add(reject);
      question(this.start())
        .then(resolve, reject)
        .finally(() => this.#pending.delete(reject));
    });
  }

  start(): Remote {
    if (this.#running) return this.#running.api;
    script ??= URL.createObjectURL(new Blob([pageData("worker")], { type: "text/javascript" }));
    const worker = new Worker(script);
    worker.onerror = (event): void => {
      event.preventDefault();
      this.close();
    };
    this.#running = { worker, api: wrap<WorkerApi>(worker) as Remote };
    return this.#running.api;
  }

  close(): void {
    this.#running?.worker.terminate();
    this.#running = undefined;
    for (const reject of this.#pending) reject(new Error("A calculation stopped before it was done."));
    this.#pending.clear();
  }
}

/** For what the planner waits for at every step. */
export const foreground = new WorkerClient();

/** For what can take seconds, so that it holds up no edit. */
export const background = new WorkerClient();
