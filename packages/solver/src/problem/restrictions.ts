import { lookUp } from "../model/collections.ts";
import { allOf, countBlocks, type Mask, maskOf } from "../model/masks.ts";
import type { CandidateClass, School } from "../model/school.ts";
import type { StudentTable } from "./wishes.ts";

/** Blocks that a unit can never have, whatever else is in the plan, and the rule on one of its classes that says so. */
export interface Restriction {
  cause: "allowed-blocks" | "locked-unavailable" | "too-few-seats" | "unequal-spans" | "span";
  class: CandidateClass;
  blocks: Mask;
}

/** The restrictions on a unit of these classes, and the blocks that they leave: none if it can never open. */
export function restrictUnit(
  school: School,
  students: StudentTable,
  members: readonly CandidateClass[],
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
    const { blocks, locked, minSize, maxSize, span } = member;
    const absences = locked.reduce((mask, id) => mask | students.unavailable[lookUp(students.indexOf, id)], 0);
    forbid("allowed-blocks", member, all & ~maskOf(blocks, school.blocks));
    forbid("locked-unavailable", member, absences);
    if (Math.max(minSize, locked.length) > maxSize) forbid("too-few-seats", member, all);
    if (span !== first.span) forbid("unequal-spans", member, all);
  }
  if (countBlocks(allowed) < first.span) forbid("span", first, allowed);
  return { restrictions, allowed };
}
