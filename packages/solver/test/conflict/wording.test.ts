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
