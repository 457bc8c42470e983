import * as fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { conditionsOf } from "../../src/conflict/conditions.ts";
import { describeConflict } from "../../src/conflict/describe.ts";
import { EFFORT, findValidPlan, settingOf } from "../../src/conflict/feasibility.ts";
import { shrink } from "../../src/conflict/shrink.ts";
import { resolveTask } from "../../src/run/task.ts";
import { exhaustiveBestOf } from "../support/exhaustive.ts";
import { tinyTask } from "../support/tiny-school.ts";

const tasks = fc
  .constantFrom(2, 4, 7)
  .chain((required) => tinyTask({ required, replans: 2 }))
  .map((task) => resolveTask({ ...task, keepBlocks: task.previous !== undefined }));

const hasValidPlan = (school) => exhaustiveBestOf(school, undefined, { anyWillDo: true }) !== null;

/** The school with only these conditions in force. */
function withOnly(school, conditions) {
  const all = (kind) => conditions.filter((condition) => condition.kind === kind);
  const on = (kind, id) => all(kind).filter((condition) => condition.class.id === id);
  const limits = (kind) => all("limit").flatMap(({ limit }) => (limit.kind === kind ? [limit] : []));
  const classes = school.classes.map((candidate) => {
    const holds = (kind) => on(kind, candidate.id).length > 0;
    const kept = on("kept", candidate.id)[0]?.blocks;
    const allowed = holds("blocks") ? candidate.blocks : school.blocks;
    return {
      ...candidate,
      required: holds("required") || holds("kept"),
      blocks: allowed.filter((block) => !kept || (kept.length === candidate.span && kept.includes(block))),
      minSize: holds("minSize") ? candidate.minSize : 0,
      maxSize: holds("maxSize") ? candidate.maxSize : Infinity,
      locked: on("locked", candidate.id).map(({ student }) => student.id),
      teacher: limits("teacher").find((limit) => limit.classes.includes(candidate))?.name,
    };
  });
  return {
    ...school,
    classes,
    courses: school.courses.map((course) => ({
      ...course,
      classes: classes.filter((candidate) => candidate.course === course.id),
      maxPerBlock: limits("course").find(({ name }) => name === course.id)?.most ?? Infinity,
    })),
    students: school.students.map((student) =>
      all("unavailable").some((condition) => condition.student === student) ? student : { ...student, unavailable: [] },
    ),
    subjectLimits: new Map(limits("subject").map(({ name, most }) => [name, most])),
    apart: limits("apart").map((limit) => limit.classes.map(({ id }) => id)),
    together: all("together").map((condition) => condition.classes),
    maxClasses: all("maxClasses").length > 0 ? school.maxClasses : Infinity,
  };
}

test("the exact search finds a valid plan exactly when the exhaustive search does", async () => {
  const outcomes = { found: 0, impossible: 0 };
  await fc.assert(
    fc.property(tasks, ({ school, searched, kept }) => {
      const decision = findValidPlan(school, kept, EFFORT.quick);
      expect(decision).not.toBe("unknown");
      if (decision === "impossible") expect(hasValidPlan(searched)).toBe(false);
      else expect(judge(searched, decision).broken).toEqual([]);
      outcomes[decision === "impossible" ? "impossible" : "found"]++;
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(Math.min(outcomes.found, outcomes.impossible)).toBeGreaterThan(150);
});

test("a conflict's rules cannot all be met, and can be without any one of them", async () => {
  const kinds = new Set();
  await fc.assert(
    fc.property(tasks, ({ school, kept }) => {
      fc.pre(findValidPlan(school, kept, EFFORT.quick) === "impossible");
      const core = shrink(settingOf(school), conditionsOf(school, kept), true);
      expect(core).toMatchObject({ proved: true, minimal: true });
      expect(hasValidPlan(withOnly(school, core.conditions))).toBe(false);
      const { message } = describeConflict(settingOf(school), core);
      for (const [index, condition] of core.conditions.entries()) {
        expect(hasValidPlan(withOnly(school, core.conditions.toSpliced(index, 1)))).toBe(true);
        for (const named of [condition.class, condition.student]) expect(message).toContain(named?.id ?? "");
        kinds.add(condition.kind);
      }
    }),
    { seed: 2, numRuns: 200 },
  );
  expect(kinds.size).toBe(10);
});
