import type { Budget } from "../model/budget.ts";
import { groupBy, sumOf } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import type { Applicant, ForcedClass, Subproblem } from "./subproblem.ts";

/** Someone who needs `count` different things from among `options`. */
interface Need<Thing> {
  count: number;
  options: readonly Thing[];
}

/**
 * Proves by counting that a subproblem has no solution, as when 13 classes of one teacher must fit into 12 blocks.
 * A search would have to try every order of them to find that out. False says nothing.
 */
export function isOvercrowded({ units, quotas, applicants }: Subproblem, budget: Budget): boolean {
  const forced = units.flatMap((unit) => unit.forced).filter(({ shortfall }) => shortfall > 0);
  const seatsLeft = ({ student, lockedTo, candidateFor, away }: Applicant): number => {
    const blocks = candidateFor.reduce((mask, { unit }) => mask | unit.allowed, 0) & ~away;
    const courses = new Set(candidateFor.map(({ terms }) => terms.course));
    return Math.min(student.requests.length - lockedTo.length, courses.size, countBlocks(blocks));
  };
  const needsOf = (some: readonly ForcedClass[]): Need<Applicant>[] =>
    some.map(({ shortfall, candidates, unit }) => ({
      count: shortfall,
      options: candidates.filter(({ away }) => countBlocks(unit.allowed & ~away) >= unit.span),
    }));
  const lacksBlocks = quotas.some(({ most, members }) => {
    const needs = [...members].flatMap(([{ span, allowed }, count]) =>
      Array<Need<Mask>>(count).fill({ count: span, options: bitsOf(allowed) }),
    );
    return fallsShort(needs, most, budget);
  });
  return (
    lacksBlocks ||
    units.some(({ allowed, span }) => countBlocks(allowed) < span) ||
    [...groupBy(forced, ({ terms }) => [terms.course]).values()].some((rivals) =>
      fallsShort(needsOf(rivals), 1, budget),
    ) ||
    sumOf(forced, ({ shortfall }) => shortfall) > sumOf(applicants, seatsLeft)
  );
}

/**
 * Whether the needs cannot all be met when each thing serves at most `capacity` of them. This is bipartite matching.
 * It answers false if the budget runs out.
 */
export function fallsShort<Thing>(needs: readonly Need<Thing>[], capacity: number, budget: Budget): boolean {
  const holders = new Map<Thing, number[]>();
  const held = needs.map(() => new Set<Thing>());
  const give = (thing: Thing, need: number, from?: number): void => {
    holders.set(thing, [...(holders.get(thing) ?? []).filter((holder) => holder !== from), need]);
    held[need].add(thing);
    if (from !== undefined) held[from].delete(thing);
  };
  const isFree = (thing: Thing): boolean => (holders.get(thing)?.length ?? 0) < capacity;

  /** Finds one more thing for a need, breadth first, through needs that can swap theirs for another. */
  const augment = (first: number): boolean => {
    const reached = new Map<number, { thing: Thing; by: number } | null>([[first, null]]);
    for (const need of reached.keys()) {
      budget.spend(needs[need].options.length);
      for (const thing of needs[need].options) {
        if (held[need].has(thing)) continue;
        if (isFree(thing)) {
          give(thing, need);
          for (let from = need, step = reached.get(from); step; from = step.by, step = reached.get(from)) {
            give(step.thing, step.by, from);
          }
          return true;
        }
        for (const holder of holders.get(thing) ?? []) {
          if (!reached.has(holder)) reached.set(holder, { thing, by: need });
        }
      }
    }
    return false;
  };

  for (const [need, { count, options }] of needs.entries()) {
    if (options.length < count) return true;
    budget.spend(options.length);
    for (const thing of options) {
      if (held[need].size < count && isFree(thing)) give(thing, need);
    }
    while (held[need].size < count && !budget.spent) {
      if (!augment(need)) return true;
    }
  }
  return false;
}
