import { offsets, runningSums, sumOf } from "../../model/collections.ts";
import type { Problem } from "../../problem/problem.ts";
import type { SearchParams } from "../params.ts";

/**
 * Who wishes for each course and what else they request, laid out in the order that a forecast reads it. Each entry is
 * one wish. Its *rivals* are the student's other requests, heaviest first.
 */
export interface DemandTable {
  /** A course's entries run from here to the next course's. */
  firstEntry: Int32Array;
  /** An entry's rivals run from here to the next entry's; those from `firstLighter` on weigh less than the wish. */
  firstRival: Int32Array;
  firstLighter: Int32Array;
  /** The tier of each rival. */
  rivals: Int32Array;
  wish: Int32Array;
  unavailable: Int32Array;
  /** What a request is worth over the reserve that might stand in for it; 0 for a reserve. */
  stake: Float64Array;
  /** The weight of the student's lightest request. */
  lightest: Float64Array;
  /** The student, if the wish is a reserve; otherwise -1. */
  reserveOf: Int32Array;
  /** By course and n: what turning n of its requests away loses, which is the n least stakes. */
  turnedAway: Float64Array[];
  /** By course: the mean weight of the reserves that name it. */
  reserveWeight: Float64Array;
}

export function compileDemand(problem: Problem, params: SearchParams["forecast"]): DemandTable {
  const { courses, wishes, students, tiers } = problem;
  const requestsOf = (wish: number): number => students.requestCount[wishes.student[wish]];
  const demand: DemandTable = {
    firstEntry: offsets(courses.count, (course) => courses.wishes[course].length),
    firstRival: new Int32Array(wishes.count + 1),
    firstLighter: new Int32Array(wishes.count),
    rivals: new Int32Array(sumOf(wishes.student.keys(), requestsOf)),
    wish: new Int32Array(wishes.count),
    unavailable: new Int32Array(wishes.count),
    stake: new Float64Array(wishes.count),
    lightest: new Float64Array(wishes.count),
    reserveOf: new Int32Array(wishes.count),
    turnedAway: [],
    reserveWeight: Float64Array.from(courses.wishes, (list) => {
      const reserves = list.filter((wish) => wishes.isRequest[wish] === 0);
      return sumOf(reserves, (wish) => wishes.weight[wish]) / (reserves.length || 1);
    }),
  };
  let entry = 0;
  let rival = 0;
  for (const [course, list] of courses.wishes.entries()) {
    // With entries of one length next to each other, the processor predicts where the loop over rivals ends.
    for (const wish of list.toSorted((a, b) => requestsOf(a) - requestsOf(b))) {
      const student = wishes.student[wish];
      const weight = wishes.weight[wish];
      const endRequest = students.firstWish[student] + requestsOf(wish);
      demand.firstLighter[entry] = rival;
      for (let other = students.firstWish[student]; other < endRequest; other++) {
        if (other === wish) continue;
        demand.rivals[rival++] = tiers.ofWish[other];
        if (wishes.weight[other] >= weight) demand.firstLighter[entry] = rival;
      }
      const fallback = params.reserveChance * bestReserveFor(problem, wish);
      demand.wish[entry] = wish;
      demand.unavailable[entry] = students.unavailable[student];
      demand.stake[entry] = wishes.isRequest[wish] * Math.max(params.leastStake * weight, weight - fallback);
      demand.lightest[entry] = requestsOf(wish) > 0 ? wishes.weight[endRequest - 1] : 0;
      demand.reserveOf[entry] = wishes.isRequest[wish] === 1 ? -1 : student;
      demand.firstRival[++entry] = rival;
    }
    const stakes = demand.stake.slice(demand.firstEntry[course], entry).sort();
    demand.turnedAway.push(runningSums(stakes.subarray(list.length - courses.demand[course])));
  }
  return demand;
}

/** The weight of the heaviest reserve that can stand in for a request; 0 if none can. */
function bestReserveFor({ students, wishes }: Problem, request: number): number {
  const student = wishes.student[request];
  let best = 0;
  for (
    let wish = students.firstWish[student] + students.requestCount[student];
    wish < students.firstWish[student + 1];
    wish++
  ) {
    const first = wishes.firstAlternative[wish];
    if (first === wish || first === request) best = Math.max(best, wishes.weight[wish]);
  }
  return best;
}
