import type { Outcomes } from "@blockplan/solver";
import { formatNumber, formatOrdinal } from "./wording.ts";

export type OutcomeCounts = Omit<Outcomes, "ranks">;
export type Outcome = keyof OutcomeCounts;
export type Rank = NonNullable<Outcomes["ranks"]>[number];

export const OUTCOME_LABELS: Record<Outcome, string> = {
  everything: "Got everything",
  missingOne: "Missing one",
  missingSeveral: "Missing several",
  noClass: "No class at all",
  choseNothing: "Chose nothing",
};

export const OUTCOMES = Object.keys(OUTCOME_LABELS) as Outcome[];

/** The outcomes that call for a word with the student, the most pressing first. */
export const SHORTFALLS = ["noClass", "missingSeveral", "missingOne", "choseNothing"] as const;

export function countStudents(counts: OutcomeCounts): number {
  return OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);
}

/** The counts of several schools together. */
export function addOutcomes(schools: readonly OutcomeCounts[]): OutcomeCounts {
  const sums = OUTCOMES.map((outcome) => [outcome, schools.reduce((sum, counts) => sum + counts[outcome], 0)]);
  return Object.fromEntries(sums);
}

/** "Missing one: 8. Missing several: 0. No class at all: 0. Chose nothing: 4" */
export function describeShortfalls(counts: OutcomeCounts): string {
  return OUTCOMES.filter((outcome) => outcome !== "everything")
    .map((outcome) => `${OUTCOME_LABELS[outcome]}: ${formatNumber(counts[outcome])}`)
    .join(". ");
}

/** "2nd choice", or "1st reserve" where reserves do not follow on from the same number of requests for everyone. */
export function rankLabel({ kind, rank, choice }: Pick<Rank, "kind" | "rank" | "choice">): string {
  return choice ? `${formatOrdinal(choice)} choice` : `${formatOrdinal(rank)} ${kind}`;
}

/** Leaves out the last reserves if nobody needed them. */
export function ranksInUse({ ranks = [] }: Outcomes): Rank[] {
  return ranks.slice(0, 1 + ranks.findLastIndex(({ kind, granted }) => kind === "request" || granted > 0));
}
