import { expect, test } from "vitest";
import { findWarnings } from "../../src/index.ts";
import { cohort, school } from "../support/schools.ts";

const students = cohort("S", 3, ["Art", "Law"]);
const art = (terms) => ({ courses: [{ id: "Art", ...terms }] });
const together = [["Art-1", "Law-1"]];

test("an ordinary school gets no warning", () => {
  expect(findWarnings(school({ students }))).toEqual([]);
});

test.each([
  ["3 students have more requests than blocks", { blocks: ["Mon 1"] }],
  ["3 students have requests that span more blocks", art({ span: 2 })],
  [
    "S1 asked for Art, but is unavailable in every block where it can be",
    { ...art({ blocks: ["Mon 1"] }), students: cohort("S", 1, ["Art"], { unavailable: ["Mon 1"] }) },
  ],
  ["Art has 3 requests, but at most 2 seats", art({ classes: 1, maxSize: 2 })],
  ["Art has 3 requests, but no seats", art({ classes: 0 })],
  ["takes at least 2 classes, but at most 1 may open", { maxClasses: 1 }],
  ["Art-2 cannot open: a span of 1 does not fit into 0 allowed blocks", art({ classes: [{}, { blocks: [] }] })],
  ["Art-1 and Art-2 cannot open: the minimum size is 4, and only 3 asked for Art", art({ minSize: 4 })],
  ["cannot open: the minimum size, 3, is above the maximum, 2", art({ minSize: 3, maxSize: 2 })],
  ["Art-1 cannot open: 2 students are locked to 1 seat", art({ classes: [{ maxSize: 1, locked: ["S1", "S2"] }, {}] })],
  [
    "none of them can open: they must also be kept apart",
    { together, apart: together, courses: ["Art", "Law"].map((id) => ({ id, classes: 1 })) },
  ],
  [
    "none of them can open: they share a teacher",
    {
      together,
      courses: [
        { id: "Art", teacher: "AB" },
        { id: "Law", teacher: "AB" },
      ],
    },
  ],
  ["S1 is locked to Art-1 and Art-2", art({ classes: [{ locked: ["S1"] }, { locked: ["S1"] }] })],
  ["1 student has no requests", { students: [...students, { id: "Idle", requests: [] }] }],
  ["The school has no students", { students: [] }],
  ["Nobody asked for Latin", { courses: [{ id: "Latin" }] }],
  ["A group of one class has no effect", { apart: [["Art-1"]] }],
  [
    'No course has the subject "law", so its limit has no effect. Did you mean "Law"?',
    { subjects: [{ id: "law", maxPerBlock: 1 }] },
  ],
  [
    '"AB" and "ab " differ only in case or spacing, but count as different teachers',
    art({ classes: [{ teacher: "AB" }, { teacher: "ab " }] }),
  ],
  [
    "reserves will be preferred",
    { weights: { reserve: 101 }, students: cohort("S", 1, ["Art"], { reserves: ["Law"] }) },
  ],
  [
    'but Art-2 and Law-2 are not in that group, and may open in their place. To keep all of Art and Law apart, use the rule "courses apart" ("apartCourses" in JSON)',
    { apart: together },
  ],
  ["A group of one student has no effect", { studentsTogether: [{ students: ["S1"] }] }],
  ["A group of one course has no effect", { apartCourses: [["Art"]] }],
  [
    "S1 and S2 must both sit together and be kept apart, so only one of them can get Art",
    { studentsTogether: [{ students: ["S1", "S2"] }], studentsApart: [{ students: ["S2", "S1"], courses: ["Art"] }] },
  ],
  [
    '3 students with the tag "new" asked for Art, but its classes take at most 2 of them',
    { students: cohort("S", 3, ["Art"], { tags: ["new"] }), tagLimits: [{ tag: "new", most: 1 }] },
  ],
  [
    "Every class of Art is barred to S1, who asked for it",
    art({ classes: [{ barred: ["S1", "S2"] }, { barred: ["S1"] }] }),
  ],
  [
    "count as different tags",
    { students: [...cohort("S", 1, ["Art"], { tags: ["new"] }), ...cohort("T", 1, ["Art"], { tags: ["New"] })] },
  ],
])("warns: %s", (words, parts) => {
  expect(findWarnings(school({ students, ...parts }))).toEqual([expect.stringContaining(words)]);
});

test("a large school with the same faults throughout gets a few short warnings", () => {
  const courses = Array.from({ length: 200 }, (_, index) => ({ id: `C${index}`, classes: 1, maxSize: 1 }));
  const crowd = courses.flatMap(({ id }) => cohort(`${id}S`, 5, [id], { unavailable: ["Mon 1", "Tue 4"] }));
  expect(findWarnings(school({ courses, students: crowd })).join("\n").length).toBeLessThan(1500);
});
