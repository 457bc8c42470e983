import { newProject, schoolOf } from "@blockplan/formats";
import { checkPlan, InfeasibleError, parseInstance, resolveSchool, solve } from "@blockplan/solver";
import * as fc from "fast-check";
import { produce } from "immer";
import { describe, expect, test } from "vitest";
import { tinySchool } from "../../solver/test/support/tiny-school.ts";
import { removeBlock, renameBlock, withYearLongPartners } from "../src/school/blocks.ts";
import { mergeCourses } from "../src/school/merge-courses.ts";
import { turnoverOf, withNewerChoices } from "../src/school/newer-choices.ts";
import { RULE_KINDS } from "../src/school/rules.ts";
import { replaceTeacher } from "../src/school/staff.ts";

const variantOf = (instance, plan?) => newProject({ instance: parseInstance(instance) }, plan).working;
const edited = (value, recipe) => produce(value, (draft) => void recipe(draft));
const forAnySchool = (check, numRuns = 150) => fc.assert(fc.asyncProperty(tinySchool(), check), { seed: 15, numRuns });

describe("in any school", () => {
  test("each kind of rule is read and written back without a change", () =>
    forAnySchool(async (instance) => {
      const school = parseInstance(instance);
      for (const kind of RULE_KINDS) {
        const again = edited(school, (draft) => kind.write(draft, kind.read(school)));
        expect(resolveSchool(parseInstance(again)), kind.title).toEqual(resolveSchool(school));
        expect(kind.read(edited(school, (draft) => kind.write(draft, [])))).toEqual([]);
      }
    }));

  test("a renamed block or teacher leaves the plan valid, with its score", () =>
    forAnySchool(async (instance) => {
      const plan = await solve(instance, { iterations: 50 }).catch(
        (error) => void expect(error).toBeInstanceOf(InfeasibleError),
      );
      if (!plan) return;
      const { school, plan: renamed } = edited(variantOf(instance, { classes: plan.classes }), (variant) => {
        for (const block of instance.blocks) renameBlock(variant, block, `New ${block}`);
        for (const { id } of resolveSchool(instance).teachers) replaceTeacher(variant, id, `New ${id}`);
      });
      expect(checkPlan(school, renamed)).toMatchObject({ valid: true, score: plan.score });
      expect(JSON.stringify(school)).not.toMatch(/"B\d"/);
    }, 60));

  test("a block or a teacher can be removed", () =>
    forAnySchool(async (instance) => {
      const gone = withYearLongPartners(instance, instance.blocks[0]);
      fc.pre(gone.length < instance.blocks.length);
      const { school } = edited(variantOf(instance), (variant) => {
        for (const block of gone) removeBlock(variant, block);
        for (const id of new Set(JSON.stringify(instance).match(/(?<=")[A-Z]{2}(?=")/g))) replaceTeacher(variant, id);
      });
      expect(resolveSchool(parseInstance(school))).toMatchObject({
        blocks: instance.blocks.filter((block) => !gone.includes(block)),
        teachers: [],
      });
    }));

  test("any other students' choices can be taken in, and its own change nothing", () =>
    fc.assert(
      fc.property(tinySchool(), tinySchool(), (instance, other) => {
        const before = variantOf(instance);
        const students = parseInstance(other).students.map(({ id, requests }) => ({
          id,
          requests: requests.map((each) => each.course ?? each),
        }));
        const { variant } = withNewerChoices(before, { ...other, students });
        expect(turnoverOf(students, parseInstance(schoolOf(variant)).students)).toEqual({
          joined: [],
          left: [],
          changed: [],
        });
        const same = withNewerChoices(before, before.school);
        expect(same.remarks).toEqual([]);
        expect(resolveSchool(same.variant.school).students).toEqual(resolveSchool(before.school).students);
      }),
      { seed: 15, numRuns: 200 },
    ));
});

describe("a newer spreadsheet", () => {
  const student = (id, ...requests) => ({ id, requests });
  const school = {
    version: 1,
    blocks: ["Mon", "Tue"],
    courses: [
      { id: "Art", maxSize: 9, classes: [{ pinned: ["A", "B"] }] },
      { id: "Drama", maxSize: 9 },
      { id: "Dramma" },
    ],
    students: [
      { ...student("A", { course: "Art", weight: 300 }), tags: ["new"] },
      student("B", "Art"),
      student("C", "Dramma", "Drama"),
    ],
  };

  test("keeps tags, points and merges, and says which rules and courses it brings or ends", () => {
    const before = edited(variantOf(school), (variant) => mergeCourses(variant, "Dramma", "Drama"));
    expect(before.school.students[2].requests).toEqual(["Drama"]);
    const { variant, remarks } = withNewerChoices(before, {
      ...school,
      students: [student("A", "Art"), student("B", "Film"), student("C", "Dramma")],
    });
    expect(variant.school.students).toEqual([school.students[0], student("B", "Film"), student("C", "Drama")]);
    expect(variant.school.courses.at(-1)).toEqual({ id: "Film", maxSize: 9 });
    expect(remarks).toEqual([
      expect.stringContaining("1 new course: Film"),
      "The rule “must be in Art-1” no longer holds for B.",
    ]);
  });

  test("makes a change of choice again, unless the student has chosen anew", () => {
    const choiceChanges = ["D", "E"].map((id) => ({ student: id, from: "Dramma", to: "Drama" }));
    const students = [...school.students, student("D", "Dramma"), student("E", "Art")];
    const { variant, remarks } = withNewerChoices({ ...variantOf(school), choiceChanges }, { ...school, students });
    expect(variant.school.students.slice(3)).toEqual([student("D", "Drama"), student("E", "Art")]);
    expect(remarks).toEqual(["E has chosen anew, so the change to Drama is dropped."]);
  });
});
