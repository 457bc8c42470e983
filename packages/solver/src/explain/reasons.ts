import { range, sumOf } from "../model/collections.ts";
import type { UnmetRequest } from "../model/plan.ts";
import { mayLeave } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { agree, countOf, listOf, pointsOf } from "../text/words.ts";
import { nearestClass, particularsOf } from "./causes.ts";
import { whyClosed } from "./closed-classes.ts";
import { bestFreeSeat } from "./free-seats.ts";
import { classLabel, seatIds } from "./names.ts";
import { classesByBlocks, givenReservesOf, openClassesOf, unmetOf, withoutReserves } from "./seats.ts";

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
