import { sumOf } from "../model/collections.ts";
import type { Weights } from "../model/school.ts";
import type { WishTable } from "./wishes.ts";

/** The sizes of a school's points. Temperatures are multiples of them, so weights matter only by their ratios. */
export interface Scale {
  /** What a typical request is worth, going by points: even where most are light, the heavy ones decide a plan. */
  request: number;
  /** The same going by numbers, which is the median. */
  lightRequest: number;
  /** The larger of the weights of forms and balance. */
  tidiness: number;
  /** Scores closer than this differ by rounding alone. */
  tolerance: number;
}

/** The heaviest requests, up to this share, are taken for exceptions such as "must be granted". */
const EXCEPTIONS = 0.05;

export function scaleOf(weights: Weights, wishes: WishTable, hasForms: boolean): Scale {
  const requests = wishes.weight.filter((weight, wish) => wishes.isRequest[wish] === 1 && weight > 0);
  const others = Float64Array.from(Object.values(weights)).filter((weight) => weight > 0);
  const sorted = (requests.length > 0 ? requests : others).sort();
  const request = weightedMedian(sorted.subarray(0, Math.ceil((1 - EXCEPTIONS) * sorted.length))) ?? 1;
  const lightRequest = sorted[(sorted.length - 1) >> 1] ?? request;
  const tidiness = Math.max(hasForms ? weights.form : 0, weights.balance) || lightRequest / 100;
  return { request, lightRequest, tidiness, tolerance: 1e-8 * lightRequest };
}

/** Of weights in rising order, that below which half of the points lie. */
function weightedMedian(sorted: Float64Array): number | undefined {
  let below = sumOf(sorted, Number) / 2;
  for (const weight of sorted) {
    below -= weight;
    if (below <= 0) return weight;
  }
  return undefined;
}
