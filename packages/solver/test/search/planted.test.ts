import { describe, expect, it } from "vitest";
import { checkPlan } from "../../src/index.ts";
import { plantedSchool } from "../support/planted-school.ts";
import { runSearch, searchOf } from "../support/search.ts";

/** Each kind of school is tried at each of these numbers of students. */
const SIZES = [100, 600, 3000];

/** In the largest schools, this is about one light request. In the others it is less than a point or two. */
const TOLERANCE = 1e-5;

/** `perCourse` is the share of a round's classes that one course has. Without it, each course has one class. */
const KINDS = [
  ["plain choices", { requests: 3 }],
  ["several classes a course", { requests: 3, classesPerCourse: 5 }],
  ["one course for everybody", { requests: 1, perCourse: 1 }],
  ["two courses for everybody, in two blocks", { slots: 2, perCourse: 1 }],
  ["very small classes", { size: 5, perCourse: 0.2 }],
  ["a heavy weight on balance", { perCourse: 1, weights: { balance: 15 } }],
  ["a weight on balance near that of a request", { classesPerCourse: 4, weights: { balance: 60 } }],
  ["dear classes", { classesPerCourse: 2, weights: { class: 1500 } }],
  ["requests of three weights", { requests: 3, classesPerCourse: 2, requestWeights: [20, 100, 1000] }],
  ["a few heavy requests among many", { requests: 3, requestWeights: [20, 20, 20, 20, 20, 20, 20, 20, 20, 600] }],
  ["as many light students as others", { light: 1 }],
  ["light students in the majority", { light: 3, classesPerCourse: 2 }],
  ["classes that span two blocks", { span: 2, classesPerCourse: 2 }],
  ["classes that span three blocks", { span: 3, requests: 3 }],
  ["many spanning classes a course", { span: 2, perCourse: 0.5, weights: { balance: 5 } }],
  ["reserves that are not needed", { requests: 3, reserves: 2, classesPerCourse: 2 }],
  ["reserves that are needed", { reserves: 2, cancelled: 0.25, classesPerCourse: 2 }],
  [
    "spans, reserves, minimum sizes and light students",
    { span: 2, reserves: 1, minSize: 15, light: 0.25, classesPerCourse: 4 },
  ],
];

describe.each(KINDS)("with %s, the search finds the planted optimum", (_, kind) => {
  it.each(SIZES)("of %d students", (students) => {
    const { perCourse, light = 0, cancelled = 0, size = 20, classesPerCourse = 1 } = kind;
    const { instance, planted } = plantedSchool({
      ...kind,
      seed: students,
      students,
      light: light * students,
      cancelled: cancelled * students,
      classesPerCourse: perCourse ? Math.ceil((perCourse * students) / size) : classesPerCourse,
    });
    const optimum = checkPlan(instance, planted);
    expect(optimum.valid).toBe(true);
    expect(searchOf(instance, {})[1].bounds.score).toBeGreaterThanOrEqual(optimum.score);

    const goal = (1 - TOLERANCE) * optimum.score;
    const verdictOf = (seed) => checkPlan(instance, runSearch(instance, { seed, iterations: 20_000 }).timetable);
    // Annealing misses about one such school in thirty, so it gets a second seed, as a user's search does.
    const first = verdictOf(1);
    const found = first.score >= goal ? first : verdictOf(2);
    expect(found.valid).toBe(true);
    expect(found.score).toBeGreaterThanOrEqual(goal);
    expect(found.score).toBeLessThanOrEqual(optimum.score);
  });
});
