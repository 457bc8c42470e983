import { lookUp } from "../model/collections.ts";
import { allOf, countBlocks, type Mask, maskOf } from "../model/masks.ts";
import { type CandidateClass, heldIn, type School } from "../model/school.ts";
import type { StudentTable } from "./wishes.ts";

/** Blocks that a unit can never have, whatever else is in the plan, and the rule on one of its classes that says so. */
export interface Restriction {
  cause: "allowed-blocks" | "held-unavailable" | "too-few-seats" | "unequal-spans" | "tied-but-apart" | "span";
  class: CandidateClass;
  blocks: Mask;
}

/** The restrictions on a unit of these classes, and the blocks that they leave: none if it can never open. */
export function restrictUnit(
  school: School,
  students: StudentTable,
  members: readonly CandidateClass[],
  keptApart: ReadonlyMap<string, ReadonlySet<string>>,
): { restrictions: Restriction[]; allowed: Mask } {
  const all = allOf(school.blocks.length);
  const restrictions: Restriction[] = [];
  let allowed = all;
  const forbid = (cause: Restriction["cause"], member: CandidateClass, blocks: Mask): void => {
    if (blocks !== 0) restrictions.push({ cause, class: member, blocks });
    allowed &= ~blocks;
  };

  const [first] = members;
  for (const member of members) {
    const { course, blocks, minSize, maxSize, span } = member;
    const held = heldIn(member);
    const absences = held.reduce((mask, id) => mask | students.unavailable[lookUp(students.indexOf, id)], 0);
    forbid("allowed-blocks", member, all & ~maskOf(blocks, school.blocks));
    forbid("held-unavailable", member, absences);
    if (Math.max(minSize, held.length) > maxSize) forbid("too-few-seats", member, all);
    if (span !== first.span) forbid("unequal-spans", member, all);
    if (members.some((other) => keptApart.get(course)?.has(other.course))) forbid("tied-but-apart", member, all);
  }
  if (countBlocks(allowed) < first.span) forbid("span", first, allowed);
  return { restrictions, allowed };
}
