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

test("a full class is the reason, and not the reserve that was given in its block", () => {
  const students = cohort("S", 3, ["Art"], { reserves: ["Law"] });
  const courses = [{ id: "Art", maxSize: 2, classes: 1 }];
  const plan = planFor({ students, courses }, ["Art-1", "Mon 1", ["S1", "S2"]], ["Law-1", "Mon 1", ["S3"]]);
  expect(plan.unmet).toMatchObject([
    {
      reason: "full",
      clashes: [],
      explanation: "Art-1 (Mon 1) is full, with 2 students. Given the reserve Law instead.",
    },
  ]);
});

test("a request takes a free seat from a reserve in its block", () => {
  const students = [{ id: "S1", requests: ["Art"], reserves: ["Law"] }];
  expect(planFor({ students }, ["Art-1", "Mon 1"], ["Law-1", "Mon 1", ["S1"]]).unmet).toEqual([]);
});

test.each([
  ["the teacher", { teacher: "AB" }, { teacher: "AB" }, {}, "Teacher AB is busy with Law-1 (Mon 1)."],
  ["an apart group", {}, {}, { apart: [["Art-1", "Law-1"]] }, "It must be kept apart from Law-1 (Mon 1)."],
  [
    "a subject's limit",
    { subject: "Arts" },
    { subject: "Arts" },
    { subjects: [{ id: "Arts", maxPerBlock: 1 }] },
    "The limit of 1 class in a block for the subject Arts is taken up by Law-1 (Mon 1).",
  ],
  ["its allowed blocks", { blocks: [] }, {}, {}, "The school keeps Art-1 closed."],
  ["its span", { span: 2 }, {}, {}, "Art-1 takes 2 blocks."],
  ["its minimum size", { minSize: 5 }, {}, {}, "A class needs at least 5 students."],
  ["its cost", { cost: 500 }, {}, {}, "A class costs 500 points, and would win 400 points."],
  ["its lack of classes", { classes: 0 }, {}, {}, "It offers no class."],
])("a course that is not running names %s", (_, art, law, rest, cause) => {
  const courses = [
    { id: "Art", classes: 1, ...art },
    { id: "Law", classes: 1, ...law },
  ];
  // Both courses have a student in common, so that they are planned as one part.
  const students = [...cohort("A", 4, ["Art"]), { id: "L1", requests: ["Law"], reserves: ["Art"] }];
  const plan = planFor({ blocks: ["Mon 1"], courses, students, ...rest }, ["Law-1", "Mon 1", ["L1"]]);
  expect(plan.unmet[0].explanation).toBe(`Art is not running. 4 students asked for it. ${cause}`);
});

test("a course whose teacher is free only when its students are busy says both", () => {
  const courses = ["Art", "Law"].map((id) => ({ id, teacher: "AB", classes: 1 }));
  const students = [...cohort("A", 4, ["Art", "Film"]), { id: "L1", requests: ["Law"] }];
  const plan = planFor(
    { courses, students },
    ["Law-1", "Mon 1", ["L1"]],
    ["Film-1", "Tue 4", ["A1", "A2", "A3", "A4"]],
  );
  expect(plan.unmet[0].explanation).toBe(
    "Art is not running. 4 students asked for it. Teacher AB is busy with Law-1 (Mon 1). None of them is free in a block where it could run.",
  );
});

test("a full course says what keeps another class from opening", () => {
  const parts = { students: cohort("S", 3, ["Art"]), courses: [{ id: "Art", maxSize: 2 }], maxClasses: 1 };
  expect(planFor(parts, ["Art-1", "Mon 1", ["S1", "S2"]]).unmet[0].explanation).toBe(
    "Art-1 (Mon 1) is full, with 2 students. No other class can open. The school is at its limit of 1 class.",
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
