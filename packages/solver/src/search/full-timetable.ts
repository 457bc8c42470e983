import { sumOf } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";
import { DEFAULT_PARAMS, type SearchParams } from "./params.ts";

/** A timetable is full when the requests would take this share of the students' blocks. */
const FULL = 0.75;

/**
 * Where students and teachers are busy in nearly every block, any move of a class displaces many. At the usual
 * temperatures hardly one is accepted, and it takes longer chains through full classes to seat everyone again.
 */
const FULL_TIMETABLE_PARAMS: SearchParams = {
  ...DEFAULT_PARAMS,
  stages: DEFAULT_PARAMS.stages.map((stage) =>
    stage.isCoarse ? { ...stage, coolsTo: { of: "placing", times: 3 } } : stage,
  ),
  heat: { ...DEFAULT_PARAMS.heat, most: 1.2, recoveryIterations: 50 },
  seating: { ...DEFAULT_PARAMS.seating, waitingShare: 0.5, spareSeats: 0.03 },
};

export function paramsFor({ students, courses, staff, blockCount }: Problem): SearchParams {
  const requested = sumOf(courses.demand.keys(), (course) => courses.demand[course] * courses.span[course]);
  const choosers = sumOf(students.requestCount, Math.sign);
  return staff.posts.count > 0 && requested >= FULL * choosers * blockCount ? FULL_TIMETABLE_PARAMS : DEFAULT_PARAMS;
}
