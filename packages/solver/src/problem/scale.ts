import { sumOf } from "../model/collections.ts";
import type { Weights } from "../model/school.ts";
import type { WishTable } from "./wishes.ts";

/** The sizes of a school's points. Temperatures are multiples of them, so weights matter only by their ratios. */
export interface Scale {
  /** What a typical request is worth. */
  request: number;
  /** The larger of the weights of forms and balance. */
  tidiness: number;
  /** Scores closer than this differ by rounding alone. */
  tolerance: number;
}

/** The heaviest requests, up to this share, are taken for exceptions such as "must be granted". */
const EXCEPTIONS = 0.05;

export function scaleOf(weights: Weights, wishes: WishTable, hasForms: boolean): Scale {
  const requests = wishes.weight.filter((_, wish) => wishes.isRequest[wish] === 1);
  const request = typicalOf(requests) ?? typicalOf(Float64Array.from(Object.values(weights))) ?? 1;
  const tidiness = Math.max(hasForms ? weights.form : 0, weights.balance) || request / 100;
  return { request, tidiness, tolerance: 1e-8 * request };
}

/** The weight below which half of the points lie. Where most requests are light, the heavy ones still decide a plan. */
function typicalOf(weights: Float64Array): number | undefined {
  const sorted = weights.filter((weight) => weight > 0).sort();
  const usual = sorted.subarray(0, Math.ceil((1 - EXCEPTIONS) * sorted.length));
  let below = sumOf(usual, Number) / 2;
  for (const weight of usual) {
    below -= weight;
    if (below <= 0) return weight;
  }
  return undefined;
}
