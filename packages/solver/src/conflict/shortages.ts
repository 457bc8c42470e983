import type { BlockLimit } from "../model/block-limits.ts";
import { idsOf, sumOf, unique } from "../model/collections.ts";
import type { Concerned, RuleId } from "../model/errors.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import { agree, countOf, listOf } from "../text/words.ts";
import { buildSubproblem, forcedById } from "./build.ts";
import { MOST_NAMES } from "./clause.ts";
import { type Condition, forcedBy, ofKind } from "./conditions.ts";
import { limitQuota } from "./quotas.ts";
import type { Department, IndexedSchool, Quota, StaffMember } from "./subproblem.ts";
import { usable } from "./units.ts";

/** A sum that shows at a glance why the rules conflict. */
export interface Shortage extends Concerned {
  rule: RuleId;
  message: string;
  /** The teachers' loads fall short in whatever blocks the classes are. */
  inLoads?: boolean;
}

/** The teachers and rooms that are too few for the classes that must open, where one sum shows it. */
export function shortagesIn(indexed: IndexedSchool, conditions: readonly Condition[]): Shortage[] {
  const subproblem = buildSubproblem(indexed, conditions, forcedBy(conditions));
  // A class that has no place at all is not short of teachers or rooms in number.
  if (!subproblem || subproblem.units.some(({ allowed }) => allowed === 0)) return [];
  const forced = forcedById(subproblem.units);
  // That one teacher has more classes than there are blocks needs no sum.
  const departments = ofKind(conditions, "pool", "load", "teacherUnavailable").length > 0 ? subproblem.departments : [];
  const rooms = ofKind(conditions, "limit").filter(({ limit }) => limit.kind === "room");
  return [
    ...departments.flatMap((department) => staffShortage(department) ?? []),
    ...rooms.flatMap(({ limit }) => roomShortage(limit, limitQuota(indexed.school.blocks, limit, forced)) ?? []),
  ];
}

function staffShortage({ staff, posts }: Department): Shortage | undefined {
  const teachers = idsOf(staff);
  const lessons = unique(posts.map(({ lesson }) => lesson));
  const classes = lessons.flatMap((lesson) => lesson.classes.map(({ terms }) => terms.id));
  const concerned = { rule: "R15", teachers, classes } as const;
  const names = listOf(teachers, "and", MOST_NAMES);
  const blocksOf = (member: StaffMember): number =>
    countBlocks(member.posts.reduce((all, { unit }) => all | usable(unit, member.available), 0));
  const classesOf = (member: StaffMember): number =>
    Math.min(member.maxClasses, Math.floor(blocksOf(member) / Math.min(...member.posts.map(({ unit }) => unit.span))));

  const most = sumOf(staff, classesOf);
  if (most < posts.length) {
    const needed =
      lessons.length === posts.length
        ? `${posts.length} must open`
        : `the ${lessons.length} that must open count as ${posts.length} with their co-teachers`;
    const inLoads = sumOf(staff, ({ maxClasses }) => maxClasses) < posts.length;
    return { ...concerned, inLoads, message: `${names} can teach ${countOf(most, "class")}, and ${needed}.` };
  }
  const blocksWithinLoad = (member: StaffMember): number => {
    const spans = member.posts.map(({ unit }) => unit.span).sort((first, second) => second - first);
    return Math.min(
      blocksOf(member),
      sumOf(spans.slice(0, member.maxClasses), (span) => span),
    );
  };
  const [available, taken] = [sumOf(staff, blocksWithinLoad), sumOf(posts, ({ unit }) => unit.span)];
  if (available >= taken) return undefined;
  const supply = `${countOf(available, "block")}${agree(teachers, "", " between them")}`;
  return { ...concerned, message: `${names} can teach in ${supply}, and the classes that must open take ${taken}.` };
}

function roomShortage({ name }: BlockLimit, { mostIn, members }: Quota): Shortage | undefined {
  const units = [...members.keys()];
  const blocks = units.reduce((all: Mask, { allowed }) => all | allowed, 0);
  const available = sumOf(bitsOf(blocks), mostIn);
  const taken = sumOf(members, ([{ span }, count]) => span * count);
  if (available >= taken) return undefined;
  const sums = units.every(({ span }) => span === 1)
    ? `can hold ${countOf(available, "class")}, and ${taken} must open`
    : `are free for ${countOf(available, "block")} in all, and the classes that must open take ${taken}`;
  const classes = units.flatMap(({ forced }) => forced).filter(({ terms }) => terms.room === name);
  return {
    rule: "R16",
    message: `The rooms of the kind ${name} ${sums}.`,
    classes: classes.map(({ terms }) => terms.id),
  };
}
