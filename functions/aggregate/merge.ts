import { mergeRuns, NoUsableRunError } from "@blockplan/solver";
import pMap from "p-map";
import { PARALLEL_REQUESTS } from "../aws/bucket.ts";
import type { Invocation } from "../aws/consume.ts";
import type { StoredTask } from "../job/inputs.ts";
import type { RunMessage } from "../job/messages.ts";
import { type SolvableSchool, storedRunSchema, type Verdict, workKeys } from "../job/records.ts";
import { toRejection } from "../job/rejection.ts";

/**
 * Merges the best run of each part. A run that was given up, is damaged, or fails the checker counts as lost. Returns
 * undefined when some part has lost them all.
 */
export async function mergeSchool(
  { bucket, secondsLeft }: Invocation,
  entry: SolvableSchool,
  { task, warnings, assumptions }: StoredTask,
  planned: readonly RunMessage[],
): Promise<Verdict | undefined> {
  const stored = await pMap(planned, (run) => bucket.find(workKeys.run(run), storedRunSchema), PARALLEL_REQUESTS);
  const runs = stored.flatMap((run) => run ?? []);
  try {
    const plan = mergeRuns(task, runs, {
      seconds: Math.min(entry.seconds, secondsLeft()),
      iterations: entry.iterations,
      warnings: [...warnings, ...entry.warnings],
      assumptions,
    });
    return { plan, lostRuns: planned.length - plan.runs.length };
  } catch (error) {
    if (error instanceof NoUsableRunError) return undefined;
    return { rejection: toRejection(error), lostRuns: planned.length - runs.length };
  }
}
