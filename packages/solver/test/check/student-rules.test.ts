import { expect, test } from "vitest";
import { assertFeasible, checkPlan, outcomesOf } from "../../src/index.ts";
import { cohort, conflictOf, problemsOf, school, timetable } from "../support/schools.ts";

const students = cohort("S", 3, ["Art", "Law"], { tags: ["new"] });
const art = (...classes) => ({ courses: [{ id: "Art", classes }] });
const plan = timetable(["Art-1", "Mon 1", ["S1", "S2"]], ["Art-2", "Tue 4", ["S3"]], ["Law-1", "Tue 4", ["S1"]]);
const withOwnReserve = { id: "S1", requests: [{ course: "Art", reserves: ["Law"] }, "Film"] };

test.each([
  [
    "R3",
    { students: [withOwnReserve, ...students.slice(1)] },
    "S1 is in Art-1 and Law-1, but may have only one of Art and its reserves.",
  ],
  [
    "R7",
    { apartCourses: [["Art", "Law"]] },
    "Art-2 and Law-1 are in Tue 4, but the courses Art and Law must be kept apart.",
  ],
  ["R11", art({ pinned: ["S3"] }, {}), "S3 is pinned to Art-1, but is not in it."],
  ["R11", art({}, {}, { pinned: ["S3"] }), "S3 is pinned to Art-3, but is not in it."],
  ["R12", art({ barred: ["S1", "S3"] }, {}), "S1 is barred from Art-1, but is in it."],
  [
    "R13",
    { studentsApart: [{ students: ["S1", "S2", "S3"] }] },
    "S1 and S2 must be kept apart, but are in Art-1 together.",
  ],
  [
    "R13",
    { studentsTogether: [{ students: ["S1", "S3"] }] },
    "S1 and S3 must sit together, but are in Art-1 and Art-2.",
  ],
  ["R14", { tagLimits: [{ tag: "new", most: 1 }] }, "Art-1 has 2 students with the tag new, but takes at most 1."],
])("the checker names a breach of %s", (rule, parts, message) => {
  expect(checkPlan(school({ students, ...parts }), plan).broken).toMatchObject([{ rule, message }]);
});

test("a rule with courses covers only those", () => {
  const courses = ["Law"];
  const rules = {
    studentsApart: [{ students: ["S1", "S2"], courses }],
    studentsTogether: [{ students: ["S1", "S3"], courses }],
    tagLimits: [{ tag: "new", most: 1, courses }],
  };
  expect(checkPlan(school({ students, ...rules }), plan).broken).toEqual([]);
});

test("ranks repeat their last figure, a request's own weight wins, and fairness counts only what blocks allow", () => {
  const instance = school({
    blocks: ["A", "B", "C"],
    weights: { requestRanks: [120, 110], reserveRanks: [50, 40], fairness: 7 },
    students: [
      { id: "S1", requests: [{ course: "Art", weight: 1 }, "Film", "Law"] },
      { id: "S2", requests: [{ course: "Film", reserves: ["Latin", "Art"] }, "Greek", "Music"], reserves: ["Law"] },
      { id: "S3", requests: ["Art", "Film", "Law"], unavailable: ["A"] },
    ],
  });
  const { scoreParts } = checkPlan(instance, timetable(["Art-1", "A", ["S1", "S2"]], ["Law-1", "B", ["S1", "S2"]]));
  expect(scoreParts).toMatchObject({ requests: 1 + 110, reserves: 40 + 50, fairness: -7 * (0 + 3 + 1) });
});

test("each student has one outcome, and ranks are counted only where they have weights", () => {
  const parts = {
    blocks: ["A", "B", "C"],
    students: [
      { id: "All", requests: ["Art"] },
      { id: "One", requests: ["Film"], reserves: ["Art"] },
      { id: "Two", requests: ["Film", "Art", "Law"] },
      { id: "None", requests: ["Film"] },
      { id: "Idle", requests: [] },
    ],
  };
  const seats = timetable(["Art-1", "A", ["All", "One", "Two"]]);
  expect(outcomesOf(school(parts), seats)).toEqual({
    everything: 1,
    missingOne: 1,
    missingSeveral: 1,
    noClass: 1,
    choseNothing: 1,
  });
  expect(outcomesOf(school({ ...parts, weights: { requestRanks: [120] } }), seats).ranks).toEqual([
    { kind: "request", rank: 1, choice: 1, named: 4, granted: 1 },
    { kind: "request", rank: 2, choice: 2, named: 1, granted: 1 },
    { kind: "request", rank: 3, choice: 3, named: 1, granted: 0 },
    { kind: "reserve", rank: 1, named: 1, granted: 1 },
  ]);
});

const asking = (...requests) => ({ students: [{ id: "S1", requests }] });

test.each([
  [art({ pinned: ["S1"], barred: ["S1"] }), "courses[0].classes[0].pinned[0]", "but also barred from it"],
  [art({ locked: ["S1"], barred: ["S1"] }), "courses[0].classes[0].locked[0]", "but also barred from it"],
  [{ ...art({ pinned: ["S1"] }), ...asking("Law") }, "courses[0].classes[0].pinned[0]", 'did not ask for "Art"'],
  [art({ barred: ["S9"] }), "courses[0].classes[0].barred[0]", 'Unknown student "S9"'],
  [
    asking({ course: "Art", reserves: ["Law"] }, "Law"),
    "students[0].requests[0].reserves[0]",
    '"Law" is both a request and a reserve',
  ],
  [
    asking({ course: "Art", reserves: ["Law"] }, { course: "Film", reserves: ["Law"] }),
    "students[0].requests[1].reserves[0]",
    '"Law" is in two lists of reserves',
  ],
  [{ tagLimits: [{ tag: "New", most: 1 }] }, "tagLimits[0].tag", 'Unknown tag "New". Did you mean "new"?'],
  [{ studentsApart: [{ students: ["S1", "S1"] }] }, "studentsApart[0].students[1]", "listed twice"],
  [
    { studentsTogether: [{ students: ["S1", "S2"], courses: ["Arts"] }] },
    "studentsTogether[0].courses[0]",
    'Did you mean "Art"?',
  ],
  [{ apartCourses: [["Art", "Art-1"]] }, "apartCourses[0][1]", 'Unknown course "Art-1"'],
  [{ weights: { requestRanks: [] } }, "weights.requestRanks", "must not be empty"],
  [{ weights: { reserveRanks: [1, 1e300] } }, "weights.reserveRanks[1]", "too large"],
])("mistake %# is refused with its place and cause", (parts, place, words) => {
  expect(problemsOf(() => school({ students, ...parts }))).toMatchObject([
    { place: expect.stringContaining(place), message: expect.stringContaining(words) },
  ]);
});

test.each([
  [
    { ...art({ pinned: ["S1", "S2"] }), studentsApart: [{ students: ["S1", "S2"] }] },
    "S1 and S2 are pinned to Art-1 and must be kept apart.",
  ],
  [
    {
      ...art({ pinned: ["S1"] }, { pinned: ["S2"] }),
      studentsTogether: [{ students: ["S1", "S2"], courses: ["Art"] }],
    },
    "S1 is pinned to Art-1. S2 is pinned to Art-2. S1 and S2 must sit together in Art.",
  ],
  [
    { ...art({ required: true, minSize: 2 }), tagLimits: [{ tag: "new", most: 1 }] },
    "S1, S2 and S3 have the tag new, and a class takes at most 1 such student.",
  ],
  [
    {
      blocks: ["A"],
      courses: ["Art", "Law"].map((id) => ({ id, classes: [{ required: true }] })),
      apartCourses: [["Art", "Law"]],
    },
    "Art and Law are courses that must be kept apart. The school has only 1 block.",
  ],
])("conflict %# is named and proved", (parts, words) => {
  const conflict = conflictOf(() => assertFeasible({ instance: school({ students, ...parts }) }));
  expect(conflict).toMatchObject({ proved: true, message: expect.stringContaining(words) });
});
