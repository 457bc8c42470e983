import { expect, test } from "vitest";
import { describeGap, mergeRuns } from "../../src/index.ts";
import { cohort, idsOf, runOf, school, timetable } from "../support/schools.ts";

const planFor = (parts, ...rows) =>
  mergeRuns({ instance: school(parts) }, [runOf(timetable(...rows))], { iterations: 1 });

test("a clash names the class in the way, and the reserve given instead", () => {
  const students = [{ id: "S1", requests: ["Art", "Drama"], reserves: ["Law"] }];
  const plan = planFor({ students }, ["Art-1", "Mon 1", ["S1"]], ["Drama-1", "Mon 1"], ["Law-1", "Tue 4", ["S1"]]);
  expect(plan.unmet[0].explanation).toBe("Drama-1 (Mon 1) clashes with Art-1. Given the reserve Law instead.");
});

test("a course that is not running says how many asked, and whether the limit on classes is reached", () => {
  expect(planFor({ students: cohort("S", 2, ["Art"]), maxClasses: 0 }).unmet[0].explanation).toBe(
    "Art is not running. 2 students asked for it. The school is at its limit of 0 classes.",
  );
});

test("a seat that the weights leave empty says what taking it would cost", () => {
  const students = [{ id: "S1", form: "2a", requests: [{ course: "Art", weight: 0.5 }] }];
  expect(planFor({ students }, ["Art-1", "Mon 1"]).unmet[0].explanation).toContain(
    "would lower the score by 1.5 points.",
  );
});

test("a free seat that a run overlooked is taken, and not explained away", () => {
  const plan = planFor({ students: cohort("S", 3, ["Art"]) }, ["Art-1", "Mon 1", ["S2"]]);
  expect(plan.classes[0].students).toEqual(["S1", "S2", "S3"]);
  expect(plan.unmet).toEqual([]);
});

test("what-ifs price more seats, one more class and one class fewer, best first", () => {
  const students = cohort("S", 9, ["Art"]);
  const plan = planFor({ students, courses: [{ id: "Art", maxSize: 5, classes: 1 }] }, [
    "Art-1",
    "Mon 1",
    idsOf(students).slice(0, 5),
  ]);
  expect(plan.whatIfs.map(({ description, score }) => [description, score])).toEqual([
    ["Allow 2 more students in Art-1 (7 in all): 2 more requests granted.", 200],
    ["Open one more class of Art in Mon 1: 4 more requests granted.", 149],
    ["Close Art-1, which has 5 students: 5 fewer requests granted.", -250],
  ]);
});

test("a new class can help by letting a student out of a clash", () => {
  const students = [{ id: "S1", requests: ["Art", "Law"] }];
  const courses = [
    { id: "Art", blocks: ["Tue 4"] },
    { id: "Law", classes: [{ blocks: ["Mon 1"] }, { blocks: ["Tue 4"] }] },
  ];
  const plan = planFor({ students, courses }, ["Law-1", "Mon 1"], ["Law-2", "Tue 4", ["S1"]]);
  expect(plan.whatIfs).toContainEqual(
    expect.objectContaining({ change: { kind: "add-class", course: "Art" }, granted: 1 }),
  );
});

test("a request that could be granted without a change is not credited to one", () => {
  // S1 could take Art today, by moving to the other Law class.
  const students = [{ id: "S1", requests: ["Art", "Law"] }];
  const plan = planFor({ students }, ["Art-1", "Mon 1"], ["Law-1", "Mon 1", ["S1"]], ["Law-2", "Tue 4"]);
  expect(plan.unmet).toHaveLength(1);
  expect(plan.whatIfs.filter(({ granted }) => granted > 0)).toEqual([]);
});

test.each([
  [49202, 49224, "at most 0.05% from the best possible"],
  [99, 100, "at most 1% from the best possible"],
  [1e9 - 1, 1e9, "at most 0.01% from the best possible"],
  [0, 0, "the best possible"],
  [-250, -50, "at most 200 points from the best possible"],
])("a score of %d under a bound of %d is %s", (score, bound, words) => {
  expect(describeGap({ score, bound })).toBe(words);
});
