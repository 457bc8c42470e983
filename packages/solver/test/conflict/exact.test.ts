import * as fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { describeConflict } from "../../src/conflict/describe.ts";
import { EFFORT, findValidPlan, indexSchool } from "../../src/conflict/feasibility.ts";
import { conditionsOf } from "../../src/conflict/school-conditions.ts";
import { shrink } from "../../src/conflict/shrink.ts";
import { lessonsByClass } from "../../src/model/lessons.ts";
import { mustOpen } from "../../src/model/school.ts";
import { resolveTask } from "../../src/run/task.ts";
import { exhaustiveBestOf } from "../support/exhaustive.ts";
import { tinyTask } from "../support/tiny-school.ts";
import { crowdedTask, lessonTask, orderedTask, sociableTask, staffedTask } from "./tight-tasks.ts";
import { withOnly } from "./with-only.ts";

const resolved = (...kinds) =>
  fc.oneof(...kinds).map((task) => resolveTask({ ...task, keepBlocks: task.previous !== undefined }));
const tinyTasks = (whole) => [2, 4, 7].map((required) => tinyTask({ required, replans: 2, whole }));
const electives = resolved(crowdedTask, sociableTask, ...tinyTasks(false));
const wholeSchools = resolved(staffedTask, lessonTask, orderedTask, ...tinyTasks(true));

const hasValidPlan = (school) => exhaustiveBestOf(school, undefined, { anyWillDo: true }) !== null;

/** Closing a class that is tied to no other breaks no rule, and spares the exhaustive search most of its work. */
function withoutIdleClasses(school) {
  const lessons = lessonsByClass(school);
  const isTied = ({ id }) => school.together.flat().includes(id) || lessons.get(id)?.classes.length > 1;
  const classes = school.classes.map((own) =>
    mustOpen(own) || isTied(own) ? own : { ...own, blocks: [], patterns: undefined },
  );
  return { ...school, classes };
}

const canBeMet = (school, conditions) => hasValidPlan(withoutIdleClasses(withOnly(school, conditions)));

test.each([
  ["electives", electives],
  ["whole schools", wholeSchools],
])("for %s, the exact search finds a valid plan exactly when the exhaustive search does", async (_, tasks) => {
  const outcomes = { found: 0, impossible: 0 };
  await fc.assert(
    fc.property(tasks, ({ school, searched, kept }) => {
      const decision = findValidPlan(school, kept, EFFORT.quick);
      expect(decision).not.toBe("unknown");
      if (decision === "impossible") expect(hasValidPlan(searched)).toBe(false);
      else expect(judge(searched, decision).broken).toEqual([]);
      outcomes[decision === "impossible" ? "impossible" : "found"]++;
    }),
    { seed: 1, numRuns: 500 },
  );
  expect(Math.min(outcomes.found, outcomes.impossible)).toBeGreaterThan(150);
});

test.each([
  ["electives", electives, 16],
  ["whole schools", wholeSchools, 20],
])("for %s, a conflict's rules cannot all be met, and can be without any one of them", async (_, tasks, kindCount) => {
  const kinds = new Set();
  await fc.assert(
    fc.property(tasks, ({ school, kept }) => {
      fc.pre(findValidPlan(school, kept, EFFORT.quick) === "impossible");
      const core = shrink(indexSchool(school), conditionsOf(school, kept), true);
      expect(core).toMatchObject({ proved: true, minimal: true });
      expect(canBeMet(school, core.conditions)).toBe(false);
      const { message } = describeConflict(indexSchool(school), core);
      for (const [index, condition] of core.conditions.entries()) {
        expect(canBeMet(school, core.conditions.toSpliced(index, 1))).toBe(true);
        for (const named of [condition.class, condition.student, condition.teacher])
          expect(message).toContain(named?.id ?? "");
        kinds.add(condition.kind);
      }
    }),
    { seed: 2, numRuns: 250 },
  );
  expect(kinds.size).toBeGreaterThanOrEqual(kindCount);
});
