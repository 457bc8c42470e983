import type { Plan } from "../model/plan.ts";
import { pointsOf } from "../text/words.ts";

/**
 * How far a plan can be from the best one, rounded up so that it stays true.
 *
 * @example
 * describeGap({ score: 49202, bound: 49224 }); // "at most 0.05% from the best possible"
 * describeGap({ score: 49224, bound: 49224 }); // "the best possible"
 */
export function describeGap({ score, bound }: Pick<Plan, "score" | "bound">): string {
  const gap = bound - score;
  if (gap <= 1e-12 * Math.abs(bound)) return "the best possible";
  // A percentage means nothing once costs outweigh the requests.
  if (score < 0) return `at most ${pointsOf(gap)} from the best possible`;
  const hundredths = Math.max(1, Math.ceil((10_000 * gap) / bound - 1e-9));
  return `at most ${hundredths / 100}% from the best possible`;
}
