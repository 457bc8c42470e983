import * as fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { maskOf } from "../../src/model/masks.ts";
import { resolveSchool } from "../../src/model/resolve.ts";
import { compileProblem } from "../../src/problem/problem.ts";
import { fits } from "../../src/state/block-obstacles.ts";
import { timetableOf } from "../../src/state/timetable.ts";
import { WorkingPlan } from "../../src/state/working-plan.ts";
import { asJson, between, listOf, names, some, sometimes } from "../support/arbitraries.ts";

const BLOCKS = names("B", 3);
const TEACHERS = names("T", 4);

/** Courses of one class, each with the blocks that it is to have. */
const staffedSchool = (longest, combined) =>
  fc
    .record({
      teachers: listOf(
        fc.record({ maxClasses: sometimes(7, between(1, 2)), unavailable: sometimes(3, some(BLOCKS, 1, 1)) }),
        4,
        4,
      ),
      courses: listOf(
        fc.record({
          teacherPool: some(TEACHERS, 1, 3),
          coTeachers: sometimes(1, some(TEACHERS, 1, 1)),
          blocks: some(BLOCKS, 1, longest),
        }),
        6,
        8,
      ),
    })
    .map(({ teachers, courses }) =>
      asJson({
        version: 1,
        blocks: BLOCKS,
        students: [],
        teachers: teachers.map((teacher, index) => ({ id: TEACHERS[index], ...teacher })),
        courses: courses.map((course, index) => {
          const { blocks } = courses[combined && index === 3 ? 0 : index];
          return { ...course, id: `C${index}`, classes: 1, blocks, span: blocks.length };
        }),
        combined: combined ? [{ courses: ["C0", "C3"] }] : [],
      }),
    );

function canBeStaffed(school, [next, ...rest], classes = []) {
  if (!judge(school, { classes }).valid) return false;
  return (
    !next ||
    next.teacherPool.some((teacher) =>
      canBeStaffed(school, rest, [...classes, { id: next.id, blocks: next.blocks, teacher, students: [] }]),
    )
  );
}

test.each([
  ["classes of one block", 1, false],
  ["classes of several blocks", 2, false],
  ["a combined lesson", 2, true],
])("with %s, a class is refused only when no choice of teachers allows it", async (_, longest, combined) => {
  const seen = { refused: 0, handedOn: 0 };
  await fc.assert(
    fc.property(staffedSchool(longest, combined), (instance) => {
      const school = resolveSchool(instance);
      const plan = new WorkingPlan(compileProblem(school));
      const open = [];
      for (const [unit, candidate] of school.classes.entries()) {
        const blocks = maskOf(candidate.blocks, BLOCKS);
        const before = timetableOf(plan);
        const isAllowed = fits(plan.placement, unit, blocks);
        expect(isAllowed).toBe(canBeStaffed(school, [...open, candidate]));
        expect(timetableOf(plan)).toEqual(before);
        if (!isAllowed) {
          seen.refused++;
          continue;
        }
        plan.place(unit, blocks);
        open.push(candidate);
        const after = timetableOf(plan);
        expect(judge(school, after)).toMatchObject({ broken: [] });
        expect(after.classes).toHaveLength(open.length);
        if (before.classes.some(({ teacher }, index) => teacher !== after.classes[index].teacher)) seen.handedOn++;
      }
    }),
    { seed: 1, numRuns: 150 },
  );
  expect(Math.min(seen.refused, seen.handedOn)).toBeGreaterThan(50);
});
