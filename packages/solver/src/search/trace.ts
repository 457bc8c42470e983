import type { RunSummary } from "../model/plan.ts";

/** Improvements within one such fraction of the run share a point, which keeps a plan file small. */
const RESOLUTION = 1 / 40;

/** The best score over time. */
export class Trace {
  readonly points: RunSummary["progress"] = [];
  #lastInterval = -1;

  record(fraction: number, seconds: number, score: number | null): void {
    if (score === null || score === this.points.at(-1)?.score) return;
    const interval = Math.floor(fraction / RESOLUTION);
    if (interval === this.#lastInterval && this.points.length > 1) this.points.pop();
    this.#lastInterval = interval;
    this.points.push({ seconds, score });
  }
}
