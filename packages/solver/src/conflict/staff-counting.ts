import type { Budget } from "../model/budget.ts";
import { groupBy, lookUp, sumOf, unique } from "../model/collections.ts";
import { SCHOOL_LIMITS } from "../model/limits.ts";
import { bitsOf, lowestBlock, type Mask } from "../model/masks.ts";
import { fallsShort, type Need } from "./matching.ts";
import type { Department, Post, StaffMember } from "./subproblem.ts";
import { fewestIn, partsOfYear, usable } from "./units.ts";

/** A post within one part of the year: who could fill it in which blocks, and the fewest that it takes there. */
interface Duty {
  count: number;
  offers: { member: StaffMember; blocks: Mask }[];
}

/** Proves by matching posts to the teachers' blocks that a department cannot fill them all. False says nothing. */
export function isUnderstaffed({ staff, posts }: Department, terms: readonly Mask[], budget: Budget): boolean {
  if (sumOf(staff, ({ maxClasses }) => maxClasses) < posts.length) return true;
  return partsOfYear(
    posts.map(({ unit }) => unit),
    terms,
  ).some((part) => {
    const duties = posts.map((post) => dutyOf(post, part));
    if (duties.some(({ offers }) => offers.length === 0)) return true;
    // Loads count classes and a timetable counts blocks. Cutting the long classes short gives the loads their due.
    const lengths = unique(duties.flatMap(({ count, offers }) => (offers.length > 1 && count > 0 ? [count] : [])));
    return (lengths.length > 0 ? lengths : [1]).some((longest) => {
      const cut = duties.map((duty) =>
        duty.offers.length > 1 ? { ...duty, count: Math.min(duty.count, longest) } : duty,
      );
      return cannotShare(staff, cut, budget);
    });
  });
}

function dutyOf({ unit, choices }: Post, part: Mask): Duty {
  const able = choices.filter(({ available, maxClasses }) => maxClasses > 0 && usable(unit, available) !== 0);
  return {
    count: Math.min(...able.map(({ available }) => fewestIn(part, unit, available))),
    offers: able.map((member) => ({ member, blocks: usable(unit, member.available) & part })),
  };
}

/** A teacher's load enters the matching as one more need, which takes up the blocks that they must have off. */
function cannotShare(staff: readonly StaffMember[], duties: readonly Duty[], budget: Budget): boolean {
  const positions = new Map(staff.map((member, position) => [member, position]));
  const slotsOf = (member: StaffMember, blocks: Mask): number[] =>
    bitsOf(blocks).map((block) => lookUp(positions, member) * SCHOOL_LIMITS.blocks + lowestBlock(block));
  const needs: Need<number>[] = [];
  for (const [member, own] of groupBy(duties, ({ offers }) => offers.map((offer) => offer.member))) {
    const fixed = own.filter(({ offers }) => offers.length === 1);
    if (fixed.length > member.maxClasses) return true;
    const longest = own
      .filter(({ offers }) => offers.length > 1)
      .sort((first, second) => second.count - first.count)
      .slice(0, member.maxClasses - fixed.length);
    if (fixed.length + longest.length === own.length) continue;
    const offered = own.flatMap(({ offers }) => offers.filter((offer) => offer.member === member));
    const options = slotsOf(
      member,
      offered.reduce((all, { blocks }) => all | blocks, 0),
    );
    needs.push({ count: options.length - sumOf([...fixed, ...longest], ({ count }) => count), options });
  }
  for (const { count, offers } of duties) {
    needs.push({ count, options: offers.flatMap(({ member, blocks }) => slotsOf(member, blocks)) });
  }
  return fallsShort(
    needs.filter(({ count }) => count > 0),
    budget,
  );
}
