import type { Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { compileProblem, type Problem } from "../search/problem/problem.ts";
import { REQUEST } from "../search/problem/scale.ts";
import { unavoidableClashes } from "./clashes.ts";
import { courseValues } from "./courses.ts";
import { classPrice, priceSeats, rewardsOf } from "./prices.ts";

/**
 * A score that no valid plan exceeds.
 *
 * Each course is solved by itself, as if there were no blocks. The limits that link courses, on a student's seats and
 * on the school's classes, become prices (a Lagrangian relaxation). Clashes that no choice of blocks avoids come off.
 */
export function computeBound(school: School, previous?: Timetable, options = { clashes: true }): number {
  return boundOf(compileProblem(school, previous, REQUEST), options.clashes);
}

/** A quick bound on the score before forms and imbalance, in the problem's own points. */
export function coarseBound(problem: Problem): number {
  return boundOf({ ...problem, weights: { ...problem.weights, form: 0, balance: 0 } }, false);
}

function boundOf(problem: Problem, withClashes: boolean): number {
  const rewards = rewardsOf(problem);
  let bound = relax(problem, rewards, withClashes);
  const priced = priceSeats(problem, rewards);
  if (priced.refund > 0) bound = Math.min(bound, priced.refund + relax(problem, priced.rewards, withClashes));
  // Rules that cannot be met leave no plan to bound, and any number is true of none.
  return Number.isFinite(bound) ? bound - problem.weights.change * problem.wishes.previousSeats : 0;
}

function relax(problem: Problem, rewards: Float64Array, withClashes: boolean): number {
  const free = Array.from({ length: problem.courses.count }, (_, course) => courseValues(problem, course, rewards));
  const price = classPrice(free, problem.maxClasses);
  const priced = free.map(({ byClassCount, holdsAll }) => ({
    byClassCount: byClassCount.map((value, count) => value - price * count),
    holdsAll,
  }));
  const total = priced.reduce((sum, { byClassCount }) => sum + Math.max(...byClassCount), price * problem.maxClasses);
  return total - (withClashes ? unavoidableClashes(problem, priced, rewards) : 0);
}
