import { range } from "./collections.ts";
import type { Instance } from "./instance.ts";

/** Where a request is worth 100. */
export const FAIRNESS = 50;
const FIRST_REQUEST = 120;
const LAST_REQUEST = 100;
/** Ranks differ by at least this, so that forms and balance do not overturn them. */
const STEP = 5;
/** What the first reserve is worth less than the last request. With less, classes would close to be spared. */
const RESERVE_DROP = 50;
const LAST_RESERVE = 10;

/**
 * The settings that planners expect, for a school whose file states none: fairness, a lottery and, where choices are in
 * order, points by rank. They go into the instance, since the model's own defaults must keep stored schools' scores.
 *
 * @param ranked - The most requests, and the longest list of reserves, of any student. Leave out those whose order means nothing.
 * @example
 * fairSettings({ requests: 3, reserves: 2 }).weights; // { fairness: 50, requestRanks: [120, 110, 100], reserveRanks: [50, 45] }
 */
export function fairSettings({ requests = 0, reserves = 0 } = {}): Pick<Instance, "weights" | "lottery"> {
  const requestRanks = steps(Math.max(FIRST_REQUEST, LAST_REQUEST + STEP * (requests - 1)), LAST_REQUEST, requests);
  const firstReserve = (requestRanks.at(-1) ?? LAST_REQUEST) - RESERVE_DROP;
  const reserveRanks = steps(firstReserve, Math.max(LAST_RESERVE, firstReserve - STEP * (reserves - 1)), reserves);
  const ranks = { ...(requests > 0 && { requestRanks }), ...(reserves > 0 && { reserveRanks }) };
  return { weights: { fairness: FAIRNESS, ...ranks }, lottery: true };
}

/** So many whole numbers, evenly spaced. */
function steps(first: number, last: number, count: number): number[] {
  return range(0, count).map((at) => Math.round(first - ((first - last) * at) / Math.max(1, count - 1)));
}
