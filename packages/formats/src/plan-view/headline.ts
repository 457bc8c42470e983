import { countOf, describeGap, type Move, type Plan } from "@blockplan/solver";
import { countMoves } from "./moves.ts";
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
    ...(plan.moves ? changeLines(plan.moves) : []),
    `Score: ${formatNumber(plan.score)}, ${describeGap(plan)}`,
  ];
}

function changeLines(moves: readonly Move[]): string[] {
  const { changed, added, studentsWithLoss } = countMoves(moves);
  return [
    `Changed since the previous plan: ${countOf(changed, "seat")} moved or lost, ${formatNumber(added)} new`,
    ...(studentsWithLoss > 0 ? [`${countOf(studentsWithLoss, "student")} lost a seat`] : []),
  ];
}

function outOf(part: number, whole: number): string {
  return `${formatNumber(part)} of ${formatNumber(whole)} (${formatShare(part, whole)})`;
}
