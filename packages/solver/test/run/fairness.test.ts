import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkPlan, fairSettings, InfeasibleError, mergeRuns, solve } from "../../src/index.ts";
import { Random } from "../../src/search/random.ts";
import { exhaustiveBest } from "../support/exhaustive.ts";
import { cohort, fixture, runOf, school, timetable } from "../support/schools.ts";
import { tinySchool } from "../support/tiny-school.ts";

const RANKS = { requestRanks: [120, 110, 100], reserveRanks: [50, 40, 30] };
const classesOf = (plan, student) => plan.classes.filter(({ students }) => students.includes(student));

describe("refusals", () => {
  it("are shared evenly at no weight, when the score is the same", async () => {
    const plan = await solve(fixture("ten-get-nothing"), { iterations: 500 });
    expect(plan.score).toBe(5250);
    expect(plan.outcomes).toEqual({ everything: 0, missingOne: 30, missingSeveral: 0, noClass: 0, choseNothing: 0 });
  });

  it("are shared evenly among thousands", async () => {
    const ids = ["Art", "Drama", "Cooking"];
    const courses = ids.map((id, index) => ({ id, classes: 70, maxSize: 20, blocks: [`B${index}`] }));
    const instance = school({ blocks: ["B0", "B1", "B2"], courses, students: cohort("S", 2100, ids) });
    expect((await solve(instance, { iterations: 200 })).outcomes).toMatchObject({ missingOne: 2100 });
  });

  it("fall as evenly as in the fairest of the best plans", async () => {
    const unweighted = tinySchool({ required: 0 }).map((instance) => ({
      ...instance,
      weights: { class: 0, form: 0, balance: 0 },
    }));
    let mattered = 0;
    await fc.assert(
      fc.asyncProperty(unweighted, async (instance) => {
        const best = exhaustiveBest(instance);
        const { score, totals } = await solve(instance, { iterations: 3000 });
        expect(score).toBeCloseTo(best.score, 6);
        expect(totals.unfairness).toBe(best.unfairness);
        if (best.unfairness > 0) mattered++;
      }),
      { seed: 1, numRuns: 50 },
    );
    expect(mattered).toBeGreaterThan(5);
  });

  it("decide between runs with the same score", () => {
    const courses = ["Art", "Law"].map((id) => ({ id, classes: 1, maxSize: 1, cost: 0 }));
    const instance = school({ courses, students: cohort("S", 2, ["Art", "Law"]) });
    const giving = (law) => timetable(["Art-1", "Mon 1", ["S1"]], ["Law-1", "Tue 4", [law]]);
    const plan = mergeRuns({ instance }, [runOf(giving("S1")), runOf(giving("S2"), { seed: 2 })], { iterations: 1 });
    expect(plan.outcomes.missingOne).toBe(2);
  });

  it("that fall on one student name the setting that would help, and it does", async () => {
    const courses = ["Art", "Law"].map((id) => ({ id, classes: 1, maxSize: 1, cost: 0 }));
    const keen = ["Art", "Law"].map((course) => ({ course, weight: 110 }));
    const instance = school({ courses, students: [...cohort("K", 1, keen), ...cohort("S", 1, ["Art", "Law"])] });
    const hints = ({ warnings }) => warnings.filter((warning) => warning.includes('"fairness"'));
    expect(hints(await solve(instance, { iterations: 500 }))).toEqual([
      expect.stringMatching(/^1 student misses several .* to 50\.$/),
    ]);
    const fair = await solve({ ...instance, weights: { fairness: 50 } }, { iterations: 500 });
    expect([fair.outcomes.missingOne, hints(fair)]).toEqual([2, []]);
  });
});

describe("with ranks", () => {
  it("a clash costs a student their later choice, and never the first", async () => {
    const instance = { ...fixture("first-choice-lost"), weights: RANKS };
    const plan = await solve(instance, { iterations: 3000 });
    expect(plan.unmet.length).toBeGreaterThan(20);
    expect(plan.outcomes.ranks[0]).toEqual({ kind: "request", rank: 1, choice: 1, named: 80, granted: 80 });
  });

  it("no later reserve is given while an earlier one has a seat for the student", async () => {
    const instance = { ...fixture("reserve-order"), weights: RANKS };
    const plan = await solve(instance, { iterations: 3000 });
    expect(plan.outcomes.ranks.at(-1)).toMatchObject({ kind: "reserve", rank: 3, choice: 5 });
    expect(plan.totals.reserves).toBeGreaterThan(10);
    for (const { id, reserves } of instance.students) {
      const own = classesOf(plan, id);
      for (const given of own.filter(({ course }) => reserves.includes(course))) {
        const busy = own.flatMap((listed) => (listed === given ? [] : listed.blocks));
        const earlier = plan.classes.filter(({ course }) =>
          reserves.slice(0, reserves.indexOf(given.course)).includes(course),
        );
        expect(earlier.filter(({ students, blocks }) => students.length < 24 && !busy.includes(blocks[0]))).toEqual([]);
      }
    }
  });

  it.each([1, 2, 3])(
    "no exchange of seats in one block, however long, is left that gains (school %d)",
    async (seed) => {
      const random = new Random(seed);
      const students = cohort("S", 400, []).map(({ id }) => {
        const chosen = new Set();
        while (chosen.size < 5) chosen.add(`C${Math.floor(25 * random.next() ** 2)}`);
        return { id, requests: [...chosen].slice(0, 1), reserves: [...chosen].slice(1) };
      });
      const courses = cohort("", 25, []).map((_, index) => ({
        id: `C${index}`,
        maxSize: 16,
        classes: [{ required: true }],
      }));
      const { weights } = fairSettings({ requests: 1, reserves: 4 });
      const plan = await solve(school({ blocks: ["A"], courses, students, weights }), { iterations: 300 });

      // Floyd and Warshall's longest paths between classes. The last node is "no class".
      const gains = Array.from({ length: 26 }, () => Array(26).fill(-Infinity));
      const points = [...weights.requestRanks, ...weights.reserveRanks, 0];
      for (const { id, requests, reserves } of students) {
        const options = [...[...requests, ...reserves].map((course) => Number(course.slice(1))), 25];
        const from = Number(classesOf(plan, id)[0]?.course.slice(1) ?? 25);
        for (const [rank, to] of options.entries()) {
          gains[from][to] = Math.max(gains[from][to], points[rank] - points[options.indexOf(from)]);
        }
      }
      for (const [index, listed] of plan.classes.entries()) {
        gains[25][index] = Math.max(gains[25][index], 0);
        if (listed.students.length < 16) gains[index][25] = 0;
      }
      for (const via of gains.keys()) {
        for (const row of gains) for (const to of gains.keys()) row[to] = Math.max(row[to], row[via] + gains[via][to]);
      }
      expect(Math.max(...gains.map((row, node) => row[node]))).toBe(0);
    },
  );

  it("the settings for a bare table put every rank above the next, and any two requests above one", () => {
    for (const count of [1, 2, 3, 6, 12]) {
      const { requestRanks, reserveRanks } = fairSettings({ requests: count, reserves: count }).weights;
      const points = [...requestRanks, ...reserveRanks];
      expect(points).toHaveLength(2 * count);
      expect(points).toEqual([...new Set(points)].sort((first, second) => second - first));
      expect(2 * requestRanks.at(-1)).toBeGreaterThan(requestRanks[0]);
    }
  });
});

it("a pin, unlike a lock, leaves its class in the balance", async () => {
  const instance = fixture("one-lock");
  instance.courses[0].classes[0] = { pinned: ["Student 01"] };
  const { classes } = await solve(instance, { iterations: 500 });
  expect(classes.map(({ students }) => students.length)).toEqual([16, 16]);
  expect(classes[0].students).toContain("Student 01");
});

it.each([...fixture("tiny-optima"), ...fixture("tiny-whole-optima")].map((each, index) => [index, each]))(
  "tiny school %d reaches its known optimum, or is refused with a proof",
  async (_, { instance, optimum }) => {
    const solving = solve(instance, { iterations: 3000 });
    if (optimum === null)
      await expect(solving).rejects.toMatchObject({ name: InfeasibleError.name, conflict: { proved: true } });
    else expect(checkPlan(instance, await solving)).toMatchObject({ valid: true, score: optimum });
  },
);
