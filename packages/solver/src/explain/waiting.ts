import { groupBy, lookUp } from "../model/collections.ts";
import type { UnmetRequest, Waiting } from "../model/plan.ts";
import { findWishes } from "../problem/wishes.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { givenReservesOf } from "./seats.ts";

/**
 * Who waits for each course that has no room for them. They stand as a re-plan would serve them: first those to whom a
 * seat means most, by rank, by what else they miss and by whether they have a reserve, and among equals by turn.
 */
export function listWaiting(plan: WorkingPlan, unmet: readonly UnmetRequest[], turns: Float64Array): Waiting {
  const { problem } = plan;
  const waiting = groupBy(unmet, ({ course, reason, byLot }) => (reason === "full" || byLot ? [course] : []));
  return problem.school.courses.flatMap(({ id }, course) => {
    if (!waiting.has(id)) return [];
    const ids = lookUp(waiting, id).map(({ student }) => student);
    const line = findWishes(problem, ids, course)
      .map((wish, index) => ({ id: ids[index], stake: stakeOf(plan, wish), turn: turns[wish] }))
      .sort((first, second) => second.stake - first.stake || first.turn - second.turn);
    return { course: id, students: line.map((each) => each.id) };
  });
}

/** What a seat would gain a request, over the reserve that it would most likely replace. */
function stakeOf(plan: WorkingPlan, wish: number): number {
  const { problem, seating } = plan;
  const { wishes, students } = problem;
  const student = wishes.student[wish];
  const reserves = givenReservesOf(plan, student);
  const own = reserves.filter((reserve) => wishes.firstAlternative[reserve] === wish);
  const replaced = own.length > 0 || seating.seatCount[student] < students.requestCount[student] ? own : reserves;
  const loss = replaced.length > 0 ? Math.min(...replaced.map((reserve) => wishes.weight[reserve])) : 0;
  return wishes.weight[wish] + seating.fairnessWorth(wish) - loss;
}
