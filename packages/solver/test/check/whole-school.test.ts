import { expect, test } from "vitest";
import { checkPlan } from "../../src/index.ts";
import { cohort, school } from "../support/schools.ts";

const blocks = ["1A", "1B", "2A", "2B"];
const terms = [
  { id: "Autumn", blocks: ["1A", "1B"] },
  { id: "Spring", blocks: ["2A", "2B"] },
];
const students = cohort("S", 3, ["Art", "Law"], { tags: ["new"] });
const courses = (art, law = {}) => ({
  courses: [
    { id: "Art", ...art },
    { id: "Law", ...law },
  ],
});
const both = (own) => courses(own, own);
const combined = (sizes = {}) => ({ combined: [{ courses: ["Art", "Law"], ...sizes }] });
const pool = { teacherPool: ["AB", "CD"] };

const open = (id, at, rest = {}) => ({ id, blocks: [at].flat(), students: [], ...rest });
const check = (parts, classes) => checkPlan(school({ blocks, terms, students, ...parts }), { classes });
const atOnce = [open("Art-1", "1A", { students: ["S1"] }), open("Law-1", "1A", { students: ["S2"] })];
const inTurn = (art, law) => [open("Art-1", art, { students: ["S1"] }), open("Law-1", law, { students: ["S1"] })];
const artFirst = { before: [["Art", "Law"]] };

test.each([
  [
    "R2",
    "Art-1 must be in 1A or 1B + 2B, but is in 1B.",
    courses({ patterns: [["1A"], ["1B", "2B"]] }),
    [open("Art-1", "1B")],
  ],
  [
    "R2",
    "Art-1 must be in 1A + 2A or 1B + 2B, but is in 1A and 2B.",
    courses({ allYear: true }),
    [open("Art-1", ["1A", "2B"])],
  ],
  [
    "R2",
    "Art-1 is in 2A, but can only be in 1A, 1B or 2B.",
    courses({ allYear: true, blocks: ["1A", "1B", "2B"] }),
    [open("Art-1", ["1A", "2A"])],
  ],
  [
    "R7",
    "Art-1 and Law-1 are both in 1A, but share teacher AB.",
    courses({ teacher: "AB" }, { coTeachers: ["AB"] }),
    atOnce,
  ],
  [
    "R7",
    "Art-1 and Law-1 are both in 1A, but share teacher CD.",
    courses(pool, { teacher: "CD" }),
    [open("Art-1", "1A", { teacher: "CD" }), open("Law-1", "1A")],
  ],
  ["R15", "Art-1 has no teacher, but must be taught by AB or CD.", courses(pool), [open("Art-1", "1A")]],
  [
    "R15",
    "Art-1 has the teacher EF, but must be taught by AB or CD.",
    courses(pool),
    [open("Art-1", "1A", { teacher: "EF" })],
  ],
  [
    "R15",
    "Art-1 has the teacher AB, but must be taught by CD.",
    courses({ ...pool, coTeachers: ["AB"] }),
    [open("Art-1", "1A", { teacher: "AB" })],
  ],
  [
    "R15",
    "Teacher AB is unavailable in 2A, but has Art-1 then.",
    { ...courses({ coTeachers: ["AB"], allYear: true }), teachers: [{ id: "AB", unavailable: ["1B", "2A"] }] },
    [open("Art-1", ["1A", "2A"])],
  ],
  [
    "R15",
    "Teacher AB has 2 classes, but may teach at most 1.",
    { ...courses(pool, { teacher: "AB" }), teachers: [{ id: "AB", maxClasses: 1 }] },
    [open("Art-1", "1A", { teacher: "AB" }), open("Law-1", "1B")],
  ],
  [
    "R16",
    "Art-1 and Law-1 are both in 1A, but the school has 1 room of the kind Lab then.",
    both({ room: "Lab" }),
    atOnce,
  ],
  [
    "R16",
    "Art-1 is in 1A, but the school has 0 rooms of the kind Lab then.",
    { ...courses({ room: "Lab" }), rooms: [{ id: "Lab", count: 3, countIn: { "1A": 0 } }] },
    atOnce,
  ],
  ["R17", "Art-1 and Law-1 are one lesson, but Art-1 is in 1A and Law-1 is in 2A.", combined(), inTurn("1A", "2A")],
  ["R17", "The lesson of Art-1 and Law-1 has 2 students, but takes at most 1.", combined({ maxSize: 1 }), atOnce],
  ["R17", "The lesson of Art-1 has 1 student, but needs at least 2.", combined({ minSize: 2 }), atOnce.slice(0, 1)],
  [
    "R18",
    "S1 has Art-1 in 1A and Law-1 in 1B, but Art must be in an earlier term than Law.",
    artFirst,
    inTurn("1A", "1B"),
  ],
  [
    "R18",
    "S1 has Art-1 in 2A and Law-1 in 1B, but Art must be in an earlier term than Law.",
    artFirst,
    inTurn("2A", "1B"),
  ],
  [
    "R18",
    "S1 has Art-1 in 1A and 2A and Law-1 in 2B, but Art must be in an earlier term than Law.",
    { ...artFirst, ...courses({ allYear: true }) },
    inTurn(["1A", "2A"], "2B"),
  ],
])("the checker names a breach of %s: %s", (rule, message, parts, classes) => {
  expect(check(parts, classes).broken).toMatchObject([{ rule, message }]);
});

test.each([
  [
    "a pattern in any order, whatever the span",
    courses({ span: 3, patterns: [["1A"], ["1B", "2B"]] }),
    [open("Art-1", ["2B", "1B"])],
  ],
  [
    "a class's own teacher in place of its course's pool",
    courses({ ...pool, classes: [{ teacher: "EF" }] }),
    [open("Art-1", "1A")],
  ],
  [
    "a class that is not year-long though its course is",
    courses({ allYear: true, classes: [{ allYear: false }] }),
    [open("Art-1", "1A")],
  ],
  [
    "a year-long class as one class of a load",
    { ...courses({ allYear: true, teacher: "AB" }), teachers: [{ id: "AB", maxClasses: 1 }] },
    [open("Art-1", ["1A", "2A"])],
  ],
  ["more rooms in one block", { ...both({ room: "Lab" }), rooms: [{ id: "Lab", countIn: { "1A": 2 } }] }, atOnce],
  ["a lesson that reaches its minimum between its classes", combined({ minSize: 2 }), atOnce],
  ["a lesson with a minimum that stays closed", combined({ minSize: 2 }), []],
  ["courses in order", artFirst, inTurn("1B", "2A")],
  ["courses out of order that no student has both of", artFirst, atOnce],
])("the checker accepts %s", (_, parts, classes) => {
  expect(check(parts, classes).broken).toEqual([]);
});

const rulesBroken = (parts, classes) => check(parts, classes).broken.map(({ rule }) => rule);

test.each([
  ["the school's classes", ["R6"], { maxClasses: 1 }],
  [
    "a teacher's block and load",
    ["R7", "R15"],
    { ...both({ teacher: "AB" }), teachers: [{ id: "AB", maxClasses: 1 }] },
  ],
  ["a subject's classes", ["R9"], { ...both({ subject: "Arts" }), subjects: [{ id: "Arts", maxPerBlock: 1 }] }],
  ["rooms", ["R16"], both({ room: "Lab" })],
])("a lesson counts once for %s", (_, rules, parts) => {
  expect(rulesBroken(parts, atOnce)).toEqual(rules);
  expect(rulesBroken({ ...parts, ...combined() }, atOnce)).toEqual([]);
});

test.each([
  [
    "R13",
    "S1 and S2 must be kept apart, but are in Art-1 + Law-1 together.",
    { studentsApart: [{ students: ["S1", "S2"] }] },
  ],
  [
    "R14",
    "Art-1 + Law-1 has 2 students with the tag new, but takes at most 1.",
    { tagLimits: [{ tag: "new", most: 1 }] },
  ],
])("the students of a lesson are in one class for %s", (rule, message, parts) => {
  expect(rulesBroken(parts, atOnce)).toEqual([]);
  expect(check({ ...parts, ...combined() }, atOnce).broken).toMatchObject([{ rule, message }]);
});

test("only the classes with the same number are one lesson", () => {
  expect(rulesBroken({ ...both({ room: "Lab" }), ...combined() }, [open("Art-1", "1A"), open("Law-2", "1A")])).toEqual([
    "R16",
  ]);
});

test("a lesson costs what its dearest open class does", () => {
  const parts = { ...courses({ cost: 30 }, { cost: 70 }), ...combined() };
  const lesson = [open("Art-1", "1A"), open("Law-1", "1A")];
  expect(check(parts, lesson)).toMatchObject({ score: -70, totals: { classes: 1 } });
  expect(check(parts, lesson.slice(0, 1)).score).toBe(-30);
});

test("a breach by a teacher names the teacher, the class and the block", () => {
  const parts = { ...courses(pool), teachers: [{ id: "CD", unavailable: ["1A"] }] };
  expect(check(parts, [open("Art-1", "1A", { teacher: "CD" })]).broken).toMatchObject([
    { teachers: ["CD"], classes: ["Art-1"], blocks: ["1A"] },
  ]);
});
