import { countOf, describeGap, type Plan } from "@blockplan/solver";
import { describeLosses } from "./moves.ts";
import { formatNumber, formatShare } from "./wording.ts";

/**
 * The headline figures, as short lines in a planner's words. They hold no text from the input, so they are safe to
 * log and to send.
 *
 * @example
 * headline(plan)[1]; // "Requests granted: 151 of 154 (98%)"
 */
export function headline(plan: Plan): string[] {
  const { students, satisfied, requests, granted, reserves, classes } = plan.totals;
  return [
    `Students with all their choices: ${outOf(satisfied, students)}`,
    `Requests granted: ${outOf(granted, requests)}`,
    ...(reserves > 0 ? [`Reserves given instead: ${formatNumber(reserves)}`] : []),
    `Classes opened: ${formatNumber(classes)}`,
    ...changeLines(plan),
    `Score: ${formatNumber(plan.score)}, ${describeGap(plan)}`,
  ];
}

/** Counts every changed seat. `totals.changes` has only those that cost points. */
function changeLines(plan: Plan): string[] {
  if (!plan.moves) return [];
  const added = plan.moves.filter(({ from }) => from === null).length;
  const changed = countOf(plan.moves.length - added, "seat");
  const losses = describeLosses(plan);
  return [
    `Changed since the previous plan: ${changed} moved or lost, ${formatNumber(added)} new`,
    ...(losses ? [losses] : []),
  ];
}

function outOf(part: number, whole: number): string {
  return `${formatNumber(part)} of ${formatNumber(whole)} (${formatShare(part, whole)})`;
}
