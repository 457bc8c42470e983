import { expect, it } from "vitest";
import { checkPlan } from "../../src/index.ts";
import { withPlantedRules } from "../support/planted-rules.ts";
import { plantedSchool } from "../support/planted-school.ts";
import { cohort, idsOf, school, timetable } from "../support/schools.ts";
import { runSearch } from "../support/search.ts";

it.each([
  ["pins and bars", { pinned: 0.1, barred: 0.3 }],
  ["students apart", { apart: 0.5 }],
  ["students together", { together: 0.6 }],
  ["a limit by tag", { tagged: 0.3 }],
  ["all of these", { pinned: 0.03, barred: 0.1, apart: 0.2, together: 0.4, tagged: 0.2 }],
])("with %s, and no seat to spare, a short search misses at most 3 of 1,200 requests", (_, rules) => {
  const base = plantedSchool({ students: 400, requests: 3, classesPerCourse: 5 });
  const instance = withPlantedRules(base, rules);
  const optimum = checkPlan(instance, base.planted);
  expect(optimum.broken).toEqual([]);
  const { valid, totals } = checkPlan(instance, runSearch(instance, { iterations: 10_000 }).timetable);
  expect(valid).toBe(true);
  expect(totals.granted).toBeGreaterThanOrEqual(optimum.totals.granted - 3);
});

it("moves a group as one, out of a class that none of them may leave alone", () => {
  const students = cohort("S", 24, ["Art"]);
  const ids = idsOf(students);
  const studentsTogether = [{ students: ids.slice(0, 12) }, { students: ids.slice(12) }];
  const instance = school({
    students,
    studentsTogether,
    courses: [{ id: "Art", classes: [{ required: true }, { required: true }] }],
  });
  const start = timetable(["Art-1", "Mon 1", ids], ["Art-2", "Mon 1"]);
  const { classes } = runSearch(instance, { start, iterations: 50 }).timetable;
  expect(classes.map((listed) => listed.students.length)).toEqual([12, 12]);
});
