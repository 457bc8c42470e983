import { expect, test } from "vitest";
import { checkPlan, resolveSchool, solve } from "../../src/index.ts";
import { cohort, idsOf, school, timetable } from "../support/schools.ts";
import { runSearch } from "../support/search.ts";

const classIds = (instance, ...plans) => idsOf(resolveSchool(instance, ...plans).classes);

test("a published class stays when demand falls, and its plan passes the check by itself", async () => {
  const students = cohort("S", 27, ["Art"]);
  const instance = school({ students });
  const previous = timetable(
    ...[0, 1, 2].map((at) => [`Art-${at + 1}`, "Mon 1", idsOf(students).slice(9 * at, 9 * at + 9)]),
  );
  const plan = await solve(instance, { iterations: 100, previous, keepBlocks: true });
  expect(plan).toMatchObject({ classes: previous.classes, moves: [] });
  expect(checkPlan(instance, plan).valid).toBe(true);
});

test.each([
  ["a default number of classes", [], "Art-4", ["Art-1", "Art-2", "Art-3", "Art-4"]],
  ["no stated number", [{ id: "Art", classes: 1 }], "Art-2", ["Art-1"]],
  ["nothing past the limit on classes", [], "Art-99999", ["Art-1", "Art-2"]],
  [
    "nothing that another course's class is called",
    [{ id: "Law", classes: [{ id: "Art-3" }] }],
    "Art-3",
    ["Art-3", "Art-1", "Art-2"],
  ],
])("a plan raises %s", (_, courses, id, expected) => {
  const instance = school({ students: cohort("S", 1, ["Art"]), courses });
  expect(classIds(instance, timetable([id, "Mon 1"]))).toEqual(expected);
});

test.each(["Art-2", "Tuesday art"])("those who lose a seat with the cancelled class %s are all listed", async (id) => {
  const students = cohort("S", 50, ["Art"]);
  const previous = timetable(
    ["Art-1", "Mon 1", idsOf(students).slice(0, 25)],
    [id, "Tue 4", idsOf(students).slice(25)],
  );
  const { moves, totals } = await solve(school({ students, courses: [{ id: "Art", classes: 1 }] }), {
    iterations: 100,
    previous,
  });
  expect(totals.changes).toBe(0);
  expect(moves).toEqual(
    Array(25).fill(expect.objectContaining({ course: "Art", from: { class: id, blocks: ["Tue 4"] } })),
  );
  expect(moves.filter(({ to }) => to === null)).toHaveLength(22);
});

test("a newcomer is seated at once, and no class opens that the published plan left closed", () => {
  const students = [...cohort("S", 6, ["Art"]), ...cohort("L", 5, ["Law"], { reserves: ["Art"] })];
  const previous = timetable(["Art-1", "Mon 1", ["S1", "S2", "S3", "S4", "S5"]]);
  const { classes } = runSearch(school({ students }), { previous, iterations: 0 }).timetable;
  expect(classes).toEqual([{ id: "Art-1", blocks: ["Mon 1"], students: idsOf(students) }]);
});

test("a course that is gone altogether still has its lost seats listed", async () => {
  const previous = timetable(["Latin-1", "Mon 1", ["S1"]]);
  const { moves } = await solve(school({ students: cohort("S", 1, []) }), { iterations: 1, previous });
  expect(moves).toEqual([{ student: "S1", course: "Latin", from: { class: "Latin-1", blocks: ["Mon 1"] }, to: null }]);
});

test("a seat in a course that the student does not ask for is warned of", async () => {
  const instance = school({ students: [...cohort("A", 5, ["Art"]), ...cohort("L", 5, ["Law"])] });
  const { warnings } = await solve(instance, { iterations: 10, previous: timetable(["Art-1", "Mon 1", ["A1", "L1"]]) });
  expect(warnings).toEqual([expect.stringContaining("L1 sat in Art-1 in the previous plan, but does not ask for Art")]);
});
