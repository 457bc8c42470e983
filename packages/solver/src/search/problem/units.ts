import { lookUp, sumOf } from "../../model/collections.ts";
import { linkedSets } from "../../model/disjoint-sets.ts";
import { countBlocks, maskOf } from "../../model/masks.ts";
import type { Timetable } from "../../model/plan.ts";
import type { CandidateClass, School } from "../../model/school.ts";
import { compileResources, type ResourceTable } from "./resources.ts";
import type { Rescale } from "./scale.ts";

export interface UnitTable {
  count: number;
  ofClass: Int32Array;
  classes: Int32Array[];
  /** The blocks that all its classes and their locked students can use; none if it can never open. */
  allowed: Int32Array;
  span: Int32Array;
  cost: Float64Array;
  /** How many of its classes are required. */
  required: Int32Array;
  /** Units of one kind differ in nothing but their names. */
  kind: Int32Array;
  resources: ResourceTable;
}

export function compileUnits(school: School, previous: Timetable | undefined, rescale: Rescale): UnitTable {
  const indices = new Map(school.classes.map(({ id }, klass) => [id, klass]));
  const ties = school.together.map((ids) => ids.map((id) => lookUp(indices, id)));
  const groups = linkedSets([...indices.values()], ties);
  const members = groups.map((group) => group.map((klass) => school.classes[klass]));
  const ofClass = new Int32Array(school.classes.length);
  groups.forEach((group, unit) => {
    for (const klass of group) ofClass[klass] = unit;
  });
  const resources = compileResources(school, members);
  const unavailable = new Map(school.students.map((student) => [student.id, student.unavailable]));
  const allowedBlocks = (classes: CandidateClass[]): number => {
    const { span } = classes[0];
    let mask = -1;
    for (const offer of classes) {
      if (offer.span !== span || Math.max(offer.minSize, offer.locked.length) > offer.maxSize) return 0;
      const barred = offer.locked.flatMap((student) => unavailable.get(student) ?? []);
      mask &= maskOf(offer.blocks, school.blocks) & ~maskOf(barred, school.blocks);
    }
    return countBlocks(mask) < span ? 0 : mask;
  };
  const allowed = Int32Array.from(members, allowedBlocks);

  const singledOut = new Set([
    ...(previous?.classes.map(({ id }) => id) ?? []),
    ...school.students.flatMap(({ requests }) => requests.flatMap(({ classWeights }) => [...classWeights.keys()])),
  ]);
  const kinds = new Map<string, number>();
  const kindOf = ([offer, ...others]: CandidateClass[], unit: number): number => {
    if (others.length > 0 || offer.locked.length > 0 || singledOut.has(offer.id)) return unit;
    const key = JSON.stringify([{ ...offer, id: "", blocks: allowed[unit] }, [...resources.used[unit]]]);
    if (!kinds.has(key)) kinds.set(key, unit);
    return lookUp(kinds, key);
  };
  return {
    count: groups.length,
    ofClass,
    classes: groups.map((group) => Int32Array.from(group)),
    allowed,
    span: Int32Array.from(members, ([{ span }]) => Math.min(span, school.blocks.length + 1)),
    cost: Float64Array.from(members, (classes) => sumOf(classes, ({ cost }) => rescale(cost))),
    required: Int32Array.from(members, (classes) => classes.filter(({ required }) => required).length),
    kind: Int32Array.from(members, kindOf),
    resources,
  };
}
