import { groupBy, lookUp, sumOf } from "../model/collections.ts";
import type { UnmetRequest, Waiting } from "../model/plan.ts";
import { findWishes } from "../problem/wishes.ts";
import { SEAT_OBSTACLE, seatObstacles } from "../state/seat-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { clashesOf, classesByBlocks, givenReservesOf } from "./seats.ts";

/**
 * Who waits for each course that has no room for them. They stand as a re-plan would serve them: first those to whom a
 * seat means most, by rank, by what else they miss and by whether they have a reserve, and among equals by turn.
 */
export function listWaiting(plan: WorkingPlan, unmet: readonly UnmetRequest[], turns: Float64Array): Waiting {
  const { problem } = plan;
  const groups = classesByBlocks(plan);
  const waiting = groupBy(unmet, ({ course, reason, byLot }) => (reason === "full" || byLot ? [course] : []));
  return problem.school.courses.flatMap(({ id }, course) => {
    if (!waiting.has(id)) return [];
    const ids = lookUp(waiting, id).map(({ student }) => student);
    const line = findWishes(problem, ids, course)
      .map((wish, index) => ({ id: ids[index], stake: stakeOf(plan, wish, groups[course]), turn: turns[wish] }))
      .sort((first, second) => second.stake - first.stake || first.turn - second.turn);
    return { course: id, students: line.map((each) => each.id) };
  });
}

/** What a seat in the best of the course's blocks would gain a request, over the seats that it would replace. */
function stakeOf(plan: WorkingPlan, wish: number, groups: readonly number[][]): number {
  const { problem, seating } = plan;
  const { weight, isRequest, student } = problem.wishes;
  const isAtLimit = seating.seatCount[student[wish]] === problem.students.requestCount[student[wish]];
  const leastLoss = isAtLimit ? Math.min(...givenReservesOf(plan, student[wish]).map((reserve) => weight[reserve])) : 0;
  const gains = groups.map(([klass]) => {
    if ((seatObstacles(seating, wish, klass) & SEAT_OBSTACLE.unavailable) !== 0) return -Infinity;
    const replaced = clashesOf(plan, wish, seating.blocks[klass]);
    const loss = replaced.length > 0 ? sumOf(replaced, (other) => weight[other]) : leastLoss;
    return weight[wish] - loss + (replaced.some((other) => isRequest[other] === 1) ? 0 : seating.fairnessWorth(wish));
  });
  return Math.max(...gains);
}
