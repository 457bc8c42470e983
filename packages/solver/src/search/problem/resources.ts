import type { CandidateClass, School } from "../../model/school.ts";

/**
 * Every rule that limits which classes share a block, in one form: a resource of which each block has so much.
 * A teacher, an `apart` group and a locked student are resources of 1; a subject or course has its `maxPerBlock`.
 */
export interface ResourceTable {
  count: number;
  capacity: Int32Array;
  /** For each unit, the resources that it uses in each of its blocks, and how much of each. */
  used: Int32Array[];
  amount: Int32Array[];
  /** For each resource, the units that use it. */
  users: Int32Array[];
}

export function compileResources(school: School, units: CandidateClass[][]): ResourceTable {
  const courseLimits = new Map(school.courses.map(({ id, maxPerBlock }) => [id, maxPerBlock]));
  const apartGroups = new Map(school.classes.map(({ id }): [string, number[]] => [id, []]));
  school.apart.forEach((ids, group) => {
    for (const id of ids) apartGroups.get(id)?.push(group);
  });
  const needsOf = (offer: CandidateClass): [name: string, capacity: number][] => [
    [`subject ${offer.subject}`, school.subjectLimits.get(offer.subject) ?? Infinity],
    [`course ${offer.course}`, courseLimits.get(offer.course) ?? Infinity],
    [`teacher ${offer.teacher}`, offer.teacher ? 1 : Infinity],
    ...(apartGroups.get(offer.id) ?? []).map((group): [string, number] => [`apart ${group}`, 1]),
    ...offer.locked.map((student): [string, number] => [`student ${student}`, 1]),
  ];

  const indices = new Map<string, number>();
  const capacities: number[] = [];
  const users: number[][] = [];
  const amounts = units.map((classes, unit) => {
    const amount = new Map<number, number>();
    for (const [name, capacity] of classes.flatMap(needsOf)) {
      if (capacity >= school.classes.length) continue;
      if (!indices.has(name)) {
        indices.set(name, capacities.push(capacity) - 1);
        users.push([]);
      }
      const resource = indices.get(name) as number;
      if (!amount.has(resource)) users[resource].push(unit);
      amount.set(resource, (amount.get(resource) ?? 0) + 1);
    }
    return amount;
  });
  return {
    count: capacities.length,
    capacity: Int32Array.from(capacities),
    used: amounts.map((amount) => Int32Array.from(amount.keys())),
    amount: amounts.map((amount) => Int32Array.from(amount.values())),
    users: users.map((list) => Int32Array.from(list)),
  };
}
