// What keeps one student out of each class of a course. The student must have given up their reserves first.

import { sumOf, unique } from "../model/collections.ts";
import type { UnmetRequest } from "../model/plan.ts";
import { NONE } from "../problem/problem.ts";
import type { SeatGroup } from "../problem/seat-rules.ts";
import { keepsOut, SEAT_OBSTACLE, seatObstacles, seatsOutOfOrder, wishesBehind } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { countOf, listOf } from "../text/words.ts";
import { classId, classLabel, seatIds, studentIds } from "./names.ts";
import { clashesOf } from "./seats.ts";

type Reason = UnmetRequest["reason"];

/** Classes can be out of reach for different reasons. A request's reason is that of the class that came nearest. */
const NEARNESS: readonly Reason[] = ["not-running", "unavailable", "ruled-out", "clash", "full", "outweighed"];

interface Cause {
  reason: Reason;
  /** What follows the name of the class. */
  say(plan: WorkingPlan, wish: number, klass: number): string;
}

/** Every obstacle that an unmet request can meet when its student has no reserves. */
const CAUSES: Record<Exclude<keyof typeof SEAT_OBSTACLE, "seatLimit" | "held" | "alternative">, Cause> = {
  unavailable: { reason: "unavailable", say: () => "is held when the student is unavailable" },
  clash: { reason: "clash", say: (plan, wish, klass) => `clashes with ${listOf(clashIds(plan, wish, klass))}` },
  full: { reason: "full", say: ({ seating }, _, klass) => `is full, with ${countOf(seating.size[klass], "student")}` },
  barred: { reason: "ruled-out", say: () => "is barred to the student" },
  limit: { reason: "ruled-out", say: (plan, wish, klass) => sayGroups(plan, wish, klass, "limit") },
  together: { reason: "ruled-out", say: (plan, wish, klass) => sayGroups(plan, wish, klass, "together") },
  lesson: { reason: "full", say: sayLessonFull },
  order: { reason: "ruled-out", say: sayOutOfOrder },
};
const CAUSE_LIST = Object.entries(CAUSES)
  .map(([name, cause]) => ({ ...cause, bit: SEAT_OBSTACLE[name as keyof typeof CAUSES] }))
  .map((cause) => ({ ...cause, nearness: NEARNESS.indexOf(cause.reason) }))
  .sort((first, second) => first.nearness - second.nearness);

const NO_ROOM = SEAT_OBSTACLE.full | SEAT_OBSTACLE.lesson;
const FULL_AND_CLASH = SEAT_OBSTACLE.full | SEAT_OBSTACLE.clash;
const MOST_CLASSES_DESCRIBED = 10;

/** @param groups - The course's entry of `classesByBlocks`. */
export function nearestClass(
  plan: WorkingPlan,
  wish: number,
  groups: readonly number[][],
): { reason: Reason; nearest: number } {
  let [nearest, nearness] = [NONE, 0];
  for (const group of groups) {
    for (const klass of group) {
      const causes = causesOf(plan, wish, klass);
      if (nearnessOf(causes) > nearness) [nearest, nearness] = [klass, nearnessOf(causes)];
      const mayComeNearer =
        (causes & ~FULL_AND_CLASH) !== 0 || (causes === SEAT_OBSTACLE.clash && outweighsClashes(plan, wish, klass));
      if ((causes & SEAT_OBSTACLE.unavailable) !== 0 || !mayComeNearer) break;
    }
  }
  return { reason: NEARNESS[nearness], nearest };
}

/** One who is refused a full class may take a lighter request in its blocks. Like a reserve, that is no cause of the refusal. */
function causesOf(plan: WorkingPlan, wish: number, klass: number): number {
  const all = seatObstacles(plan.seating, wish, klass);
  const obstacles = (all & NO_ROOM) === NO_ROOM ? all & ~SEAT_OBSTACLE.lesson : all;
  const isConsequence =
    (obstacles & NO_ROOM) !== 0 && (obstacles & SEAT_OBSTACLE.clash) !== 0 && outweighsClashes(plan, wish, klass);
  return isConsequence ? obstacles & ~SEAT_OBSTACLE.clash : obstacles;
}

function outweighsClashes(plan: WorkingPlan, wish: number, klass: number): boolean {
  const { weight } = plan.problem.wishes;
  return weight[wish] > sumOf(clashesOf(plan, wish, plan.seating.blocks[klass]), (other) => weight[other]);
}

function nearnessOf(causes: number): number {
  for (const { bit, nearness } of CAUSE_LIST) if ((causes & bit) !== 0) return nearness;
  return NEARNESS.length - 1;
}

/** What stands between a student and each of the listed classes, as data and in words. */
export function particularsOf(
  plan: WorkingPlan,
  wish: number,
  listed: readonly number[],
  openCount: number,
): Pick<UnmetRequest, "clashes" | "full" | "unavailable"> & { sentences: string[] } {
  const obstaclesTo = (klass: number): number => causesOf(plan, wish, klass);
  const blockedBy = (bit: number): number[] => listed.filter((klass) => (obstaclesTo(klass) & bit) !== 0);
  const idOf = (klass: number): string => classId(plan, klass);
  const sentences = listed
    .slice(0, MOST_CLASSES_DESCRIBED)
    .map((klass) => describeCauses(plan, wish, klass, obstaclesTo(klass)));
  const others = openCount - sentences.length;
  if (others > 0) sentences.push(`Nor can the student join the ${countOf(others, "other class")}.`);
  return {
    sentences,
    clashes: blockedBy(SEAT_OBSTACLE.clash).map((klass) => ({ class: idOf(klass), with: clashIds(plan, wish, klass) })),
    full: blockedBy(NO_ROOM).map(idOf),
    unavailable: blockedBy(SEAT_OBSTACLE.unavailable).map(idOf),
  };
}

/** One sentence on some of the obstacles between a wish and a class. */
export function describeCauses(plan: WorkingPlan, wish: number, klass: number, obstacles: number): string {
  const causes = CAUSE_LIST.filter(({ bit }) => (obstacles & bit) !== 0);
  return `${classLabel(plan, klass)} ${causes.map(({ say }) => say(plan, wish, klass)).join(" and ")}.`;
}

function sayGroups(plan: WorkingPlan, wish: number, klass: number, kind: SeatGroup["kind"]): string {
  const { seating, problem } = plan;
  const groups = problem.seatRules.groupsOf[wish].filter(
    (group) => group.kind === kind && keepsOut(seating, group, wish, klass),
  );
  const sayGroup = (group: SeatGroup): string => {
    if (group.kind === "limit" && group.rule.tag !== undefined) {
      return `is at its limit of ${countOf(group.rule.most, "student")} with the tag ${group.rule.tag}`;
    }
    const others = listOf(studentIds(plan, wishesBehind(seating, group, wish, klass)));
    return kind === "limit"
      ? `has ${others}, whom the student is kept apart from`
      : `is not the class of ${others}, whom the student must sit with`;
  };
  return unique(groups.map(sayGroup)).join(" and ");
}

function clashIds(plan: WorkingPlan, wish: number, klass: number): string[] {
  const { seating } = plan;
  const blocks = seating.blocks[klass];
  return seatIds(
    plan,
    clashesOf(plan, wish, blocks).filter((other) => (seating.blocksOf(other) & blocks) !== 0),
  );
}

function sayLessonFull(plan: WorkingPlan, _: number, klass: number): string {
  const { seating, problem } = plan;
  const lesson = problem.lessons.ofClass[klass];
  const others = problem.lessons.classes[lesson].filter((other) => other !== klass && seating.blocks[other] !== 0);
  const size = countOf(seating.lessonSizes.size[lesson], "student");
  return `is one lesson with ${listOf(others.map((other) => classId(plan, other)))}, which is full, with ${size}`;
}

function sayOutOfOrder(plan: WorkingPlan, wish: number, klass: number): string {
  const { seating, problem } = plan;
  const sayOf = (other: number): string => {
    const isFirst = problem.order.pairsOf[wish].some(({ second }) => second === other);
    return `is not in ${isFirst ? "an earlier" : "a later"} term than ${classLabel(plan, seating.seatOf[other])}, as it must be`;
  };
  return seatsOutOfOrder(seating, wish, seating.blocks[klass]).map(sayOf).join(" and ");
}
