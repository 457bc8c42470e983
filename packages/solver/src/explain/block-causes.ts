// What keeps a class out of some blocks, in a planner's words.

import { unique } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import type { Resource } from "../problem/resources.ts";
import type { Restriction } from "../problem/restrictions.ts";
import { type BlockObstacle, unitsBehind } from "../state/block-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, listOf, listOfBlocks, listOfPatterns } from "../text/words.ts";
import { blockNames, classId, classLabel } from "./names.ts";

export function describeObstacle(plan: WorkingPlan, unit: number, obstacle: BlockObstacle): string {
  const { school, units } = plan.problem;
  if (obstacle.cause === "max-classes") return `The school is at its limit of ${countOf(school.maxClasses, "class")}.`;
  if (obstacle.cause === "apart-course") {
    return `It must be kept apart from the course ${school.courses[obstacle.course].id}, which is in ${blockNames(plan, obstacle.blocks)}.`;
  }
  if (obstacle.cause === "staffing") return describeStaffing(plan, unit, obstacle.blocks);
  if (obstacle.cause === "lesson") {
    const labels = Array.from(units.classes[obstacle.unit], (klass) => classLabel(plan, klass));
    return `It would be one lesson with ${listOf(labels)}.`;
  }
  if (obstacle.cause !== "resource") return describeRestriction(plan, obstacle);
  const resource = units.resources.rules[obstacle.resource];
  const using = (each: number): number[] =>
    Array.from(units.classes[each]).filter((klass) => resource.classes.includes(school.classes[klass]));
  const { used, amount, capacity } = units.resources;
  if (amount[unit][used[unit].indexOf(obstacle.resource)] > capacity[obstacle.resource]) {
    return `${listOf(using(unit).map((klass) => classId(plan, klass)))} may not share a block.`;
  }
  const rivals = Array.from(unitsBehind(plan.placement, unit, obstacle, obstacle.blocks)).flatMap(using);
  if (rivals.length === 0) return `There are too few rooms for its group in ${blockNames(plan, obstacle.blocks)}.`;
  return describeResource(resource, listOf(rivals.map((klass) => classLabel(plan, klass))));
}

function describeRestriction(plan: WorkingPlan, { cause, class: terms, blocks, teachers = [] }: Restriction): string {
  const { id, maxSize, span } = terms;
  switch (cause) {
    case "allowed-blocks":
      return terms.blocks.length > 0
        ? `${id} can only be in ${listOfBlocks(terms.blocks, "or")}.`
        : `The school keeps ${id} closed.`;
    case "held-unavailable":
      return `A student who is locked or pinned to ${id} is unavailable in ${blockNames(plan, blocks)}.`;
    case "teacher-unavailable":
      if (teachers.length === 0) return `${id} has only its co-teachers in its pool.`;
      return `${agree(teachers, "Teacher", "Teachers")} ${listOf(teachers)} ${agree(teachers, "is", "are")} unavailable in ${blockNames(plan, blocks)}.`;
    case "no-room":
      return `There is no room of the kind ${terms.room} in ${blockNames(plan, blocks, "or")}.`;
    case "lesson-too-small":
      return `${id} needs more students than its lesson has seats.`;
    case "patterns":
      return `${id} must be in ${listOfPatterns(terms.patterns ?? [])}.`;
    case "too-few-seats":
      return `${id} needs more students than its ${countOf(maxSize, "seat")}.`;
    case "unequal-spans":
      return `${id} cannot take the same blocks as its group, which needs another number or pattern of them.`;
    case "tied-but-apart":
      return `${id} is of a course that must be kept apart from another in its group.`;
    case "span":
      return `${id} takes ${countOf(span, "block")}.`;
  }
}

function describeResource(resource: Resource, rivals: string): string {
  switch (resource.kind) {
    case "teacher":
      return `Teacher ${resource.name} is busy with ${rivals}.`;
    case "apart":
      return `It must be kept apart from ${rivals}.`;
    case "held":
      return `A student who is locked to it is also locked or pinned to ${rivals}.`;
    case "room":
      return `Every room of the kind ${resource.name} is taken, by ${rivals}.`;
    case "subject":
    case "course":
      return `The limit of ${countOf(resource.most, "class")} in a block for the ${resource.kind} ${resource.name} is taken up by ${rivals}.`;
  }
}

/** Names those who could teach it, each with what stops them. */
function describeStaffing(plan: WorkingPlan, unit: number, blocks: Mask): string {
  const { school, staff } = plan.problem;
  const { postsOf, blocksOf, load } = plan.placement.staffing.duties;
  const sayOf = (teacher: number): string[] => {
    const { id, maxClasses } = school.teachers[teacher];
    if (load[teacher] >= maxClasses) return [`${id} has a full load of ${countOf(maxClasses, "class")}`];
    const taught = postsOf[teacher].filter((post) => (blocksOf[post] & blocks) !== 0);
    const away = staff.unavailable[teacher] & blocks;
    const causes = [
      ...(taught.length > 0 ? [`has ${listOf(taught.map((post) => classLabel(plan, staff.posts.class[post])))}`] : []),
      ...(away !== 0 ? [`is unavailable in ${blockNames(plan, away)}`] : []),
    ];
    return causes.length > 0 ? [`${id} ${causes.join(" and ")}`] : [];
  };
  const teachers = unique(staff.posts.ofUnit[unit].flatMap((post) => staff.posts.candidates[post]));
  const causes = teachers.flatMap(sayOf);
  return `No teacher can take it in ${blockNames(plan, blocks, "or")}${causes.length > 0 ? ": " : ""}${causes.join("; ")}.`;
}
