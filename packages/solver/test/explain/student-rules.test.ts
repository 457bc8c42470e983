import { describe, expect, test } from "vitest";
import { mergeRuns } from "../../src/index.ts";
import { cohort, runOf, school, timetable } from "../support/schools.ts";

const planFor = (parts, rows, task = {}) =>
  mergeRuns({ instance: school(parts), ...task }, [runOf(timetable(...rows))], { iterations: 1 });
const pair = [{ students: ["S1", "S2"] }];

test.each([
  ["a bar", { courses: [{ id: "Art", classes: [{ barred: ["S2"] }] }] }, "is barred to the student"],
  ["an apart rule", { studentsApart: pair }, "has S1, whom the student is kept apart from"],
  ["a tag's limit", { tagLimits: [{ tag: "new", most: 1 }] }, "is at its limit of 1 student with the tag new"],
])("a reason names %s", (_, rule, words) => {
  const { unmet } = planFor({ students: cohort("S", 2, ["Art"], { tags: ["new"] }), ...rule }, [
    ["Art-1", "Mon 1", ["S1"]],
  ]);
  expect(unmet).toMatchObject([{ reason: "ruled-out", explanation: `Art-1 (Mon 1) ${words}.` }]);
});

test("a reason names whom the student must sit with", () => {
  const parts = {
    students: cohort("S", 2, ["Art"]),
    courses: [{ id: "Art", maxSize: 1, classes: 2 }],
    studentsTogether: pair,
  };
  expect(
    planFor(parts, [
      ["Art-1", "Mon 1", ["S1"]],
      ["Art-2", "Mon 1"],
    ]).unmet[0].explanation,
  ).toBe(
    "Art-1 (Mon 1) is full, with 1 student. Art-2 (Mon 1) is not the class of S1, whom the student must sit with.",
  );
});

test("a course that is not running names the course that it is kept apart from", () => {
  const students = [...cohort("A", 4, ["Art"]), ...cohort("L", 1, ["Law"])];
  const plan = planFor({ blocks: ["Mon 1"], students, apartCourses: [["Art", "Law"]] }, [["Law-1", "Mon 1", ["L1"]]]);
  expect(plan.unmet[0].explanation).toContain("It must be kept apart from the course Law, which is in Mon 1.");
});

test("a request's own reserve is said to stand in for that request alone", () => {
  const students = [{ id: "S1", requests: [{ course: "French", reserves: ["Spanish"] }, "Art"] }];
  const { unmet } = planFor({ students }, [["Spanish-1", "Mon 1", ["S1"]]]);
  expect(unmet.map(({ course, reserves }) => [course, reserves])).toEqual([
    ["French", ["Spanish"]],
    ["Art", []],
  ]);
});

describe("a what-if", () => {
  const students = cohort("S", 8, ["Art"]);
  const seated = [["Art-1", "Mon 1", ["S1", "S2"]]];
  const kindsOf = ({ whatIfs }) => whatIfs.map(({ change }) => change.kind).sort();

  test.each([[{ classes: 0 }], [{ blocks: [] }]])("opens no course that is called off with %j", (terms) => {
    expect(planFor({ students, courses: [{ id: "Art", ...terms }] }, []).whatIfs).toEqual([]);
  });

  test.each([
    ["blocks", { blocks: ["Tue 4"] }, "Tue 4"],
    ["teacher", { teacher: "AB" }, "Mon 1"],
  ])("gives a new class the %s of the course's last", (_, terms, block) => {
    const parts = { students, courses: [{ id: "Art", maxSize: 2, classes: [terms] }] };
    const { whatIfs } = planFor(parts, [["Art-1", "Tue 4", ["S1", "S2"]]]);
    expect(whatIfs.map(({ description }) => description)).toContain(
      `Open one more class of Art in ${block}: 2 more requests granted.`,
    );
  });

  test("gets round no bar and no apart group with a new class", () => {
    const barred = { id: "Art", maxSize: 2, classes: [{ barred: ["S3", "S4", "S5", "S6", "S7", "S8"] }] };
    expect(kindsOf(planFor({ students, courses: [barred] }, seated))).toEqual(["close-class"]);
    const courses = [
      { id: "Art", classes: 1 },
      { id: "Law", classes: [{ required: true }] },
    ];
    expect(
      planFor({ blocks: ["Mon 1"], students, courses, apart: [["Art-1", "Law-1"]] }, [["Law-1", "Mon 1"]]).whatIfs,
    ).toEqual([]);
  });

  test.each(["pinned", "locked"])("closes no class with a %s student", (key) => {
    const courses = [{ id: "Art", maxSize: 2, classes: [{ [key]: ["S1"] }] }];
    expect(kindsOf(planFor({ students, courses }, seated))).toEqual(["add-class", "add-seats"]);
  });

  test("opens and closes nothing when the blocks are kept", () => {
    const parts = { students, courses: [{ id: "Art", maxSize: 2 }] };
    expect(kindsOf(planFor(parts, seated, { previous: timetable(...seated), keepBlocks: true }))).toEqual([
      "add-seats",
    ]);
  });

  test("list says when time cut it short", () => {
    const instance = school({ students, courses: [{ id: "Art", maxSize: 2 }] });
    const merge = (options) => mergeRuns({ instance }, [runOf(timetable(...seated))], options);
    expect(merge({ seconds: 1, due: 0 })).toMatchObject({ whatIfs: [], whatIfsCutShort: true });
    expect(merge({ iterations: 1 })).not.toHaveProperty("whatIfsCutShort");
  });
});
