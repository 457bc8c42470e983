import { groupBy, lookUp, sumOf, unique } from "../model/collections.ts";
import type { CourseTable } from "./courses.ts";
import type { WishTable } from "./wishes.ts";

/** A course with more different weights than this has neighbouring ones share a tier. */
const MOST_TIERS = 16;

/** Each course's wishes in tiers of equal weight, lightest first. When seats are short, the lightest go without. */
export interface TierTable {
  count: number;
  ofWish: Int32Array;
  /** A course's tiers run from here to the next course's. */
  firstOfCourse: Int32Array;
  course: Int32Array;
  /** The mean weight of the tier's wishes. */
  weight: Float64Array;
  /** How many requests are in the tier or a heavier one, and so how many seats it takes to serve the tier in full. */
  seatsNeeded: Int32Array;
}

export function compileTiers(courses: CourseTable, wishes: WishTable): TierTable {
  const ofWish = new Int32Array(wishes.count);
  const firstOfCourse = new Int32Array(courses.count + 1);
  const tiers: { course: number; weight: number; seatsNeeded: number }[] = [];
  for (const [course, list] of courses.wishes.entries()) {
    let seatsNeeded = courses.demand[course];
    for (const members of inTiers(list, wishes.weight)) {
      for (const wish of members) ofWish[wish] = tiers.length;
      tiers.push({ course, weight: sumOf(members, (wish) => wishes.weight[wish]) / members.length, seatsNeeded });
      seatsNeeded -= sumOf(members, (wish) => wishes.isRequest[wish]);
    }
    firstOfCourse[course + 1] = tiers.length;
  }
  return {
    count: tiers.length,
    ofWish,
    firstOfCourse,
    course: Int32Array.from(tiers, ({ course }) => course),
    weight: Float64Array.from(tiers, ({ weight }) => weight),
    seatsNeeded: Int32Array.from(tiers, ({ seatsNeeded }) => seatsNeeded),
  };
}

function inTiers(list: Int32Array, weightOf: Float64Array): Iterable<number[]> {
  const sorted = Array.from(list).sort((a, b) => weightOf[a] - weightOf[b]);
  const weights = unique(sorted.map((wish) => weightOf[wish]));
  const tierOf = new Map(weights.map((weight, rank) => [weight, Math.floor((rank * MOST_TIERS) / weights.length)]));
  return groupBy(sorted, (wish) => [lookUp(tierOf, weightOf[wish])]).values();
}
