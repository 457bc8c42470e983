import { type BlockLimit, blockLimitsOf } from "../model/block-limits.ts";
import { groupBy, lookUp } from "../model/collections.ts";
import { type CandidateClass, heldIn, type School } from "../model/school.ts";

/** The classes that one student is locked or pinned to cannot share a block either. */
export type Resource = BlockLimit | { kind: "held"; most: 1; classes: readonly CandidateClass[] };

/**
 * Every rule that limits which classes share a block, in one form: a resource of which each block has so much.
 * A teacher, an `apart` group and a locked or pinned student are resources of 1; a subject or course has its `maxPerBlock`.
 */
export interface ResourceTable {
  count: number;
  rules: Resource[];
  capacity: Int32Array;
  /** For each unit, the resources that it uses in each of its blocks, and how much of each. */
  used: Int32Array[];
  amount: Int32Array[];
  /** For each resource, the units that use it. */
  users: Int32Array[];
}

export function compileResources(school: School, units: CandidateClass[][]): ResourceTable {
  const holds = [...groupBy(school.classes, heldIn).values()].filter((classes) => classes.length > 1);
  const rules = [...blockLimitsOf(school), ...holds.map((classes): Resource => ({ kind: "held", most: 1, classes }))];
  const unitOf = new Map(units.flatMap((classes, unit) => classes.map((offer) => [offer, unit])));
  const amounts = units.map(() => new Map<number, number>());
  const users = rules.map(({ classes }, resource) => {
    const byUnit = groupBy(classes, (offer) => [lookUp(unitOf, offer)]);
    for (const [unit, members] of byUnit) amounts[unit].set(resource, members.length);
    return Int32Array.from(byUnit.keys());
  });
  return {
    count: rules.length,
    rules,
    capacity: Int32Array.from(rules, ({ most }) => most),
    used: amounts.map((amount) => Int32Array.from(amount.keys())),
    amount: amounts.map((amount) => Int32Array.from(amount.values())),
    users,
  };
}
