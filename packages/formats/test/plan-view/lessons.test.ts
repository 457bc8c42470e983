import { checkPlan } from "@blockplan/solver";
import { expect, test } from "vitest";
import { listOpenings } from "../../src/plan-view/openings.ts";
import { viewPlan } from "../../src/plan-view/plan-view.ts";
import { describeWhen } from "../../src/plan-view/terms.ts";
import { planOf } from "../support/plans.ts";
import { wholePlan, wholeSchool } from "../support/whole-plan.ts";

const latin = (year, ...students) => ({ id: `Latin ${year}-1`, course: `Latin ${year}`, blocks: ["1B"], students });

test("there are as many lessons as the checker counts classes", () => {
  const { valid, totals } = checkPlan(wholeSchool(), wholePlan());
  const { classes, lessons } = viewPlan(wholeSchool(), wholePlan());
  expect([valid, classes.length, lessons.length]).toEqual([true, 5, totals.classes]);
});

test("a class is offered with no more free seats than its lesson has", () => {
  const openings = [{ student: "S5", classes: ["Latin 12-1"] }];
  const plan = planOf(wholeSchool(), [latin(11, "S2", "S3"), latin(12, "S4")], { openings });
  const waiting = viewPlan(wholeSchool(), plan).students.find(({ student }) => student.id === "S5");
  expect(listOpenings(waiting)).toEqual([{ when: "1B (Autumn)", what: "Latin 12-1 (1 free)" }]);
});

test.each([
  ["Autumn Mon", "Autumn Mon"],
  ["Mon", "Mon (Autumn)"],
  ["Autumnal", "Autumnal (Autumn)"],
])("the block %s is shown with its term as %s", (block, shown) => {
  expect(describeWhen({ terms: [{ id: "Autumn", blocks: [block] }] }, [block])).toBe(shown);
});

test.each([
  [4, 3],
  [2, 2],
])("alone in a lesson of %i, a class of 3 has %i seats", (maxSize, seats) => {
  const school = { ...wholeSchool(), combined: [{ courses: ["Latin 11", "Latin 12"], maxSize }] };
  const { classes, lessons } = viewPlan(school, planOf(school, [latin(12, "S4")]));
  expect([lessons[0].seats, classes[0].seats, classes[0].freeSeats]).toEqual([seats, seats, seats - 1]);
});

test("a teacher whom the plan names for a class without a pool is not shown", () => {
  const plan = planOf(wholeSchool(), [{ ...latin(11, "S2"), teacher: "Rao" }]);
  expect(viewPlan(wholeSchool(), plan).classes[0].staffing.teachers).toEqual(["Holm"]);
});
