import type { Problem } from "../problem/problem.ts";

/** About how often a student who loses a request can be given a reserve. */
const RESERVE_CHANCE = 0.5;

/**
 * Who wishes for each course and what else they request, laid out in the order that a forecast reads it. Each entry is
 * one wish. Its *rivals* are the student's other requests, heaviest first.
 */
export interface Roster {
  /** A course's entries run from here to the next course's. */
  firstEntry: Int32Array;
  /** An entry's rivals run from here to the next entry's; those from `firstLighter` on weigh less than the wish. */
  firstRival: Int32Array;
  firstLighter: Int32Array;
  rivals: Int32Array;
  unavailable: Int32Array;
  /** What a request is worth over the reserve that might stand in for it; 0 for a reserve. */
  weight: Float64Array;
  /** By course: the mean of that over its requests. */
  meanWeight: Float64Array;
  /** The weight of the student's lightest request. */
  lightest: Float64Array;
  /** The student, if the wish is a reserve; otherwise -1. */
  reserveOf: Int32Array;
}

export function compileRoster({ courses, wishes, students }: Problem): Roster {
  const count = wishes.count;
  const rivalCount = wishes.student.reduce((total, student) => total + students.requestCount[student], 0);
  const roster: Roster = {
    firstEntry: new Int32Array(courses.count + 1),
    firstRival: new Int32Array(count + 1),
    firstLighter: new Int32Array(count),
    rivals: new Int32Array(rivalCount),
    unavailable: new Int32Array(count),
    weight: new Float64Array(count),
    meanWeight: new Float64Array(courses.count),
    lightest: new Float64Array(count),
    reserveOf: new Int32Array(count),
  };
  const requestsOf = (wish: number): number => students.requestCount[wishes.student[wish]];
  let entry = 0;
  let rival = 0;
  courses.wishes.forEach((list, course) => {
    // With entries of one length next to each other, the processor predicts where the loop over rivals ends.
    for (const wish of list.toSorted((a, b) => requestsOf(a) - requestsOf(b))) {
      const student = wishes.student[wish];
      const endRequest = students.firstWish[student] + requestsOf(wish);
      roster.firstLighter[entry] = rival;
      for (let other = students.firstWish[student]; other < endRequest; other++) {
        if (other === wish) continue;
        roster.rivals[rival++] = wishes.course[other];
        if (wishes.weight[other] >= wishes.weight[wish]) roster.firstLighter[entry] = rival;
      }
      roster.unavailable[entry] = students.unavailable[student];
      const hasReserves = endRequest < students.firstWish[student + 1];
      const fallback = hasReserves ? RESERVE_CHANCE * wishes.weight[endRequest] : 0;
      if (wish < endRequest) {
        roster.weight[entry] = Math.max(wishes.weight[wish] / 4, wishes.weight[wish] - fallback);
        roster.meanWeight[course] += roster.weight[entry] / courses.demand[course];
      }
      roster.lightest[entry] = requestsOf(wish) > 0 ? wishes.weight[endRequest - 1] : 0;
      roster.reserveOf[entry] = wish < endRequest ? -1 : student;
      roster.firstRival[++entry] = rival;
    }
    roster.firstEntry[course + 1] = entry;
  });
  return roster;
}
