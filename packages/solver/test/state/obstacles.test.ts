import * as fc from "fast-check";
import { expect, test } from "vitest";
import { judge } from "../../src/check/check.ts";
import { range } from "../../src/model/collections.ts";
import { allOf, namesOf } from "../../src/model/masks.ts";
import { resolveSchool } from "../../src/model/resolve.ts";
import { compileProblem } from "../../src/problem/problem.ts";
import { blockObstacles, fits, freeBlocks } from "../../src/state/block-obstacles.ts";
import { seatObstacles } from "../../src/state/seat-obstacles.ts";
import { fromTimetable, timetableOf } from "../../src/state/timetable.ts";
import { anyTimetable, tinySchool } from "../support/tiny-school.ts";

/** A working plan with as much of any timetable as the rules allow. */
const anyPlan = tinySchool({ required: 0 }).chain((instance) =>
  anyTimetable(instance).map((wanted) => fromTimetable(compileProblem(resolveSchool(instance)), wanted)),
);

const isAboutSize = ({ rule, blocks }) => rule === "R4" || (rule === "R17" && blocks.length === 0);

test("a seat has an obstacle exactly when the checker would refuse it", async () => {
  await fc.assert(
    fc.property(anyPlan, (plan) => {
      const { problem, seating } = plan;
      // Loading leaves sizes aside, so a class may be too small or too large already.
      const faults = () => judge(problem.school, timetableOf(plan)).broken.filter((fault) => !isAboutSize(fault));
      expect(faults()).toEqual([]);
      for (const [wish, course] of problem.wishes.course.entries()) {
        for (const klass of range(problem.courses.firstClass[course], problem.courses.firstClass[course + 1])) {
          if (seating.blocks[klass] === 0) continue;
          const isRefused = plan.explore(() => {
            seating.unseat(wish);
            seating.seat(wish, klass);
            return (
              faults().length > 0 ||
              seating.lessonSizes.roomIn(klass) < 0 ||
              seating.size[klass] > problem.school.classes[klass].maxSize
            );
          });
          expect(seatObstacles(seating, wish, klass) !== 0).toBe(isRefused);
        }
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a unit fits into its free blocks, and each other block has an obstacle", async () => {
  const causes = new Set();
  await fc.assert(
    fc.property(anyPlan, (plan) => {
      const { problem, placement } = plan;
      const all = allOf(problem.blockCount);
      const before = timetableOf(plan);
      for (const unit of range(0, problem.units.count)) {
        const free = freeBlocks(placement, unit);
        const obstacles = blockObstacles(placement, unit);
        expect(obstacles.reduce((mask, { blocks }) => mask | blocks, 0)).toBe(all & ~free);
        for (const { cause } of obstacles) causes.add(cause);
        const places = range(1, all + 1).filter((mask) => fits(placement, unit, mask));
        for (const blocks of places) {
          const { broken } = plan.explore(() => {
            plan.place(unit, blocks);
            return judge(problem.school, timetableOf(plan));
          });
          expect(
            broken.filter((fault) => !isAboutSize(fault)),
            namesOf(blocks, problem.school.blocks).join(),
          ).toEqual([]);
        }
      }
      expect(timetableOf(plan)).toEqual(before);
    }),
    { seed: 2, numRuns: 400 },
  );
  expect([...causes]).toEqual(
    expect.arrayContaining([
      "allowed-blocks",
      "held-unavailable",
      "resource",
      "apart-course",
      "max-classes",
      "span",
      "staffing",
      "lesson",
      "teacher-unavailable",
      "no-room",
      "patterns",
    ]),
  );
});
