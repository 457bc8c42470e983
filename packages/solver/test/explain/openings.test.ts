import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkPlan, solve } from "../../src/index.ts";
import { tinySchool } from "../support/tiny-school.ts";

test("a student's openings are the classes that the checker would let them join, had they asked", async () => {
  let found = 0;
  await fc.assert(
    fc.asyncProperty(tinySchool({ required: 0 }), async (instance) => {
      const plan = await solve(instance, { iterations: 30 });
      const expected = instance.students.flatMap((student) => {
        const { id, requests } = student;
        if (requests.length > 0 && !plan.unmet.some((each) => each.student === id)) return [];
        const askingForAll = { ...student, requests: instance.courses.map((course) => course.id), reserves: [] };
        const asked = {
          ...instance,
          students: instance.students.map((each) => (each === student ? askingForAll : each)),
        };
        const joining = (listed) => ({
          classes: plan.classes.map((each) => (each === listed ? { ...each, students: [...each.students, id] } : each)),
        });
        const classes = plan.classes
          .filter((listed) => checkPlan(asked, joining(listed)).valid)
          .map((listed) => listed.id);
        return classes.length > 0 ? { student: id, classes } : [];
      });
      expect(plan.openings).toEqual(expected);
      found += expected.length;
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(found).toBeGreaterThan(30);
});
