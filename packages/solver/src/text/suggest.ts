import { distance } from "fastest-levenshtein";
import { quote } from "./words.ts";

const LONGEST_NAME = 200;

/**
 * The candidate that a mistyped name most likely means, if any is near enough.
 *
 * @example
 * suggest("chemestry a", ["Chemistry A", "Drama C"]); // "Chemistry A"
 */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const wanted = fold(name);
  let nearest: string | undefined;
  let limit = Math.min(3, Math.floor((wanted.length + 1) / 3));
  for (const candidate of candidates) {
    if (candidate.length > LONGEST_NAME) continue;
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) > limit) continue;
    const edits = distance(wanted, folded);
    if (edits > limit) continue;
    nearest = candidate;
    limit = edits - 1;
  }
  return nearest;
}

/** Ends a message with a likely meaning, or with nothing. */
export type Hint = (name: string) => string;

/** Each new name is compared with every candidate, so a hint gives up after this many comparisons. */
const COMPARISONS = 500_000;

/** Hints at one set of candidates. It stays cheap when a file has thousands of wrong names. */
export function hintFrom(candidates: ReadonlySet<string> | ReadonlyMap<string, unknown>): Hint {
  const hints = new Map<string, string>();
  return (name) => {
    if (!hints.has(name) && hints.size * candidates.size < COMPARISONS) {
      const meant = suggest(name, candidates.keys());
      hints.set(name, meant === undefined ? "" : ` Did you mean ${quote(meant)}?`);
    }
    return hints.get(name) ?? "";
  };
}

/** A name without its letter case, spacing and Unicode form. */
export function fold(name: string): string {
  return name.normalize().toLowerCase().replace(/\s+/g, " ").trim();
}
