import { sumOf } from "../model/collections.ts";
import { FAIRNESS } from "../model/fair-settings.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, firstFew, listOf } from "../text/words.ts";

/** What a planner may not have expected of the finished plan, with the setting that changes it. */
export function planWarnings(plan: WorkingPlan): string[] {
  return [...firstFew(closedLocks(plan)), ...unevenLosses(plan)];
}

/** A lock holds only while its class is open. */
function closedLocks({ problem, seating }: WorkingPlan): string[] {
  return problem.school.classes
    .filter(({ locked }, klass) => locked.length > 0 && seating.blocks[klass] === 0)
    .map(
      ({ id, locked }) =>
        `${id} stayed closed, although ${listOf(locked)} ${agree(locked, "is", "are")} locked to it. Mark it as required if it must open.`,
    );
}

function unevenLosses({ problem, seating }: WorkingPlan): string[] {
  if (problem.weights.fairness > 0 || seating.unfairness === 0) return [];
  const count = sumOf(seating.unmet.keys(), (student) => Number(seating.missed(student) > 1));
  const weight = Number(((FAIRNESS * problem.scale.lightRequest) / 100).toPrecision(2));
  return [
    `${countOf(count, "student")} ${agree(count, "misses", "miss")} several requests, and this school gives fairness no weight. To share the refusals more evenly, set "Fairness weight" in the workbook's Settings, or "fairness" under "weights" in JSON, to ${weight}.`,
  ];
}
