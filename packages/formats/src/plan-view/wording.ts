import type { Move, Plan, UnmetRequest } from "@blockplan/solver";

// The locale is fixed, so that a plan gives the same files on every machine.
const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

const LIST = new Intl.ListFormat("en-GB");
const ORDINAL_ENDINGS = ["th", "st", "nd", "rd"];

/** Orders text as people do: "2b" before "10a", and "Émile" among the E's. */
export const compareText = new Intl.Collator("en", { numeric: true }).compare;

export const REASON_LABELS: Record<UnmetRequest["reason"], string> = {
  "not-running": "Not running",
  clash: "Clash",
  full: "Full",
  unavailable: "Student unavailable",
  "ruled-out": "Ruled out",
  outweighed: "Outweighed",
};

export const WHAT_IFS_CUT_SHORT =
  "Time ran out before every change had been tried, so there may be better ones. Plan with more time to see them.";

export function formatNumber(value: number): string {
  // Most are small counts, for which Intl is needlessly slow.
  if (Number.isInteger(value) && value >= 0 && value < 1000) return String(value);
  // Adding 0 turns -0, a cost of nothing, into 0.
  return NUMBER.format(value + 0).replace("-", "−");
}

export function formatDifference(value: number): string {
  return value > 0 ? `+${formatNumber(value)}` : formatNumber(value);
}

export function formatOrdinal(place: number): string {
  const isTeen = Math.floor(place / 10) % 10 === 1;
  return `${place}${(!isTeen && ORDINAL_ENDINGS[place % 10]) || "th"}`;
}

/** "Art, Drama and Film" */
export function formatList(items: Iterable<string>): string {
  return LIST.format(items);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Rounds down, so that 100% always means everyone. */
export function formatShare(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor((1000 * part) / whole) / 10}%`;
}

/** A block that is called "3" or "B" reads as "Block 3" or "Block B". */
export function formatBlocks(blocks: readonly string[]): string {
  return blocks.map((block) => (/^(\d+|[A-Z])$/.test(block) ? `Block ${block}` : block)).join(" + ");
}

export function formatSeat(seat: Move["from"]): string {
  return seat ? `${seat.class} (${formatBlocks(seat.blocks)})` : "No seat";
}

/** The terms that add up to the score: what was counted, how many there were, and the points for them. */
export function scoreTerms({ totals, scoreParts, moves }: Plan): [term: string, count: number, points: number][] {
  const terms: [string, number, number][] = [
    ["Requests granted", totals.granted, scoreParts.requests],
    ["Reserves given", totals.reserves, scoreParts.reserves],
    ["Classes opened", totals.classes, scoreParts.classes],
    ["Forms per class, added up", totals.forms, scoreParts.forms],
    ["Size differences within courses", totals.imbalance, scoreParts.balance],
  ];
  if (scoreParts.fairness) {
    terms.push(["Fairness: 1 for a student who misses two, 3 for three", totals.unfairness ?? 0, scoreParts.fairness]);
  }
  if (moves) terms.push(["Changed seats that cost points", totals.changes, scoreParts.changes]);
  return terms;
}
