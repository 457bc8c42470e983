import * as fc from "fast-check";
import { expect, it } from "vitest";
import { orderJobs } from "../../packages/cli/src/threads/run-parts.ts";

it("keeps the threads within one time limit for each wave of runs, however uneven the parts", async () => {
  const between = (min, max) => fc.integer({ min, max });
  await fc.assert(
    fc.property(
      fc.array(between(1, 9), { minLength: 1, maxLength: 4 }),
      between(1, 9),
      between(1, 8),
      (sizes, runs, threads) => {
        const total = sizes.reduce((sum, size) => sum + size);
        const parts = sizes.map((size, index) => ({ index, share: size / total }));
        const jobs = orderJobs(parts, { runs, threads });
        const busyUntil = Array(threads).fill(0);
        for (const { part } of jobs) busyUntil[busyUntil.indexOf(Math.min(...busyUntil))] += part.share;

        expect(new Set(jobs.map(({ part, run }) => `${part.index}/${run}`)).size).toBe(runs * parts.length);
        expect(Math.max(...busyUntil)).toBeLessThanOrEqual(Math.ceil(runs / threads) + 1e-9);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
