import { describe, expect, it } from "vitest";
import { checkPlan, solve, splitTask } from "../../src/index.ts";
import { cohort, school } from "../support/schools.ts";

const planOf = (instance, options?) => solve(instance, { iterations: 1500, ...options });
const teachersIn = ({ classes }) => Object.fromEntries(classes.map(({ id, teacher }) => [id, teacher]));
const TWO_TERMS = {
  blocks: ["1A", "1B", "2A", "2B"],
  terms: [
    { id: "Autumn", blocks: ["1A", "1B"] },
    { id: "Spring", blocks: ["2A", "2B"] },
  ],
};

describe("terms", () => {
  it("give a year-long class the same period in each", async () => {
    const plan = await planOf(
      school({ ...TWO_TERMS, courses: [{ id: "Band", allYear: true }], students: cohort("S", 9, ["Band"]) }),
    );
    expect([
      ["1A", "2A"],
      ["1B", "2B"],
    ]).toContainEqual(plan.classes[0].blocks);
  });

  it("put a chain of courses in order", async () => {
    const blocks = ["A", "B", "C", "D"];
    const courses = ["Four", "Two", "One", "Three"];
    const before = [
      ["One", "Two"],
      ["Two", "Three"],
      ["Three", "Four"],
    ];
    const terms = blocks.map((id) => ({ id, blocks: [id] }));
    const plan = await planOf(school({ blocks, terms, before, students: cohort("S", 9, courses) }));
    expect(Object.fromEntries(plan.classes.map((open) => [open.course, open.blocks[0]]))).toEqual({
      One: "A",
      Two: "B",
      Three: "C",
      Four: "D",
    });
  });

  it("are named when they keep a request out, and offer no opening out of order", async () => {
    const courses = [
      { id: "Maths 11", blocks: ["2A"] },
      { id: "Maths 12", blocks: ["1A"] },
    ];
    const students = [
      ...cohort("A", 5, ["Maths 11"]),
      ...cohort("B", 5, ["Maths 12"]),
      { id: "S", requests: [{ course: "Maths 11", weight: 200 }, "Maths 12"] },
    ];
    const plan = await planOf(school({ ...TWO_TERMS, courses, students, before: [["Maths 11", "Maths 12"]] }));
    expect(plan.unmet).toMatchObject([
      {
        reason: "ruled-out",
        clashes: [],
        explanation: "Maths 12-1 (1A) is not in a later term than Maths 11-1 (2A), as it must be.",
      },
    ]);
    expect(plan.openings).toEqual([]);
  });
});

describe("a combined lesson", () => {
  const latin = (counts, combination) =>
    school({
      students: [...cohort("A", counts[0], ["Latin 11"]), ...cohort("B", counts[1], ["Latin 12"])],
      courses: ["Latin 11", "Latin 12"].map((id) => ({ id, classes: 1, teacherPool: ["AB", "CD"] })),
      combined: combination && [{ courses: ["Latin 11", "Latin 12"], ...combination }],
    });

  it("opens where neither course would pay or fill by itself, with one teacher", async () => {
    const plan = await solve(latin([2, 2], { minSize: 4 }), { iterations: 1 });
    expect(plan).toMatchObject({ score: 150, bound: 150, totals: { classes: 1, granted: 4 } });
    expect(plan.classes[1]).toMatchObject({ blocks: plan.classes[0].blocks, teacher: plan.classes[0].teacher });
  });

  it("is named when it is full", async () => {
    const plan = await planOf(latin([6, 5], { maxSize: 10 }));
    expect(plan.unmet).toMatchObject([{ reason: "full" }]);
    expect(plan.unmet[0].explanation).toMatch(/is one lesson with Latin 1[12]-1, which is full, with 10 students/);
    expect(plan.openings).toEqual([]);
  });

  it("leaves closed a class that nobody would attend", async () => {
    expect((await planOf(latin([6, 0], {}))).classes.map(({ id }) => id)).toEqual(["Latin 11-1"]);
  });

  it("is proposed for two small courses", async () => {
    expect((await planOf(latin([6, 2]))).whatIfs).toContainEqual({
      change: { kind: "combine", courses: ["Latin 11", "Latin 12"] },
      description: expect.stringMatching(
        /^Teach Latin 11 and Latin 12 as one lesson in .*: 2 more requests granted\.$/,
      ),
      score: 200,
      granted: 2,
      classes: 0,
    });
  });
});

describe("what keeps a course from running", () => {
  const sciences = (terms, rest) =>
    school({
      courses: ["Biology", "Physics"].map((id) => ({ id, classes: 1, ...terms })),
      students: [...cohort("B", 9, ["Biology"]), ...cohort("P", 7, ["Physics"])],
      ...rest,
    });

  it.each([
    [
      "a load",
      sciences({ teacherPool: ["AB"] }, { teachers: [{ id: "AB", maxClasses: 1 }] }),
      "AB has a full load of 1 class.",
      { kind: "raise-load", teacher: "AB" },
    ],
    [
      "an absence",
      sciences({ teacher: "AB" }, { teachers: [{ id: "AB", unavailable: ["Tue 4"] }] }),
      "Teacher AB is unavailable in Tue 4. Teacher AB is busy with Biology-1 (Mon 1).",
      { kind: "free-teacher", teacher: "AB", blocks: ["Tue 4"] },
    ],
    [
      "a room",
      sciences({ room: "Lab" }, { rooms: [{ id: "Lab", countIn: { "Tue 4": 0 } }] }),
      "There is no room of the kind Lab in Tue 4. Every room of the kind Lab is taken, by Biology-1 (Mon 1).",
      { kind: "add-room", room: "Lab" },
    ],
  ])("is named if it is %s, and a what-if lifts it", async (_, instance, cause, change) => {
    const plan = await planOf(instance);
    expect(plan.unmet[0].explanation).toContain(cause);
    expect(plan.whatIfs).toContainEqual(expect.objectContaining({ change, granted: 7, classes: 1, score: 450 }));
  });
});

describe("teachers from a pool", () => {
  const COURSES = ["Art", "Band", "Chess", "Drama"];
  const pooled = (rest?) =>
    school({
      blocks: ["1", "2", "3", "4"],
      courses: COURSES.map((id) => ({ id, classes: 1, teacherPool: ["AB", "CD", "EF", "GH"] })),
      students: cohort("S", 9, COURSES),
      ...rest,
    });
  const publishedWith = async (teachers) => ({
    classes: (await planOf(pooled())).classes.map((open, index) => ({ ...open, teacher: teachers[index] })),
  });

  it("share the work", async () => {
    expect(Object.values(teachersIn(await planOf(pooled()))).sort()).toEqual(["AB", "CD", "EF", "GH"]);
  });

  it.each([false, true])("stay with their classes in a re-plan (blocks kept: %s)", async (keepBlocks) => {
    const previous = await publishedWith(["GH", "GH", "GH", "CD"]);
    const plan = await planOf(pooled({ students: cohort("S", 10, COURSES) }), { previous, keepBlocks });
    expect(teachersIn(plan)).toEqual(teachersIn(previous));
    expect(plan.warnings).toEqual([]);
  });

  it("change only where they must, and the plan says so", async () => {
    const previous = await publishedWith(["GH", "GH", "GH", "CD"]);
    const instance = pooled({ teachers: [{ id: "GH", unavailable: previous.classes[1].blocks }] });
    const plan = await planOf(instance, { previous });
    expect(checkPlan(instance, plan, { previous }).broken).toEqual([]);
    expect(teachersIn(plan)).toEqual({ ...teachersIn(previous), "Band-1": "AB" });
    expect(plan.warnings).toEqual(["The teacher changes in Band-1 (from GH to AB)."]);
  });
});

it.each([
  ["nothing", {}, {}, 2],
  ["a pool", { teacherPool: ["AB", "CD"] }, {}, 1],
  ["a co-teacher", { coTeachers: ["AB"] }, {}, 1],
  ["a room", { room: "Lab" }, {}, 1],
  ["a room that there are enough of", { room: "Lab" }, { rooms: [{ id: "Lab", count: 2 }] }, 2],
  ["a lesson", {}, { combined: [{ courses: ["Art", "Drama"] }] }, 1],
  ["an order that concerns nobody", {}, { ...TWO_TERMS, before: [["Art", "Drama"]] }, 2],
])("two year groups that share %s are planned in the right number of parts", async (_, terms, rest, parts) => {
  const courses = ["Art", "Drama"].map((id) => ({ id, classes: 1, ...terms }));
  const instance = school({ courses, students: [...cohort("A", 9, ["Art"]), ...cohort("D", 9, ["Drama"])], ...rest });
  expect(splitTask({ instance })).toHaveLength(parts);
  expect((await planOf(instance)).totals.granted).toBe(18);
});
