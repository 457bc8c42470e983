import type { Budget } from "../model/budget.ts";
import { groupBy, sumOf } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import type { Group, Pupil, Puzzle } from "./puzzle.ts";

/** Someone who needs `count` different things from among `options`. */
interface Claim<Thing> {
  count: number;
  options: readonly Thing[];
}

/**
 * Proves by counting that a puzzle has no solution, as when 13 classes of one teacher must fit into 12 blocks.
 * A search would have to try every order of them to find that out. False says nothing.
 */
export function isOvercrowded({ units, quotas, pupils }: Puzzle, budget: Budget): boolean {
  const groups = units.flatMap((unit) => unit.groups).filter(({ shortfall }) => shortfall > 0);
  const seatsLeft = ({ student, lockedTo, candidateFor, away }: Pupil): number => {
    const blocks = candidateFor.reduce((mask, { unit }) => mask | unit.allowed, 0) & ~away;
    const courses = new Set(candidateFor.map(({ terms }) => terms.course));
    return Math.min(student.requests.length - lockedTo.length, courses.size, countBlocks(blocks));
  };
  const claimsOf = (some: readonly Group[]): Claim<Pupil>[] =>
    some.map(({ shortfall, candidates, unit }) => ({
      count: shortfall,
      options: candidates.filter(({ away }) => countBlocks(unit.allowed & ~away) >= unit.span),
    }));
  const lacksBlocks = quotas.some(({ most, members }) => {
    const claims = [...members].flatMap(([{ span, allowed }, count]) =>
      Array<Claim<Mask>>(count).fill({ count: span, options: bitsOf(allowed) }),
    );
    return fallsShort(claims, most, budget);
  });
  return (
    lacksBlocks ||
    units.some(({ allowed, span }) => countBlocks(allowed) < span) ||
    [...groupBy(groups, ({ terms }) => [terms.course]).values()].some((rivals) =>
      fallsShort(claimsOf(rivals), 1, budget),
    ) ||
    sumOf(groups, ({ shortfall }) => shortfall) > sumOf(pupils, seatsLeft)
  );
}

/**
 * Whether the claims cannot all be met when each thing serves at most `capacity` of them. This is bipartite matching.
 * It answers false if the budget runs out.
 */
export function fallsShort<Thing>(claims: readonly Claim<Thing>[], capacity: number, budget: Budget): boolean {
  const holders = new Map<Thing, number[]>();
  const held = claims.map(() => new Set<Thing>());
  const give = (thing: Thing, claim: number, from?: number): void => {
    holders.set(thing, [...(holders.get(thing) ?? []).filter((holder) => holder !== from), claim]);
    held[claim].add(thing);
    if (from !== undefined) held[from].delete(thing);
  };
  const isFree = (thing: Thing): boolean => (holders.get(thing)?.length ?? 0) < capacity;

  /** Finds one more thing for a claim, breadth first, through claims that can swap theirs for another. */
  const augment = (first: number): boolean => {
    const reached = new Map<number, { thing: Thing; by: number } | null>([[first, null]]);
    for (const claim of reached.keys()) {
      budget.spend(claims[claim].options.length);
      for (const thing of claims[claim].options) {
        if (held[claim].has(thing)) continue;
        if (isFree(thing)) {
          give(thing, claim);
          for (let from = claim, step = reached.get(from); step; from = step.by, step = reached.get(from)) {
            give(step.thing, step.by, from);
          }
          return true;
        }
        for (const holder of holders.get(thing) ?? []) {
          if (!reached.has(holder)) reached.set(holder, { thing, by: claim });
        }
      }
    }
    return false;
  };

  for (const [claim, { count, options }] of claims.entries()) {
    if (options.length < count) return true;
    budget.spend(options.length);
    for (const thing of options) {
      if (held[claim].size < count && isFree(thing)) give(thing, claim);
    }
    while (held[claim].size < count && !budget.spent) {
      if (!augment(claim)) return true;
    }
  }
  return false;
}
