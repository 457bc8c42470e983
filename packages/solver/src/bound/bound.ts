import type { Problem } from "../problem/problem.ts";
import { unavoidableClashes } from "./clashes.ts";
import { courseValues } from "./courses.ts";
import { classPrice, priceSeats, rewardsOf } from "./prices.ts";

/**
 * A score that no valid plan exceeds.
 *
 * Each course is solved by itself, as if there were no blocks. The limits that link courses, on a student's seats and
 * on the school's classes, become prices (a Lagrangian relaxation). Clashes that no choice of blocks avoids come off.
 */
export function computeBound(problem: Problem, { clashes } = { clashes: true }): number {
  const rewards = rewardsOf(problem);
  let bound = relax(problem, rewards, clashes);
  const priced = priceSeats(problem, rewards);
  if (priced.refund > 0) bound = Math.min(bound, priced.refund + relax(problem, priced.rewards, clashes));
  // Rules that cannot be met leave no plan to bound, and any number is true of none.
  return Number.isFinite(bound) ? bound - problem.weights.change * problem.wishes.previousSeats : 0;
}

/** What a search steers by: the bound, and a quick one on the score before forms and balance. */
export function computeBounds(problem: Problem): Bounds {
  const coarse = { ...problem, weights: { ...problem.weights, form: 0, balance: 0 } };
  return { score: computeBound(problem), coarse: computeBound(coarse, { clashes: false }) };
}

export interface Bounds {
  score: number;
  coarse: number;
}

function relax(problem: Problem, rewards: Float64Array, withClashes: boolean): number {
  const free = Array.from({ length: problem.courses.count }, (_, course) => courseValues(problem, course, rewards));
  const price = problem.maxClasses < problem.classes.count ? classPrice(free, problem.maxClasses) : 0;
  const priced = free.map(({ byClassCount, holdsAll }) => ({
    byClassCount: byClassCount.map((value, count) => value - price * count),
    holdsAll,
  }));
  const total = priced.reduce((sum, { byClassCount }) => sum + Math.max(...byClassCount), price * problem.maxClasses);
  return total - (withClashes ? unavoidableClashes(problem, priced, rewards) : 0);
}
