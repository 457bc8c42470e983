// These run on a clock that moves only when it is read, so they count steps, and do not depend on the machine.
import { afterEach, expect, test, vi } from "vitest";
import { assertFeasible, checkPlan, solve } from "../../src/index.ts";
import { plantedSchool } from "../support/planted-school.ts";
import { conflictOf, school } from "../support/schools.ts";

function slowClock(millisecondsPerReading) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => (now += millisecondsPerReading));
  return () => now / 1000;
}

afterEach(() => vi.restoreAllMocks());

test("with no time even for the first plan, it is finished in haste, and seats nearly everyone", async () => {
  const { instance } = plantedSchool({ students: 3000, classesPerCourse: 50 });
  slowClock(100);
  const plan = await solve(instance, { seconds: 0.1 });
  expect(plan.runs[0].iterations).toBe(0);
  expect(checkPlan(instance, plan).valid).toBe(true);
  expect(plan.totals.granted).toBeGreaterThan(0.95 * plan.totals.requests);
});

test("the search and the what-ifs end within the limit", async () => {
  const { instance } = plantedSchool({ students: 400, requests: 4, slots: 4, light: 100 });
  const secondsUsed = slowClock(1);
  const plan = await solve({ ...instance, blocks: instance.blocks.slice(1) }, { seconds: 4 });
  expect(plan.runs[0].iterations).toBeGreaterThan(1000);
  expect(secondsUsed()).toBeLessThan(4.2);
});

test("naming a conflict gives way to the time limit, and says that it may name too much", () => {
  const courses = Array.from({ length: 40 }, (_, index) => ({
    id: `C${index}`,
    teacher: index < 3 ? "AB" : `T${index}`,
    classes: [{ required: true }],
  }));
  const task = { instance: school({ courses }) };
  expect(conflictOf(() => assertFeasible(task)).message).not.toContain("may play no part");
  slowClock(100);
  expect(conflictOf(() => assertFeasible(task, 1))).toMatchObject({
    proved: true,
    message: expect.stringContaining("may play no part"),
  });
});
