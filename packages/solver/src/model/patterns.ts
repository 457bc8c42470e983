import { unique } from "./collections.ts";
import { sameBlocks } from "./plan.ts";
import type { CandidateClass } from "./school.ts";

/** A class's patterns that lie within its allowed blocks. Undefined if it has no patterns. */
export function allowedPatterns({ patterns, blocks }: CandidateClass): (readonly string[])[] | undefined {
  return patterns?.filter((pattern) => pattern.every((block) => blocks.includes(block)));
}

/** Whether blocks are one of a class's patterns, or else as many as its span. They need not be allowed ones. */
export function hasShape({ patterns, span }: CandidateClass, blocks: readonly string[]): boolean {
  return patterns
    ? patterns.some((pattern) => sameBlocks(pattern, blocks))
    : blocks.length === span && unique(blocks).length === span;
}

/** Whether R2 leaves a class any blocks to open in. */
export function hasPlace(candidate: CandidateClass): boolean {
  const patterns = allowedPatterns(candidate);
  return patterns ? patterns.length > 0 : candidate.blocks.length >= candidate.span;
}
