import { type BlockLimit, limitIn } from "../model/block-limits.ts";
import { groupBy } from "../model/collections.ts";
import { lowestBlock } from "../model/masks.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { Applicant, ForcedClass, Quota, Unit } from "./subproblem.ts";

/** What the conditions and the students' locks say about how many classes may share a block. */
export function quotasOf(
  blocks: readonly string[],
  conditions: readonly Condition[],
  forced: ReadonlyMap<string, ForcedClass>,
  applicants: readonly Applicant[],
): Quota[] {
  return [
    ...ofKind(conditions, "limit").map(({ limit }) => limitQuota(blocks, limit, forced)),
    ...lockQuotas(applicants),
    ...ofKind(conditions, "apartCourses").flatMap(({ courses }) => courseQuotas(courses, [...forced.values()])),
  ];
}

export function limitQuota(
  blocks: readonly string[],
  limit: BlockLimit,
  forced: ReadonlyMap<string, ForcedClass>,
): Quota {
  const open = limit.classes.flatMap(({ id }) => forced.get(id) ?? []);
  const counted = limit.kind === "apart" ? open : [...new Map(open.map((klass) => [klass.lesson, klass])).values()];
  const limits = blocks.map((block) => limitIn(limit, block));
  return { mostIn: (block) => limits[lowestBlock(block)], members: countByUnit(counted) };
}

/** The classes that one student is locked to must be kept apart. Students with the same locks need one quota. */
function lockQuotas(applicants: Iterable<Applicant>): Quota[] {
  const keyOf = ({ lockedTo }: Applicant): string[] =>
    lockedTo.length > 1 ? [JSON.stringify(lockedTo.map(({ terms }) => terms.id))] : [];
  return [...groupBy(applicants, keyOf).values()].map(([{ lockedTo }]) => oneAtATime(lockedTo));
}

/** Classes of one course may share a block, so courses are kept apart pair of classes by pair. */
function courseQuotas(courses: readonly string[], forced: readonly ForcedClass[]): Quota[] {
  const classes = forced.filter(({ terms }) => courses.includes(terms.course));
  return classes.flatMap((first, index) =>
    classes
      .slice(0, index)
      .filter(({ terms }) => terms.course !== first.terms.course)
      .map((second) => oneAtATime([first, second])),
  );
}

function oneAtATime(classes: readonly ForcedClass[]): Quota {
  return { mostIn: () => 1, members: countByUnit(classes) };
}

function countByUnit(classes: readonly ForcedClass[]): Map<Unit, number> {
  const members = new Map<Unit, number>();
  for (const { unit } of classes) members.set(unit, (members.get(unit) ?? 0) + 1);
  return members;
}
