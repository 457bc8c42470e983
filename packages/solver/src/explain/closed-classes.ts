import { sumOf, unique } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import type { Resource } from "../problem/resources.ts";
import type { Restriction } from "../problem/restrictions.ts";
import { type BlockObstacle, blockObstacles, freeBlocks, unitsBehind } from "../state/block-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, listOf, listOfBlocks, pointsOf } from "../text/words.ts";
import { blockNames, classId, classLabel } from "./names.ts";
import { attendableBlocks, classesOf, waitingFor } from "./seats.ts";

/**
 * Says why a course does not open one more class, going by the closed class that has the most blocks left. Of a course
 * that is running it speaks only if the rules leave no block.
 */
export function whyClosed(plan: WorkingPlan, course: number): string[] {
  const { problem, placement, seating } = plan;
  const { units } = problem;
  const isRunning = placement.classCount[course] > 0;
  const [nearest] = classesOf(plan, course)
    .filter((klass) => seating.blocks[klass] === 0)
    .map((klass) => ({ klass, unit: units.ofClass[klass], free: freeBlocks(placement, units.ofClass[klass]) }))
    .sort((a, b) => countBlocks(b.free) - countBlocks(a.free) || units.allowed[b.unit] - units.allowed[a.unit]);
  if (!nearest) return isRunning ? [] : ["It offers no class."];

  const { klass, unit, free } = nearest;
  const canOpen = countBlocks(free) >= units.span[unit];
  if (canOpen && isRunning) return [];
  const partners = Array.from(units.classes[unit]).filter((other) => other !== klass);
  const partnerIds = partners.map((other) => classId(plan, other));
  return [
    ...(isRunning ? ["No other class can open."] : []),
    ...(partners.length > 0 ? [`${classId(plan, klass)} must run together with ${listOf(partnerIds)}.`] : []),
    ...unique(weightiest(plan, unit).map((obstacle) => describe(plan, unit, obstacle))),
    ...(!canOpen && free !== 0 ? [`${classId(plan, klass)} takes ${countOf(units.span[unit], "block")}.`] : []),
    ...(canOpen ? whyNotWorthOpening(plan, klass, free) : []),
  ];
}

/** The obstacles that a planner would have to move first. One in a block that the unit may never have is beside the point. */
function weightiest({ problem, placement }: WorkingPlan, unit: number): BlockObstacle[] {
  const allowed = problem.units.allowed[unit];
  if (allowed === 0) return problem.units.restrictions[unit];
  const obstacles = blockObstacles(placement, unit);
  const limit = obstacles.filter(({ cause }) => cause === "max-classes");
  if (limit.length > 0) return limit;
  return obstacles
    .map((obstacle) =>
      obstacle.cause === "resource" || obstacle.cause === "apart-course"
        ? { ...obstacle, blocks: obstacle.blocks & allowed }
        : obstacle,
    )
    .filter(({ blocks }) => blocks !== 0);
}

function describe(plan: WorkingPlan, unit: number, obstacle: BlockObstacle): string {
  const { school, units } = plan.problem;
  if (obstacle.cause === "max-classes") return `The school is at its limit of ${countOf(school.maxClasses, "class")}.`;
  if (obstacle.cause === "apart-course") {
    return `It must be kept apart from the course ${school.courses[obstacle.course].id}, which is in ${blockNames(plan, obstacle.blocks)}.`;
  }
  if (obstacle.cause !== "resource") return describeRestriction(plan, obstacle);
  const resource = units.resources.rules[obstacle.resource];
  const using = (each: number): number[] =>
    Array.from(units.classes[each]).filter((klass) => resource.classes.includes(school.classes[klass]));
  if (using(unit).length > resource.most) {
    return `${listOf(using(unit).map((klass) => classId(plan, klass)))} may not share a block.`;
  }
  const rivals = Array.from(unitsBehind(plan.placement, obstacle, obstacle.blocks)).flatMap(using);
  return describeResource(resource, listOf(rivals.map((klass) => classLabel(plan, klass))));
}

function describeRestriction(plan: WorkingPlan, { cause, class: terms, blocks }: Restriction): string {
  const { id, maxSize, span } = terms;
  switch (cause) {
    case "allowed-blocks":
      return terms.blocks.length > 0
        ? `${id} can only be in ${listOfBlocks(terms.blocks, "or")}.`
        : `${id} has no allowed block.`;
    case "held-unavailable":
      return `A student who is locked or pinned to ${id} is unavailable in ${blockNames(plan, blocks)}.`;
    case "too-few-seats":
      return `${id} needs more students than its ${countOf(maxSize, "seat")}.`;
    case "unequal-spans":
      return `${id} takes another number of blocks than its group.`;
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
      return `The rooms of the kind ${resource.name} are taken by ${rivals}.`;
    case "subject":
    case "course":
      return `The limit of ${countOf(resource.most, "class")} in a block for the ${resource.kind} ${resource.name} is taken up by ${rivals}.`;
  }
}

/** What a class that the rules allow would come to, in the block that suits most of those who wait for it. */
function whyNotWorthOpening(plan: WorkingPlan, klass: number, free: Mask): string[] {
  const { classes, units, wishes, school } = plan.problem;
  const waiting = waitingFor(plan, classes.course[klass]);
  const attendable = waiting.map((wish) => attendableBlocks(plan, wish, klass));
  const comers = bitsOf(free).map((block) => waiting.filter((_, index) => (attendable[index] & block) !== 0));
  const most = Math.max(...comers.map(({ length }) => length));
  const points = Math.max(...comers.map((own) => sumOf(own, (wish) => wishes.weight[wish])));
  const cost = units.cost[units.ofClass[klass]];
  const { minSize } = school.classes[klass];

  if (most === 0) return ["None of them is free in a block where it could run."];
  const sentences: string[] = [];
  if (most < waiting.length) {
    sentences.push(`At most ${most} of them ${agree(most, "is", "are")} free in any block where it could run.`);
  }
  if (most < minSize) sentences.push(`A class needs at least ${countOf(minSize, "student")}.`);
  else if (points <= cost) sentences.push(`A class costs ${pointsOf(cost)}, and would win ${pointsOf(points)}.`);
  return sentences;
}
