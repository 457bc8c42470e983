import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkPlan,
  InfeasibleError,
  mergeRuns,
  planSchema,
  runPart,
  runSchema,
  solve,
  splitTask,
} from "../../src/index.ts";
import { resolveTask } from "../../src/run/task.ts";
import { exhaustiveBestOf } from "../support/exhaustive.ts";
import { cohort, idsOf, school, timetable } from "../support/schools.ts";
import { tinyTask } from "../support/tiny-school.ts";

const falkoner = JSON.parse(
  readFileSync(new URL("../../../../bench/schools/rules-falkoner.json", import.meta.url), "utf8"),
);
const twoParts = school({
  students: [
    ...cohort("A", 40, ["Art", "Drama", "Music"], { form: "2a" }),
    ...cohort("L", 35, ["Law", "Latin"], { form: "2b" }),
  ],
});
const withoutClock = (plan) => ({ ...plan, runs: plan.runs.map(({ seconds: _, progress: __, ...run }) => run) });

test("the same seed and iteration limit give the same checked plan, what-ifs included", async () => {
  const plan = await solve(falkoner, { iterations: 1000, seed: 7 });
  expect(checkPlan(falkoner, planSchema.parse(plan)).broken).toEqual([]);
  expect(plan.whatIfs.length).toBeGreaterThan(0);
  expect(withoutClock(await solve(falkoner, { iterations: 1000, seed: 7 }))).toEqual(withoutClock(plan));
});

test("solving gives what splitting, running and merging give, with parts and runs stored as JSON", async () => {
  const stored = (value) => JSON.parse(JSON.stringify(value));
  const runs = [];
  for (const part of splitTask({ instance: twoParts })) {
    for (const seed of [3, 4])
      runs.push(runSchema.parse(stored(await runPart(stored(part), { iterations: 500, seed }))));
  }
  expect(runs).toHaveLength(4);
  const merged = mergeRuns({ instance: twoParts }, runs, { iterations: 500 });
  expect(withoutClock(await solve(twoParts, { iterations: 500, seed: 3, runs: 2 }))).toEqual(withoutClock(merged));
});

test("an abort from a timer ends the search with the best plan so far", async () => {
  const plan = await solve(falkoner, { seconds: 3600, signal: AbortSignal.timeout(50) });
  expect(checkPlan(falkoner, plan).valid).toBe(true);
  expect(plan.totals.granted).toBeGreaterThan(0);
});

test("a signal that is already aborted still gives a valid plan for every part", async () => {
  const plan = await solve(twoParts, { seconds: 3600, runs: 5, signal: AbortSignal.abort() });
  expect(checkPlan(twoParts, plan).valid).toBe(true);
  expect(plan.runs).toHaveLength(2);
});

test("progress only goes forward, and ends at the plan's score", async () => {
  const reports = [];
  const plan = await solve(twoParts, { iterations: 2000, runs: 2, onProgress: (progress) => reports.push(progress) });
  const fractions = reports.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((first, second) => first - second));
  expect(reports.at(-1)).toMatchObject({ fraction: expect.closeTo(1), score: plan.score });
});

test("the instance's own seed is the default", async () => {
  expect((await solve({ ...twoParts, search: { seed: 9 } }, { iterations: 10 })).runs[0].seed).toBe(9);
});

test("keeping the blocks only seats students, and the bound is still that of the free school", async () => {
  const students = cohort("S", 10, ["Art", "Law"]);
  const previous = timetable(["Art-1", "Mon 1", idsOf(students).slice(1)], ["Law-1", "Mon 1"]);
  const plan = await solve(school({ students }), { iterations: 500, previous, keepBlocks: true });
  expect(plan.classes.map(({ id, blocks }) => [id, ...blocks])).toEqual([
    ["Art-1", "Mon 1"],
    ["Law-1", "Mon 1"],
  ]);
  expect(plan.totals).toMatchObject({ granted: 10, changes: 0 });
  expect(plan.bound).toBeGreaterThanOrEqual(1500);
});

test("any tiny task ends in a valid plan when there is one, and otherwise in a proved conflict", async () => {
  await fc.assert(
    fc.property(tinyTask({ required: 2 }), fc.boolean(), async ({ instance, previous }, keep) => {
      const keepBlocks = keep && previous !== undefined;
      const outcome = await solve(instance, { iterations: 100, previous, keepBlocks }).catch((error) => error);
      if (exhaustiveBestOf(resolveTask({ instance, previous, keepBlocks }).searched, previous, { anyWillDo: true })) {
        if (outcome instanceof Error) throw outcome;
        expect(checkPlan(instance, outcome, { previous }).broken).toEqual([]);
      } else {
        expect(outcome).toBeInstanceOf(InfeasibleError);
        expect(outcome.conflict.proved).toBe(true);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a school with nobody in it gets the empty plan", async () => {
  expect(await solve(school())).toMatchObject({ score: 0, bound: 0, classes: [], unmet: [], whatIfs: [] });
});

test.each([
  [{ seconds: 0 }, "options.seconds: Expected more than 0, but found 0."],
  [{ seconds: Number.NaN }, "options.seconds: Expected a number, but found NaN."],
  [{ iterations: 1.5 }, "options.iterations: Expected a whole number"],
  [{ second: 1 }, 'Did you mean "seconds"?'],
  [{ onProgress: true }, "options.onProgress: Expected a function."],
  [{ signal: new AbortController() }, "options.signal: Expected an AbortSignal."],
  [{ keepBlocks: true }, "without a previous plan"],
  [{ previous: {} }, "classes: This is missing."],
])("the options %j are refused", async (options, words) => {
  await expect(solve(twoParts, options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(words),
  });
});

test("an instance that was never validated gets an input error", async () => {
  await expect(solve({ ...twoParts, courses: [] })).rejects.toMatchObject({ name: "InputError" });
});
