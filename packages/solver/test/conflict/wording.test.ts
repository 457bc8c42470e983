import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { EFFORT, explainFailure, findValidPlan } from "../../src/conflict/feasibility.ts";
import { assertFeasible, resolveSchool } from "../../src/index.ts";
import { cohort, conflictOf, school, timetable } from "../support/schools.ts";

const conflictIn = (instance, rest = {}) => conflictOf(() => assertFeasible({ instance, ...rest }));
const required = (id, terms = {}, own = {}) => ({ id, ...terms, classes: [{ id, required: true, ...own }] });
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1));
const twelveBlocks = numbered(12, String);

test("a conflict names its classes and teacher, and leaves out the rules that play no part", () => {
  const terms = { blocks: ["Mon 1"], teacher: "AB" };
  const instance = school({
    courses: [required("Art", { teacher: "AB" }), required("3g Ke", terms), required("3g Fy", terms)],
    blocks: ["Mon 1", "Tue 4", "Thu 1"],
    apart: [["Art", "3g Ke"]],
  });
  const { proved, message, rules } = conflictIn(instance);
  expect(proved).toBe(true);
  expect(message).toBe(
    "The rules cannot all be met. 3g Ke and 3g Fy must both open, can only be in Mon 1, and share teacher AB. This is proved: no valid plan exists until one of these is changed.",
  );
  expect(rules.map(({ rule }) => rule)).toEqual(["R10", "R2", "R7"]);
  expect(rules[2]).toMatchObject({ classes: ["3g Ke", "3g Fy"], teachers: ["AB"] });
});

test.each([
  [
    "too few students for a minimum size",
    { courses: [required("Latin", { minSize: 12 })], students: cohort("S", 9, ["Latin"]) },
    "Latin must open and needs at least 12 students. Only 9 students asked for Latin.",
  ],
  [
    "a minimum size above the maximum",
    { courses: [required("Latin", { minSize: 5, maxSize: 4 })], students: cohort("S", 9, ["Latin"]) },
    "Latin must open, needs at least 5 students, and takes at most 4 students. This is",
  ],
  [
    "a locked student who is unavailable",
    {
      courses: [required("Art", { blocks: ["Mon 1"] }, { locked: ["S1"] })],
      students: cohort("S", 1, ["Art"], { unavailable: ["Mon 1"] }),
    },
    "Art must open and can only be in Mon 1. S1 is locked to Art and is unavailable in Mon 1. This is",
  ],
  [
    "a student locked to two classes that run together",
    {
      courses: [required("Art", {}, { locked: ["S1"] }), { id: "Law", classes: [{ id: "Law", locked: ["S1"] }] }],
      students: cohort("S", 1, ["Art", "Law"]),
      together: [["Art", "Law"]],
    },
    "Art must open. Art and Law must run together. S1 is locked to Art and Law. A student can be in only one class at a time. This is",
  ],
  [
    "more required classes than the school allows",
    { courses: [required("Art"), required("Law")], maxClasses: 1 },
    "Art and Law must both open. The school allows at most 1 class.",
  ],
  [
    "a span longer than the week",
    { courses: [required("Art", { span: 3 })] },
    "Art must open and takes 3 blocks. The school has only 2 blocks.",
  ],
])("%s is put into words", (_, parts, words) => {
  expect(conflictIn(school(parts)).message).toContain(words);
});

test("a conflict that keeping the blocks causes says so", () => {
  const instance = school({ courses: [{ id: "Art", blocks: ["Tue 4"] }] });
  const previous = timetable(["Art-1", "Mon 1"]);
  expect(conflictIn(instance, { previous, keepBlocks: true }).message).toContain(
    "Art-1 must stay open in Mon 1 (keep-blocks) and can only be in Tue 4.",
  );
  expect(() => assertFeasible({ instance, previous })).not.toThrow();
});

test("one teacher's 13 classes in 12 blocks are proved impossible, among many others", () => {
  const courses = numbered(90, (number) =>
    required(`C${number}`, { teacher: number % 6 === 0 ? "AB" : `T${number % 9}` }),
  );
  const { proved, rules, message } = conflictIn(school({ blocks: twelveBlocks, courses }));
  expect(proved).toBe(true);
  expect(rules.find(({ rule }) => rule === "R7")).toMatchObject({ teachers: ["AB"], classes: { length: 13 } });
  expect(message).toContain("The school has only 12 blocks.");
});

test("13 classes that are kept apart pair by pair in 12 blocks are proved impossible", () => {
  const ids = numbered(13, (number) => `C${number}`);
  const apart = ids.flatMap((first, index) => ids.slice(index + 1).map((second) => [first, second]));
  const { proved, rules } = conflictIn(school({ blocks: twelveBlocks, courses: ids.map((id) => required(id)), apart }));
  expect(proved).toBe(true);
  expect(rules.filter(({ rule }) => rule === "R7")).toHaveLength(78);
});

test("classes in one block that need more students than there are between them are proved impossible", () => {
  const terms = { blocks: ["Mon 1"], minSize: 21 };
  const instance = school({
    courses: [required("Art", terms), required("Law", terms)],
    students: cohort("S", 40, ["Art", "Law"]),
  });
  expect(conflictIn(instance).message).toContain(
    "Art and Law must both open, can only be in Mon 1, and each need at least 21 students.",
  );
});

test("a school whose students must fill every block is given a valid plan", () => {
  const ids = numbered(6, (number) => `C${number}`);
  const courses = ids.map((id) => ({ id, minSize: 18, teacher: id, classes: numbered(3, () => ({ required: true })) }));
  const resolved = resolveSchool(school({ blocks: numbered(6, String), courses, students: cohort("S", 60, ids) }));
  expect(judge(resolved, findValidPlan(resolved, undefined, EFFORT.thorough)).broken).toEqual([]);
});

test("rules that the exact search can neither meet nor refute are called not proved", () => {
  // Mycielski's graphs need one more colour at each step, yet have no three nodes that are all joined.
  let [size, apart] = [2, [[0, 1]]];
  for (let step = 0; step < 5; step++) {
    const shadows = apart.flatMap(([first, second]) => [
      [first, second],
      [first + size, second],
      [first, second + size],
    ]);
    [size, apart] = [2 * size + 1, [...shadows, ...numbered(size, (number) => [size + number - 1, 2 * size])]];
  }
  const resolved = resolveSchool(
    school({
      blocks: numbered(6, String),
      courses: numbered(size, (number) => required(`C${number - 1}`)),
      apart: apart.map((pair) => pair.map((node) => `C${node}`)),
    }),
  );
  expect(findValidPlan(resolved, undefined, EFFORT.quick)).toBe("unknown");
  const { conflict } = explainFailure(resolved, undefined, "unknown");
  expect(conflict.proved).toBe(false);
  expect(conflict.message).toMatch(/^No plan was found in the time.*This is not proved/);
});

const year = {
  blocks: ["1A", "1B", "2A", "2B"],
  terms: [
    { id: "Autumn", blocks: ["1A", "1B"] },
    { id: "Spring", blocks: ["2A", "2B"] },
  ],
};
const allRequired = (id, count, terms) => ({ id, ...terms, classes: numbered(count, () => ({ required: true })) });
const pooled = { teacherPool: ["AB", "CD"] };
const latin = (sizes, rest = {}) => ({
  courses: [required("Latin"), { id: "Greek", classes: [{ id: "Greek" }] }],
  students: [...cohort("L", 4, ["Latin"]), ...cohort("G", 5, ["Greek"])],
  combined: [{ courses: ["Latin", "Greek"], ...sizes }],
  ...rest,
});

test("too small loads are put as a sum, with the teachers and classes that it counts", () => {
  const teachers = [
    { id: "AB", maxClasses: 5 },
    { id: "CD", maxClasses: 4, unavailable: ["1"] },
  ];
  const { message, rules } = conflictIn(
    school({ blocks: twelveBlocks, teachers, courses: [allRequired("Art", 10, pooled)] }),
  );
  expect(message).toMatch(
    /^The rules cannot all be met. AB and CD can teach 9 classes, and 10 must open. Art-1, .* must all open and must be taught by AB or CD. AB may teach at most 5 classes. CD may teach at most 4 classes. This is proved/,
  );
  expect(rules.map(({ rule }) => rule)).toEqual(["R15", "R10", "R15", "R15", "R15"]);
  expect(rules[0]).toMatchObject({ teachers: ["AB", "CD"], classes: { length: 10 } });
});

test.each([
  [
    "a teacher who is unavailable",
    {
      courses: [required("Art", { coTeachers: ["AB"], blocks: ["1A"] })],
      teachers: [{ id: "AB", unavailable: ["1A"] }],
    },
    "Art must open, can only be in 1A, and has teacher AB. AB cannot teach in 1A. This is",
    { rule: "R15", teachers: ["AB"], blocks: ["1A"] },
  ],
  [
    "a pool with too few blocks",
    {
      courses: [allRequired("Art", 5, pooled)],
      teachers: ["AB", "CD"].map((id) => ({ id, unavailable: ["1A", "2B"] })),
    },
    "AB and CD cannot teach in 1A or 2B. A teacher can teach only one class at a time.",
    { rule: "R15", message: "AB and CD can teach 4 classes, and 5 must open." },
  ],
  [
    "a pool with too few blocks for its year-long classes",
    { courses: [allRequired("Band", 3, { ...pooled, allYear: true }), allRequired("Art", 3, pooled)] },
    "AB and CD can teach in 8 blocks between them, and the classes that must open take 9.",
    { rule: "R2", message: "Band-1, Band-2 and Band-3 each take 1A + 2A or 1B + 2B." },
  ],
  [
    "too few rooms",
    { courses: [allRequired("Physics", 7, { room: "Lab" })], rooms: [{ id: "Lab", count: 2, countIn: { "1B": 0 } }] },
    "The rooms of the kind Lab can hold 6 classes, and 7 must open.",
    { rule: "R16", message: "The school has 2 rooms of the kind Lab (0 in 1B).", blocks: ["1B"] },
  ],
  [
    "a lesson whose classes have no blocks in common",
    latin({}, { courses: [required("Latin", { allYear: true }), required("Greek")] }),
    "Latin takes 1A + 2A or 1B + 2B. Greek takes 1 block.",
    { rule: "R17", message: "Latin and Greek are one lesson." },
  ],
  [
    "a lesson that too few students asked for",
    latin({ minSize: 10 }),
    "Latin must open. Latin and Greek are one lesson that needs at least 10 students. Only 9 students asked for Latin or Greek.",
    { rule: "R17", classes: ["Latin", "Greek"] },
  ],
  [
    "a lesson too small for its classes",
    latin({ maxSize: 7 }, { courses: [required("Latin", { minSize: 4 }), required("Greek", { minSize: 4 })] }),
    "each need at least 4 students, and are one lesson that takes at most 7 students. This is",
    { rule: "R17", classes: ["Latin", "Greek"] },
  ],
  [
    "a pinned student whose courses cannot be in order",
    {
      courses: [required("Maths", { blocks: ["2A"] }, { pinned: ["S1"] }), required("Physics", {}, { pinned: ["S1"] })],
      students: cohort("S", 1, ["Maths", "Physics"]),
      before: [["Maths", "Physics"]],
    },
    "A student who has both Maths and Physics must have Maths in an earlier term. The school has the terms Autumn (1A and 1B) and Spring (2A and 2B).",
    { rule: "R18", classes: ["Maths", "Physics"] },
  ],
])("%s is put into words, under its rule", (_, parts, words, rule) => {
  const { message, rules } = conflictIn(school({ ...year, ...parts }));
  expect(message).toContain(words);
  expect(rules).toContainEqual(expect.objectContaining(rule));
});

test("a class opens to fill its lesson, unless the blocks are kept", () => {
  const instance = school(latin({ minSize: 8 }));
  const resolved = resolveSchool(instance);
  const plan = findValidPlan(resolved, undefined, EFFORT.quick);
  expect(judge(resolved, plan).broken).toEqual([]);
  expect(plan.classes).toHaveLength(2);
  expect(conflictIn(instance, { previous: timetable(["Latin", "Mon 1"]), keepBlocks: true }).message).toContain(
    "Greek must stay closed (keep-blocks). Latin and Greek are one lesson that needs at least 8 students. Only 4 students asked for Latin.",
  );
});

test("keeping the blocks keeps a class's pattern, and leaves its teacher to be chosen", () => {
  const courses = [required("Art", { ...pooled, patterns: [["1A"], ["1A", "2A"]] })];
  const resolved = resolveSchool(school({ ...year, courses, teachers: [{ id: "AB", unavailable: ["2A"] }] }));
  const published = { id: "Art", blocks: ["1A", "2A"], teacher: "AB", students: [] };
  expect(findValidPlan(resolved, { classes: [published] }, EFFORT.quick)).toEqual({
    classes: [{ ...published, teacher: "CD" }],
  });
  expect(findValidPlan(resolved, timetable(["Art", "2A"]), EFFORT.quick)).toBe("impossible");
});

test("one teacher's load and another's absence are proved too little, among many other classes", () => {
  const others = numbered(60, (number) =>
    required(`C${number}`, { teacherPool: [`T${number % 7}`, `T${(number % 7) + 1}`] }),
  );
  const teachers = [
    { id: "AB", maxClasses: 7 },
    { id: "CD", unavailable: ["1", "2", "3"] },
  ];
  const instance = school({ blocks: twelveBlocks, teachers, courses: [...others, allRequired("Art", 17, pooled)] });
  const { message } = conflictIn(instance);
  expect(message).toContain("AB and CD can teach 16 classes, and 17 must open.");
  expect(message).not.toMatch(/C\d|no part/);
});

test("a lesson that no opening can fill is found out, whatever is chosen for the lessons before it", () => {
  const pairs = numbered(25, (number) => [`A${number}`, `B${number}`]);
  const instance = school({
    courses: pairs.flatMap(([first, second]) => [required(first), { id: second, classes: 1 }]),
    students: pairs.slice(0, -1).flatMap(([first]) => cohort(`${first} S`, 1, [first])),
    combined: pairs.map((courses) => ({ courses, minSize: 1 })),
  });
  expect(conflictIn(instance).message).toContain("Nobody asked for A25 or B25.");
});
