import { type BlockLimit, blockLimitsOf, limitIn } from "../model/block-limits.ts";
import { groupBy, lookUp, unique } from "../model/collections.ts";
import { asTaught, type Lesson, lessonsByClass } from "../model/lessons.ts";
import { type CandidateClass, heldIn, type School } from "../model/school.ts";

/** The classes that one student is locked or pinned to cannot share a block either. */
export type Resource = BlockLimit | { kind: "held"; most: 1; classes: readonly CandidateClass[] };

/**
 * Every rule that limits which classes share a block, in one form: a resource of which each block has so much.
 * A teacher, an `apart` group and a locked or pinned student are resources of 1; a subject or course has its `maxPerBlock`,
 * and a kind of room its count.
 */
export interface ResourceTable {
  count: number;
  rules: Resource[];
  /** The most that any block has. */
  capacity: Int32Array;
  /** By resource and block: how much less that block has. */
  withheld: Int32Array;
  /** For each unit, the resources that it uses in each of its blocks, and how much of each. */
  used: Int32Array[];
  amount: Int32Array[];
  /** For each resource, the units that use it. */
  users: Int32Array[];
  /** A *share* is one lesson's use of one resource, which counts once however many of its units are open. */
  shares: { resource: number[]; ofUnit: number[][] };
}

const NO_LESSONS: ReadonlyMap<string, Lesson> = new Map();

export function compileResources(school: School, units: CandidateClass[][]): ResourceTable {
  const holds = [...groupBy(school.classes, heldIn).values()].filter((classes) => classes.length > 1);
  const rules = [...blockLimitsOf(school), ...holds.map((classes): Resource => ({ kind: "held", most: 1, classes }))];
  const unitOf = new Map(units.flatMap((classes, unit) => classes.map((offer) => [offer, unit])));
  const amounts = units.map(() => new Map<number, number>());
  const lessons = lessonsByClass(school);
  const shares = { resource: [] as number[], ofUnit: units.map((): number[] => []) };
  const users = rules.map(({ kind, classes }, resource) => {
    const sharing = kind === "apart" || kind === "held" ? NO_LESSONS : lessons;
    for (const members of asTaught(classes, sharing)) {
      const own = unique(members.map((offer) => lookUp(unitOf, offer)));
      for (const unit of own) amounts[unit].set(resource, (amounts[unit].get(resource) ?? 0) + 1);
      if (own.length === 1) continue;
      for (const unit of own) shares.ofUnit[unit].push(shares.resource.length);
      shares.resource.push(resource);
    }
    return Int32Array.from(unique(classes.map((offer) => lookUp(unitOf, offer))));
  });
  const limits = rules.map((rule) => school.blocks.map((block) => Math.min(limitIn(rule, block), rule.classes.length)));
  const capacity = Int32Array.from(limits, (byBlock) => Math.max(...byBlock));
  return {
    count: rules.length,
    rules,
    capacity,
    withheld: Int32Array.from(limits.flatMap((byBlock, resource) => byBlock.map((most) => capacity[resource] - most))),
    shares,
    used: amounts.map((amount) => Int32Array.from(amount.keys())),
    amount: amounts.map((amount) => Int32Array.from(amount.values())),
    users,
  };
}
