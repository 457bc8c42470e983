import { countOf, describeGap, type Plan } from "@blockplan/solver";
import { formatNumber, formatShare } from "./wording.ts";

/**
 * The headline figures, as short lines in a planner's words. They hold no text from the input, so they are safe to
 * log and to send.
 *
 * @example
 * headline(plan)[1]; // "Requests granted: 151 of 154 (98%)"
 */
export function headline(plan: Plan): string[] {
  const { students, satisfied, requests, granted, reserves, classes, changes } = plan.totals;
  const added = plan.moves?.filter(({ from }) => from === null).length ?? 0;
  return [
    `Students with all their choices: ${outOf(satisfied, students)}`,
    `Requests granted: ${outOf(granted, requests)}`,
    ...(reserves > 0 ? [`Reserves given instead: ${formatNumber(reserves)}`] : []),
    `Classes opened: ${formatNumber(classes)}`,
    ...(plan.moves
      ? [`Changed since the previous plan: ${countOf(changes, "seat")} moved or lost, ${formatNumber(added)} new`]
      : []),
    `Score: ${formatNumber(plan.score)}, ${describeGap(plan)}`,
  ];
}

function outOf(part: number, whole: number): string {
  return `${formatNumber(part)} of ${formatNumber(whole)} (${formatShare(part, whole)})`;
}
