import type { ClassView } from "./classes.ts";
import type { StudentView } from "./plan-view.ts";
import { formatBlocks, formatNumber } from "./wording.ts";

/** A large school has hundreds of classes with room for someone who chose nothing. */
const MOST_IN_A_BLOCK = 12;

/** What a student could join, as a line for each block or span of blocks. `label` may give several classes one name. */
export function listOpenings(
  { openings = [] }: StudentView,
  label: (open: ClassView) => string = withFreeSeats,
): { when: string; what: string }[] {
  const byTime = new Map<string, Set<string>>();
  for (const open of openings) byTime.set(open.when, (byTime.get(open.when) ?? new Set<string>()).add(label(open)));
  return [...byTime].map(([when, labels]) => {
    const rest = labels.size - MOST_IN_A_BLOCK;
    const shown = [...labels].slice(0, MOST_IN_A_BLOCK).join(", ");
    return { when, what: rest > 0 ? `${shown} and ${formatNumber(rest)} more` : shown };
  });
}

/** Why there is nothing to list. It is undefined if there is, or if the plan does not say. */
export function whyNoOpenings({ openings, freeBlocks }: StudentView): string | undefined {
  if (openings?.length !== 0) return undefined;
  return freeBlocks.length > 0
    ? `Nothing is open to them in ${freeBlocks.map((block) => formatBlocks([block])).join(", ")}`
    : "No free block";
}

function withFreeSeats({ offer, freeSeats }: ClassView): string {
  return `${offer.id} (${formatNumber(freeSeats)} free)`;
}
