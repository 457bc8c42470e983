import * as fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { conditionsOf } from "../../src/conflict/conditions.ts";
import { describeConflict } from "../../src/conflict/describe.ts";
import { EFFORT, findValidPlan, indexSchool } from "../../src/conflict/feasibility.ts";
import { shrink } from "../../src/conflict/shrink.ts";
import { resolveTask } from "../../src/run/task.ts";
import { exhaustiveBestOf } from "../support/exhaustive.ts";
import { tinyTask } from "../support/tiny-school.ts";

const upTo = (max, min = 0) => fc.noBias(fc.integer({ min, max }));
const listOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const some = (items, minLength, maxLength = items.length) => fc.noBias(fc.subarray(items, { minLength, maxLength }));
const blocks = ["B1", "B2", "B3"];
const studentIds = ["S0", "S1", "S2", "S3"];
const courseIds = ["A", "B", "C", "D"];

/** Schools with few kinds of rule but little slack, which counting cannot settle and the search has to backtrack on. */
const crowdedTask = fc
  .record({
    terms: listOf(fc.record({ minSize: upTo(2), span: upTo(5), blocks: some(blocks, 2) }), 4),
    students: listOf(fc.record({ requests: some(courseIds, 2), unavailable: some(blocks, 0, 1) }), 4),
    apart: listOf(some(["A-1", "A-2", "B-1", "C-1", "D-1"], 2, 2), 4),
  })
  .map(({ terms, students, apart }) => ({
    instance: {
      version: 1,
      blocks,
      courses: courseIds.map((id, index) => ({
        id,
        ...terms[index],
        span: terms[index].span === 0 ? 2 : 1,
        classes: Array(index === 0 ? 2 : 1).fill({ required: true }),
      })),
      students: students.map((student, index) => ({ id: `S${index}`, ...student })),
      apart,
    },
  }));

/** Schools whose classes must be filled from few students, between whom there are rules. */
const sociableTask = fc
  .record({
    minSizes: listOf(upTo(2, 1), 3),
    students: listOf(fc.record({ tags: some(["support"], 0), hasReserve: fc.boolean() }), 4),
    barred: listOf(some(studentIds, 0, 1), 3),
    studentsApart: listOf(fc.record({ students: some(studentIds, 2, 2) }), 1),
    studentsTogether: listOf(fc.record({ students: some(studentIds, 2, 3) }), 1),
    apartCourses: some([["A", "B"]], 0),
  })
  .map(({ minSizes, students, barred, ...rules }) => {
    const classes = minSizes.map((minSize, index) => ({ required: true, minSize, barred: barred[index] }));
    return {
      instance: {
        version: 1,
        blocks: blocks.slice(1),
        courses: [
          { id: "A", classes: classes.slice(1) },
          { id: "B", classes: classes.slice(0, 1) },
          { id: "C", classes: 0 },
        ],
        students: students.map(({ tags, hasReserve }, index) => ({
          id: studentIds[index],
          tags: index === 0 ? ["support"] : tags,
          requests: hasReserve ? [{ course: "A", reserves: ["B"] }, "C"] : ["A", "B"],
        })),
        tagLimits: [{ tag: "support", most: 1, courses: ["A"] }],
        ...rules,
      },
    };
  });

const tasks = fc
  .oneof(crowdedTask, sociableTask, ...[2, 4, 7].map((required) => tinyTask({ required, replans: 2 })))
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
      pinned: on("pinned", candidate.id).map(({ student }) => student.id),
      barred: on("barred", candidate.id).map(({ student }) => student.id),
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
    apartCourses: all("apartCourses").map(({ courses }) => courses),
    studentsApart: all("classLimit").flatMap(({ limit }) => (limit.tag === undefined ? [limit] : [])),
    tagLimits: all("classLimit").flatMap(({ limit }) => (limit.tag === undefined ? [] : [limit])),
    studentsTogether: all("studentsTogether").map(({ group }) => group),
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
    { seed: 1, numRuns: 500 },
  );
  expect(Math.min(outcomes.found, outcomes.impossible)).toBeGreaterThan(150);
});

test("a conflict's rules cannot all be met, and can be without any one of them", async () => {
  const kinds = new Set();
  await fc.assert(
    fc.property(tasks, ({ school, kept }) => {
      fc.pre(findValidPlan(school, kept, EFFORT.quick) === "impossible");
      const core = shrink(indexSchool(school), conditionsOf(school, kept), true);
      expect(core).toMatchObject({ proved: true, minimal: true });
      expect(hasValidPlan(withOnly(school, core.conditions))).toBe(false);
      const { message } = describeConflict(indexSchool(school), core);
      for (const [index, condition] of core.conditions.entries()) {
        expect(hasValidPlan(withOnly(school, core.conditions.toSpliced(index, 1)))).toBe(true);
        for (const named of [condition.class, condition.student]) expect(message).toContain(named?.id ?? "");
        kinds.add(condition.kind);
      }
    }),
    { seed: 2, numRuns: 150 },
  );
  expect(kinds.size).toBe(15);
});
