import type { School } from "../../model/school.ts";

/** What a typical request is worth inside the search. Temperatures and prices are stated as multiples of it. */
export const REQUEST = 100;

/** Rescaled scores closer than this are equal. */
export const TOLERANCE = 1e-6;

/** Turns the school's points into the search's. */
export type Rescale = (points: number) => number;

/** The lower median of the values above 0, if there are any. */
export function medianPositive(values: ArrayLike<number>): number | undefined {
  const sorted = Float64Array.from(values)
    .filter((value) => value > 0)
    .sort();
  return sorted[(sorted.length - 1) >> 1];
}

/** The weight of a typical request. It is one of the school's own numbers, so it scales exactly as they do. */
export function typicalWeight(school: School): number {
  const requests = school.students.flatMap((student) => student.requests);
  return (
    medianPositive(requests.map(({ weight, classWeights }) => Math.max(weight, ...classWeights.values()))) ??
    medianPositive(Object.values(school.weights)) ??
    REQUEST
  );
}
