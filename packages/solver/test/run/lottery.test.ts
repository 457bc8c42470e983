import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkPlan, solve } from "../../src/index.ts";
import { cohort, fixture, idsOf, school } from "../support/schools.ts";
import { tinyTask } from "../support/tiny-school.ts";

const withLottery = (name) => ({ ...fixture(name), lottery: true });
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const losersOf = ({ unmet }) => unmet.map(({ student }) => student);

/** The share of so many seeds' plans in which each student misses a course. */
async function chancesOfMissing(instance, course, count) {
  const losses = new Map(idsOf(instance.students).map((id) => [id, 0]));
  for (const seed of seeds(count)) {
    const { unmet } = await solve(instance, { seed, iterations: 30 });
    for (const each of unmet) if (each.course === course) losses.set(each.student, losses.get(each.student) + 1);
  }
  return [...losses.values()].map((lost) => lost / count);
}

describe("the lottery", () => {
  it("gives a small form the same chance as the others, where the forms term would turn all of it away", async () => {
    const instance = withLottery("small-form");
    const small = idsOf(instance.students.filter(({ form }) => form === "9c"));
    expect(losersOf(await solve({ ...instance, lottery: false }, { iterations: 3000 }))).toEqual(
      expect.arrayContaining(small),
    );
    // Each misses 8 times in 28. Over 300 draws, 0.1 is nearly four standard errors.
    for (const chance of await chancesOfMissing(instance, "Art", 300))
      expect(Math.abs(chance - 8 / 28)).toBeLessThan(0.1);
  });

  it("also draws who misses which course, when everyone must miss one", async () => {
    const instance = withLottery("ten-get-nothing");
    instance.students = instance.students.map((student, index) => ({ ...student, form: `F${Math.floor(index / 10)}` }));
    const plan = await solve(instance, { iterations: 3000 });
    expect(plan.outcomes.missingOne).toBe(30);
    expect(plan.totals.forms).toBe(9);
    expect(plan.unmet.every(({ byLot }) => byLot)).toBe(true);
  });

  it("goes by the seed, and not by the order of the file", async () => {
    const instance = withLottery("small-form");
    const draw = async (students, seed) =>
      losersOf(await solve({ ...instance, students }, { seed, iterations: 50 })).sort();
    expect(await draw(instance.students.toReversed(), 1)).toEqual(await draw(instance.students, 1));
    expect(await draw(instance.students, 2)).not.toEqual(await draw(instance.students, 1));
  });

  it("says who lost by lot, and lists them in their order", async () => {
    const plan = await solve(withLottery("small-form"), { seed: 7, iterations: 50 });
    expect(plan.lotterySeed).toBe(7);
    expect(plan.unmet[0]).toMatchObject({ byLot: true, explanation: expect.stringContaining("decided by lot") });
    expect(plan.waiting.map(({ course, students }) => [course, students.toSorted()])).toEqual([
      ["Art", losersOf(plan)],
    ]);
  });

  it("keeps a place in line for one who took a later choice in the block of their full first", async () => {
    const students = [...cohort("A", 1, ["Art"]), { id: "B1", requests: ["Art", "Law"] }];
    const courses = [{ id: "Art", classes: 1, maxSize: 1 }];
    const weights = { class: 0, requestRanks: [120, 100] };
    const plan = await solve(school({ blocks: ["A"], students, courses, weights, lottery: true }), { iterations: 300 });
    expect(plan.unmet).toMatchObject([{ student: "B1", course: "Art", reason: "full", clashes: [] }]);
    expect(plan.waiting).toEqual([{ course: "Art", students: ["B1"] }]);
  });

  it("does not decide between students to whom the seat means more and less", async () => {
    const students = [...cohort("N", 2, ["Art"]), ...cohort("R", 2, ["Art"], { reserves: ["Law"] })];
    const instance = school({
      students,
      courses: [{ id: "Art", classes: 1, maxSize: 2 }],
      weights: { class: 0 },
      lottery: true,
    });
    for (const seed of seeds(10)) {
      const { unmet } = await solve(instance, { seed, iterations: 300 });
      expect(unmet.map(({ student, byLot }) => [student, byLot])).toEqual([
        ["R1", undefined],
        ["R2", undefined],
      ]);
    }
  });

  it("draws the places that a tag's limit leaves", async () => {
    const students = cohort("S", 4, ["Art"], { tags: ["new"] });
    const instance = school({
      students,
      courses: [{ id: "Art", classes: 1, cost: 0 }],
      tagLimits: [{ tag: "new", most: 2 }],
      lottery: true,
    });
    for (const chance of await chancesOfMissing(instance, "Art", 60)) expect(Math.abs(chance - 0.5)).toBeLessThan(0.25);
  });

  it("breaks no rule, and costs nothing but forms and balance", async () => {
    await fc.assert(
      fc.asyncProperty(tinyTask({ required: 0 }), async ({ instance, previous }) => {
        const plain = { ...instance, weights: { ...instance.weights, form: 0.001, balance: 0.001 } };
        const [without, drawn] = [
          await solve(plain, { previous, iterations: 200 }),
          await solve({ ...plain, lottery: true }, { previous, iterations: 200 }),
        ];
        expect(checkPlan(plain, drawn, { previous }).broken).toEqual([]);
        expect(drawn.score).toBeGreaterThan(without.score - 0.02);
        expect(drawn.totals.unfairness).toBeLessThanOrEqual(without.totals.unfairness);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe("a seat that is freed", () => {
  const gainers = ({ moves }) => moves.filter(({ course }) => course === "Art").map(({ student }) => student);
  /** The first student with a seat leaves, and a newcomer asks for the same. */
  const changed = (instance, { classes }) => ({
    ...instance,
    students: instance.students.map((student) =>
      student.id === classes[0].students[0] ? { ...student, id: "New" } : student,
    ),
  });

  it.each(seeds(8))("goes to one who was waiting, and not to a newcomer (seed %d)", async (seed) => {
    const previous = await solve(withLottery("waiting-list.before"), { iterations: 50 });
    const plan = await solve(withLottery("waiting-list"), { seed, previous, iterations: 200 });
    expect(gainers(plan)).toEqual([previous.waiting[0].students[0]]);
    expect(plan.waiting).toEqual([{ course: "Art", students: [previous.waiting[0].students[1], "Student 00"] }]);
    expect(plan.unmet.at(-1)).toMatchObject({
      student: "Student 00",
      explanation: expect.stringContaining("already waiting came first"),
    });
  });

  it.each([
    ["a plan made without a lottery, in which they had no seat at all", "small-form", (plan) => plan],
    ["a bare timetable, in which they had another seat", "waiting-list.before", ({ classes }) => ({ classes })],
  ])("goes to one who was waiting in %s", async (_, name, saved) => {
    const before = await solve(fixture(name), { iterations: 50 });
    for (const seed of seeds(12)) {
      const plan = await solve(changed(withLottery(name), before), { seed, previous: saved(before), iterations: 50 });
      expect(losersOf(before)).toContain(gainers(plan)[0]);
    }
  });
});
