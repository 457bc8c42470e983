import { range, sumOf, unique } from "../model/collections.ts";
import type { UnmetRequest } from "../model/plan.ts";
import { NONE } from "../problem/problem.ts";
import type { SeatGroup } from "../problem/seat-rules.ts";
import { keepsOut, mayLeave, SEAT_OBSTACLE, seatObstacles, wishesBehind } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, listOf, pointsOf } from "../text/words.ts";
import { whyClosed } from "./closed-classes.ts";
import { bestFreeSeat } from "./free-seats.ts";
import { classId, classLabel, seatIds, studentIds } from "./names.ts";
import { clashesOf, classesByBlocks, givenReservesOf, openClassesOf, unmetOf, withoutReserves } from "./seats.ts";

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
};
const CAUSE_LIST = Object.entries(CAUSES)
  .map(([name, cause]) => ({ ...cause, bit: SEAT_OBSTACLE[name as keyof typeof CAUSES] }))
  .map((cause) => ({ ...cause, nearness: NEARNESS.indexOf(cause.reason) }))
  .sort((first, second) => first.nearness - second.nearness);

const MOST_CLASSES_DESCRIBED = 10;
/** The unmet requests of a plan share this many mentions of a class, or a large plan would be too large to write. */
const MOST_CLASSES_LISTED = 100_000;

/** What is the same for everyone who waits for a course. */
interface CourseFacts {
  open: number[];
  groups: number[][];
  whyClosed: string[];
}

const LOST_BY = {
  lot: "The last seats were decided by lot.",
  seniority: "Those who had a seat or were already waiting came first.",
};

interface Circumstances {
  /** Whether the search was allowed to open no class of its own. */
  keepsBlocks: boolean;
  /** The wishes that the lottery turned away. */
  losers?: ReadonlyMap<number, keyof typeof LOST_BY>;
}

/** Says why each unmet request is unmet. The plan must have had its free seats taken. */
export function explainUnmet(plan: WorkingPlan, { keepsBlocks, losers }: Circumstances): UnmetRequest[] {
  const { students, wishes } = plan.problem;
  const mostListed = Math.ceil(MOST_CLASSES_LISTED / sumOf(plan.seating.unmet, Number));
  const groups = classesByBlocks(plan);
  const facts: CourseFacts[] = [];
  const factsOf = (course: number): CourseFacts => {
    facts[course] ??= {
      open: openClassesOf(plan, course),
      groups: groups[course],
      whyClosed: keepsBlocks ? ["The blocks are kept as published, so no class is added."] : whyClosed(plan, course),
    };
    return facts[course];
  };
  return range(0, students.count).flatMap((student) =>
    unmetOf(plan, student).map((wish) =>
      explain(plan, wish, factsOf(wishes.course[wish]), mostListed, losers?.get(wish)),
    ),
  );
}

function explain(
  plan: WorkingPlan,
  wish: number,
  facts: CourseFacts,
  mostListed: number,
  lostBy?: keyof typeof LOST_BY,
): UnmetRequest {
  const { school, wishes } = plan.problem;
  const student = wishes.student[wish];
  const { id: course, demand } = school.courses[wishes.course[wish]];
  const reserves = givenReservesOf(plan, student)
    .filter((reserve) => [wish, reserve].includes(wishes.firstAlternative[reserve]))
    .map((reserve) => school.courses[wishes.course[reserve]].id);
  const { reason, nearest, sentences, ...particulars } = withoutReserves(plan, student, () => {
    const found = nearestClass(plan, wish, facts.groups);
    const listed = facts.open.length <= mostListed ? facts.open : [found.nearest];
    return { ...found, ...particularsOf(plan, wish, listed, facts.open.length) };
  });

  const explanation =
    reason === "outweighed"
      ? [whyLeftFree(plan, wish, nearest, facts.groups)]
      : [
          ...(reason === "not-running" ? [notRunning(course, demand)] : sentences),
          ...(lostBy ? [LOST_BY[lostBy]] : []),
          ...facts.whyClosed,
        ];
  if (reserves.length > 0) {
    explanation.push(`Given the ${agree(reserves, "reserve", "reserves")} ${listOf(reserves)} instead.`);
  }
  return {
    student: school.students[student].id,
    course,
    reason,
    explanation: explanation.join(" "),
    demand,
    ...particulars,
    reserves,
    ...(lostBy === "lot" && { byLot: true }),
  };
}

function notRunning(course: string, demand: number): string {
  return `${course} is not running. ${countOf(demand, "student")} asked for it.`;
}

function nearestClass(
  plan: WorkingPlan,
  wish: number,
  groups: readonly number[][],
): { reason: Reason; nearest: number } {
  let [nearest, nearness] = [NONE, 0];
  for (const group of groups) {
    for (const klass of group) {
      const obstacles = seatObstacles(plan.seating, wish, klass);
      if (nearnessOf(obstacles) > nearness) [nearest, nearness] = [klass, nearnessOf(obstacles)];
      // No later class of the group can come nearer.
      if (
        (obstacles & SEAT_OBSTACLE.unavailable) !== 0 ||
        (obstacles & ~(SEAT_OBSTACLE.full | SEAT_OBSTACLE.clash)) === 0
      )
        break;
    }
  }
  return { reason: NEARNESS[nearness], nearest };
}

function nearnessOf(obstacles: number): number {
  for (const { bit, nearness } of CAUSE_LIST) if ((obstacles & bit) !== 0) return nearness;
  return NEARNESS.length - 1;
}

/** What stands between a student and each of the listed classes, as data and in words. */
function particularsOf(
  plan: WorkingPlan,
  wish: number,
  listed: readonly number[],
  openCount: number,
): Pick<UnmetRequest, "clashes" | "full" | "unavailable"> & { sentences: string[] } {
  const obstaclesTo = (klass: number): number => seatObstacles(plan.seating, wish, klass);
  const blockedBy = (bit: number): number[] => listed.filter((klass) => (obstaclesTo(klass) & bit) !== 0);
  const idOf = (klass: number): string => classId(plan, klass);
  const sentences = listed.slice(0, MOST_CLASSES_DESCRIBED).map((klass) => {
    const causes = CAUSE_LIST.filter(({ bit }) => (obstaclesTo(klass) & bit) !== 0);
    return `${classLabel(plan, klass)} ${causes.map(({ say }) => say(plan, wish, klass)).join(" and ")}.`;
  });
  const others = openCount - sentences.length;
  if (others > 0) sentences.push(`Nor can the student join the ${countOf(others, "other class")}.`);
  return {
    sentences,
    clashes: blockedBy(SEAT_OBSTACLE.clash).map((klass) => ({ class: idOf(klass), with: clashIds(plan, wish, klass) })),
    full: blockedBy(SEAT_OBSTACLE.full).map(idOf),
    unavailable: blockedBy(SEAT_OBSTACLE.unavailable).map(idOf),
  };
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
  return seatIds(plan, clashesOf(plan, wish, plan.seating.blocks[klass]));
}

/** @param fitting - A class with room, from which nothing but the student's reserves keeps them. */
function whyLeftFree(plan: WorkingPlan, wish: number, fitting: number, groups: readonly number[][]): string {
  const seat = bestFreeSeat(plan, wish, groups);
  if (!seat) {
    const reserves = givenReservesOf(plan, plan.problem.wishes.student[wish]);
    const held = listOf(
      seatIds(
        plan,
        reserves.filter((reserve) => !mayLeave(plan.seating, reserve)),
      ),
    );
    return `${classLabel(plan, fitting)} has a free seat, but a lock, a pin or a minimum size keeps the student in ${held}.`;
  }
  const exchange = seat.insteadOf.length > 0 ? ` in place of ${listOf(seatIds(plan, seat.insteadOf))}` : "";
  return `${classLabel(plan, seat.class)} has a free seat, but with the school's weights, taking it${exchange} would lower the score by ${pointsOf(-seat.gain)}.`;
}
