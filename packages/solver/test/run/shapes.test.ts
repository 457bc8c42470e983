// Synthetic schools that are unlike the benchmark's, each with the value that is right for it.
import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkPlan, solve } from "../../src/index.ts";
import { cohort, school } from "../support/schools.ts";
import { tinyTask } from "../support/tiny-school.ts";

test("a heavy weight on balance leaves nobody beside an empty class", async () => {
  const instance = school({ students: cohort("S", 420, ["Maths"]), weights: { balance: 15 } });
  const { score, classes } = await solve(instance, { iterations: 500 });
  expect(score).toBe(38_250);
  expect(classes.map(({ students }) => students.length)).toEqual(Array(15).fill(28));
});

test.each([
  // A 108th class for the last four would cost 250 points, and 2,016 in imbalance.
  [{}, { granted: 2996, classes: 107 }],
  [{ balance: 0.01 }, { granted: 3000, classes: 108 }],
])("3,000 students in one course, with the weights %j, get the best plan there is", async (weights, totals) => {
  const plan = await solve(school({ students: cohort("S", 3000, ["English"]), weights }), { iterations: 3000 });
  expect(plan.totals).toMatchObject(totals);
  expect(plan.score).toBeCloseTo(plan.bound, 6);
});

test("10,000 students fill every seat of 240 classes in the first plan, and the others get a short reason", async () => {
  const students = Array.from({ length: 10_000 }, (_, index) => ({
    id: `S${index}`,
    form: `F${index % 334}`,
    requests: [`C${index % 2}`],
  }));
  const courses = ["C0", "C1"].map((id) => ({ id, classes: 120 }));
  const plan = await solve(school({ students, courses }), { iterations: 1 });
  expect(plan.totals).toMatchObject({ granted: 240 * 28, imbalance: 0 });
  expect(plan.unmet[0]).toMatchObject({
    reason: "full",
    full: [expect.any(String)],
    explanation: expect.stringMatching(/is full, with 28 students\. Nor can the student join the 119 other classes\.$/),
  });
});

test("more large courses than blocks open no more classes than the students can fill", async () => {
  const plan = await solve(school({ students: cohort("S", 3000, ["A", "B", "C", "D"]) }), { iterations: 1 });
  expect(plan.score).toBeGreaterThanOrEqual(2 * 272_850);
});

test("classes are not opened for requests that are too light to pay for them", async () => {
  const instance = JSON.parse(readFileSync(new URL("fixtures/mixed-weights.json", import.meta.url), "utf8"));
  expect((await solve(instance, { iterations: 5000 })).score).toBeGreaterThanOrEqual(63_403);
});

test("a school with more choices than can be planned in time is refused, but can still be checked", async () => {
  const courses = Array.from({ length: 25 }, (_, index) => `C${index}`);
  const instance = school({ students: cohort("S", 4001, courses) });
  await expect(solve(instance)).rejects.toThrow("students: The students make 100,025 choices");
  expect(checkPlan(instance, { classes: [] }).valid).toBe(true);
});

test("no plan scores below the empty one, however short the search", async () => {
  await fc.assert(
    fc.property(tinyTask({ required: 0 }), async ({ instance, previous }) => {
      const { score } = await solve(instance, { iterations: 1, previous });
      expect(score).toBeGreaterThanOrEqual(checkPlan(instance, { classes: [] }, { previous }).score - 1e-9);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a run's summary counts each move once for its destroy operator and once for its repair", async () => {
  const students = ["Art", "Law", "Film"].flatMap((first, index, all) =>
    cohort(first, 9, [first, all[(index + 1) % 3]]),
  );
  const [{ operators, iterations }] = (
    await solve(school({ students, courses: [{ id: "Art", maxSize: 17 }] }), { iterations: 400 })
  ).runs;
  const moves = operators.map(({ best, better, accepted, rejected }) => best + better + accepted + rejected);
  expect(operators.map(({ name }) => name)).toEqual(expect.arrayContaining(["random-classes", "regret-students"]));
  expect([iterations, moves.reduce((sum, count) => sum + count)]).toEqual([400, 800]);
});
