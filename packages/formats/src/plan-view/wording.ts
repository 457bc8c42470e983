import type { Move, Plan, UnmetRequest } from "@blockplan/solver";

// The locale is fixed, so that a plan gives the same files on every machine.
const NUMBER = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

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

export function formatNumber(value: number): string {
  // Adding 0 turns -0, a cost of nothing, into 0.
  return NUMBER.format(value + 0).replace("-", "−");
}

export function formatDifference(value: number): string {
  return value > 0 ? `+${formatNumber(value)}` : formatNumber(value);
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
  return moves ? [...terms, ["Changed seats that cost points", totals.changes, scoreParts.changes]] : terms;
}
