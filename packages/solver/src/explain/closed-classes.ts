import { sumOf, unique } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import { addedCost } from "../problem/problem.ts";
import { type BlockObstacle, blockObstacles, fits, freeBlocks, setPlaces } from "../state/block-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, listOf, listOfPatterns, pointsOf } from "../text/words.ts";
import { describeObstacle } from "./block-causes.ts";
import { classId } from "./names.ts";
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
    .map((each) => ({ ...each, canOpen: canOpenIn(plan, each.unit, each.free) }))
    .sort(
      (a, b) =>
        Number(b.canOpen) - Number(a.canOpen) ||
        countBlocks(b.free) - countBlocks(a.free) ||
        units.allowed[b.unit] - units.allowed[a.unit],
    );
  if (!nearest) return isRunning ? [] : ["It offers no class."];

  const { klass, unit, free, canOpen } = nearest;
  if (canOpen && isRunning) return [];
  const partners = Array.from(units.classes[unit]).filter((other) => other !== klass);
  const partnerIds = partners.map((other) => classId(plan, other));
  return [
    ...(isRunning ? ["No other class can open."] : []),
    ...(partners.length > 0 ? [`${classId(plan, klass)} must run together with ${listOf(partnerIds)}.`] : []),
    ...unique(weightiest(plan, unit).map((obstacle) => describeObstacle(plan, unit, obstacle))),
    ...(!canOpen && free !== 0 ? [describeShape(plan, klass)] : []),
    ...(canOpen ? whyNotWorthOpening(plan, klass, free) : []),
  ];
}

function canOpenIn({ problem, placement }: WorkingPlan, unit: number, free: Mask): boolean {
  const places = setPlaces(placement, unit);
  return places?.some((blocks) => fits(placement, unit, blocks, free)) ?? countBlocks(free) >= problem.units.span[unit];
}

export function describeShape({ problem }: WorkingPlan, klass: number): string {
  const { id, span, patterns, teacherPool } = problem.school.classes[klass];
  const shape = patterns ? `must be in ${listOfPatterns(patterns)}` : `takes ${countOf(span, "block")}`;
  return `${id} ${shape}${teacherPool && span > 1 ? ", with one teacher throughout" : ""}.`;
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

/** What a class that the rules allow would come to, in the block that suits most of those who wait for it. */
function whyNotWorthOpening(plan: WorkingPlan, klass: number, free: Mask): string[] {
  const { classes, units, wishes, lessons, school } = plan.problem;
  const waiting = waitingFor(plan, classes.course[klass]);
  const attendable = waiting.map((wish) => attendableBlocks(plan, wish, klass));
  const comers = bitsOf(free).map((block) => waiting.filter((_, index) => (attendable[index] & block) !== 0));
  const most = Math.max(...comers.map(({ length }) => length));
  const points = Math.max(...comers.map((own) => sumOf(own, (wish) => wishes.weight[wish])));
  const cost = sumOf(units.classes[units.ofClass[klass]], (each) => addedCost(plan.problem, plan.seating.blocks, each));
  const { minSize } = school.classes[klass];

  if (plan.seating.lessonSizes.roomIn(klass) <= 0) return ["That lesson is full."];
  if (most === 0) return ["None of them is free in a block where it could run."];
  const sentences: string[] = [];
  if (most < waiting.length) {
    sentences.push(`At most ${most} of them ${agree(most, "is", "are")} free in any block where it could run.`);
  }
  if (most < minSize) sentences.push(`A class needs at least ${countOf(minSize, "student")}.`);
  else if (most + plan.seating.lessonSizes.surplusOf(klass) < 0) {
    sentences.push(`Its lesson needs at least ${countOf(lessons.minSize[lessons.ofClass[klass]], "student")}.`);
  } else if (points <= cost) sentences.push(`A class costs ${pointsOf(cost)}, and would win ${pointsOf(points)}.`);
  return sentences;
}
