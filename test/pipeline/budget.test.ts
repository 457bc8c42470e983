import { UPLOAD_LIMITS } from "@blockplan/formats";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BUDGET_CAPS, capBudget, DEFAULT_BUDGET } from "../../functions/budget.ts";
import { startHarness } from "./support/harness.ts";
import { school } from "./support/schools.ts";

describe("the budget", () => {
  it("keeps any upload within the caps, and leaves each school a run", async () => {
    const wanted = fc.record({
      runs: fc.integer({ min: 1, max: 1e6 }),
      seconds: fc.double({ min: 0.001, max: 1e9, noNaN: true }),
    });
    const property = fc.property(wanted, fc.integer({ min: 1, max: UPLOAD_LIMITS.schools }), (budget, schools) => {
      const { runs, seconds } = capBudget(budget, schools);
      expect(runs).toBeGreaterThanOrEqual(1);
      expect(seconds).toBeGreaterThan(0);
      expect(seconds).toBeLessThanOrEqual(BUDGET_CAPS.secondsPerRun);
      expect(runs * schools).toBeLessThanOrEqual(BUDGET_CAPS.runsPerUpload);
      expect(runs * seconds * schools).toBeLessThanOrEqual(BUDGET_CAPS.secondsPerUpload + 1e-6);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("gives the largest batch the default", () => {
    expect(capBudget(DEFAULT_BUDGET, UPLOAD_LIMITS.schools)).toEqual(DEFAULT_BUDGET);
  });

  it("cuts a school that asks for too much, and says so in its plan", async () => {
    const cloud = await startHarness({ search: { iterations: 5 } });
    await cloud.upload("inbox/2027/nordby.json", school("Nordby", { search: { runs: 9999, seconds: 9999 } }));

    const plan = await cloud.json("results/2027/nordby/plan.json");
    expect(plan.runs).toHaveLength(BUDGET_CAPS.runsPerSchool);
    expect(plan.warnings.join()).toContain("The search was cut from 9999 × 9999 s");
  });

  it("takes the school's own settings before its file's, and its file's before the season's", async () => {
    const cloud = await startHarness({ search: { iterations: 5 } });
    await cloud.put("inbox/2027/settings.json", { search: { runs: 1, seed: 10 } });
    await cloud.put("inbox/2027/nordby.settings.json", { search: { runs: 2 } });
    await cloud.upload("inbox/2027/nordby.json", school("Nordby", { search: { runs: 3, seed: 20 } }));

    expect((await cloud.json("results/2027/nordby/plan.json")).runs.map(({ seed }) => seed)).toEqual([20, 21]);
  });

  it("costs requests that grow no faster than the runs", async () => {
    const cloud = await startHarness({ search: { iterations: 5 } });
    const requestsFor = async (runs) => {
      await cloud.upload(`inbox/${runs}/nordby.json`, school("Nordby", { search: { runs } }));
      return cloud.calls.splice(0).length;
    };

    expect(await requestsFor(12)).toBeLessThan(4 * (await requestsFor(3)));
  });
});
