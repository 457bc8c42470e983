import * as fc from "fast-check";
import { expect, test } from "vitest";
import { checkPlan, InputError, instanceSchema, parseInstance, parseTimetable, suggest } from "../../src/index.ts";
import { cohort, problemsOf, timetable } from "../support/schools.ts";
import { tinySchool } from "../support/tiny-school.ts";

const base = {
  version: 1,
  blocks: ["Mon 1"],
  courses: [{ id: "Drama" }, { id: "Art" }],
  students: [{ id: "S1", requests: ["Drama"] }],
};
const errorsIn = (parts) =>
  problemsOf(() => parseInstance({ ...base, ...parts })).map(({ place, message }) => `${place}: ${message}`);
const student = (rest) => ({ students: [{ ...base.students[0], ...rest }] });
const drama = (rest) => ({ courses: [{ id: "Drama", ...rest }, { id: "Art" }] });

test.each([
  [{ version: 2 }, "version: Unknown version: found 2, but this release reads version 1."],
  [{ version: undefined }, 'version: The version is missing. Add "version": 1.'],
  [{ maxclasses: 3 }, 'maxclasses: Unknown key "maxclasses". Did you mean "maxClasses"?'],
  [
    { weights: { colour: 1 } },
    "The keys here are request, reserve, class, form, balance, change, fairness, requestRanks and reserveRanks.",
  ],
  [{ weights: { form: -1 } }, "weights.form: Expected 0 or more, but found -1."],
  [{ weights: { form: Infinity } }, "weights.form: Expected a number, but found Infinity."],
  [{ weights: { request: 1e308 } }, "weights.request: 1e+308 is too large"],
  [{ blocks: [] }, "blocks: The list must not be empty."],
  [{ blocks: ["1", "1"] }, 'blocks[1]: The block id "1" is used more than once.'],
  [{ blocks: cohort("B", 31, []).map(({ id }) => id) }, "blocks: The list has 31 items, but the limit is 30 items."],
  [{ courses: undefined }, "courses: This is missing. It must be a list."],
  [{ courses: [{ id: "Drama" }, { id: "Drama" }] }, 'The course id "Drama" is used more than once.'],
  [{ subjects: [{ id: "A" }, { id: "A" }] }, 'The subject id "A" is used more than once.'],
  [
    { students: [...base.students, ...base.students] },
    'students[1].id (student "S1"): The student id "S1" is used more than once.',
  ],
  [{ students: cohort("S", 50_001, []) }, "students: The list has 50,001 items, but the limit is 50,000 items."],
  [{ apart: [["Drama-1", "Drama-1"]] }, 'apart[0][1]: The class "Drama-1" is listed twice.'],
  [{ together: [["Drama-1", "drama 2"]] }, 'together[0][1]: Unknown class "drama 2". Did you mean "Drama-2"?'],
  [drama({ maxSize: "28" }), 'courses[0].maxSize (course "Drama"): Expected a number, but found the text "28".'],
  [drama({ span: 1.5 }), "Expected a whole number, but found 1.5."],
  [drama({ classes: "two" }), 'Expected a number or a list, but found the text "two".'],
  [drama({ classes: 1e9 }), "passes the limit of 10,000 candidate classes."],
  [
    drama({ classes: [{ id: "Art-1" }] }),
    'The class id "Art-1" is used more than once. A class without an id is named after',
  ],
  [
    drama({ classes: [{ id: "D", blocks: ["Mon1"] }] }),
    '(course "Drama", class "D"): Unknown block "Mon1". Did you mean "Mon 1"?',
  ],
  [drama({ classes: [{ locked: ["S9"] }] }), 'Unknown student "S9".'],
  [
    { courses: [{ id: "Drama" }, { id: "Art", classes: [{ locked: ["S1"] }] }] },
    'Student "S1" is locked to this class, but did not ask for "Art".',
  ],
  [student({ id: 7 }), "students[0].id: Expected text in quotes, but found 7."],
  [
    student({ requests: ["drama "] }),
    'students[0].requests[0] (student "S1"): Unknown course "drama ". Did you mean "Drama"?',
  ],
  [student({ requests: ["Drama", { course: "Drama" }] }), 'The course "Drama" is listed twice.'],
  [student({ requests: Array(31).fill("Drama") }), "The list has 31 items, but the limit is 30 items."],
  [student({ requests: [{ course: "Drama", wieght: 1 }] }), 'Did you mean "weight"?'],
  [
    student({ requests: [{ course: "Drama", classWeights: { "Art-1": 1 } }] }),
    '"Art-1" is a class of "Art", but this request is for "Drama".',
  ],
  [student({ reserves: ["Drama"] }), '"Drama" is both a request and a reserve.'],
  [student({ unavailable: ["toString"] }), 'Unknown block "toString".'],
  [student(JSON.parse('{"__proto__": {"form": "2a"}}')), 'Unknown key "__proto__".'],
])("mistake %# gets exactly one error, with its place and cause", (parts, words) => {
  expect(errorsIn(parts)).toEqual([expect.stringContaining(words)]);
});

test("errors of shape and of reference are reported together, each with its path", () => {
  const problems = problemsOf(() =>
    parseInstance({ ...base, ...drama({ maxSize: 0 }), ...student({ requests: [3, "Dram"] }) }),
  );
  expect(problems.map(({ path }) => path.join("/"))).toEqual([
    "courses/0/maxSize",
    "students/0/requests/0",
    "students/0/requests/1",
  ]);
});

test("a file with no end of errors is refused with the first ten thousand", () => {
  const errors = errorsIn({ apart: [Array(500_000).fill(1)] });
  expect(errors).toHaveLength(10_001);
  expect(errors.at(-1)).toContain("There are more errors");
});

test("a reserve is enough for a lock, requests may be left out, and the name has a default", () => {
  const students = [{ id: "S1", reserves: ["Drama"] }];
  const instance = parseInstance(
    { ...base, ...drama({ classes: [{ locked: ["S1"] }] }), students },
    { name: "Nordby" },
  );
  expect(instance).toMatchObject({ name: "Nordby", students: [{ requests: [] }] });
  expect(parseInstance({ ...base, name: "Own" }, { name: "Nordby" }).name).toBe("Own");
});

test("__proto__ is an id like any other, also as a key of classWeights", () => {
  const withWeight = (weight) => ({
    ...drama({ cost: 0, classes: [{ id: "__proto__" }] }),
    ...student({ requests: [{ course: "Drama", classWeights: JSON.parse(`{"__proto__": ${weight}}`) }] }),
  });
  expect(checkPlan(parseInstance({ ...base, ...withWeight(7) }), timetable(["__proto__", "Mon 1", ["S1"]])).score).toBe(
    7,
  );
  expect(errorsIn(withWeight(-7))).toEqual([expect.stringContaining("Expected 0 or more")]);
});

test("large weights are accepted for as long as scores stay exact", () => {
  expect(parseInstance({ ...base, weights: { request: 1e15 } }).weights.request).toBe(1e15);
  expect(errorsIn({ weights: { request: 1e15 }, students: cohort("S", 10, ["Drama"]) })).toHaveLength(1);
});

test("a valid instance comes back unchanged, and a damaged one is accepted only if the schema accepts it", async () => {
  const placesIn = (value) =>
    typeof value === "object" && value
      ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
      : [];
  await fc.assert(
    fc.property(tinySchool(), fc.nat(), fc.jsonValue({ maxDepth: 2 }), (instance, where, junk) => {
      expect(parseInstance(instance)).toEqual(instance);
      const damaged = structuredClone(instance);
      const places = placesIn(damaged);
      const [owner, key] = places[where % places.length];
      owner[key] = junk;
      try {
        parseInstance(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return;
      }
      expect(instanceSchema.safeParse(damaged).success).toBe(true);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a plan is read for its classes' ids, blocks and students alone", () => {
  const plan = { version: 1, score: 5, classes: [{ id: "A", course: "Art", blocks: ["1"], students: [] }] };
  expect(parseTimetable(plan)).toEqual(timetable(["A", "1"]));
  expect(
    problemsOf(() => parseTimetable({ version: 2, classes: [{ id: "A", blocks: "1", students: [] }] })).map(
      ({ place }) => place,
    ),
  ).toEqual(['classes[0].blocks (class "A")', "version"]);
});

test("only a near name is suggested", () => {
  expect(suggest("chemestry a", ["Chemistry B", "Chemistry A"])).toBe("Chemistry A");
  expect(suggest("Law", ["Art"])).toBeUndefined();
});
