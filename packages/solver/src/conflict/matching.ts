import type { Budget } from "../model/budget.ts";

/** Someone who needs `count` different things from among `options`. */
export interface Need<Thing> {
  count: number;
  options: readonly Thing[];
}

/**
 * Whether the needs cannot all be met when each thing serves only so many of them. This is bipartite matching.
 * It answers false if the budget runs out.
 */
export function fallsShort<Thing>(
  needs: readonly Need<Thing>[],
  budget: Budget,
  capacityOf: (thing: Thing) => number = () => 1,
): boolean {
  const holders = new Map<Thing, number[]>();
  const held = needs.map(() => new Set<Thing>());
  const give = (thing: Thing, need: number, from?: number): void => {
    holders.set(thing, [...(holders.get(thing) ?? []).filter((holder) => holder !== from), need]);
    held[need].add(thing);
    if (from !== undefined) held[from].delete(thing);
  };
  const isFree = (thing: Thing): boolean => (holders.get(thing)?.length ?? 0) < capacityOf(thing);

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
