import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findWarnings, InputError, parseInstance } from "../../src/index.ts";
import { cohort, problemsOf } from "../support/schools.ts";

const terms = [
  { id: "Autumn", blocks: ["1A", "1B"] },
  { id: "Spring", blocks: ["2A", "2B"] },
];
const uneven = [
  { id: "Autumn", blocks: ["1A"] },
  { id: "Spring", blocks: ["1B", "2A", "2B"] },
];
const both = (art, law = {}) => ({
  courses: [
    { id: "Art", ...art },
    { id: "Law", ...law },
  ],
});
const base = {
  version: 1,
  blocks: ["1A", "1B", "2A", "2B"],
  terms,
  ...both({}),
  students: cohort("S", 3, ["Art", "Law"]),
};
const parse = (parts) => parseInstance({ ...base, ...parts });
const errorsIn = (parts) => problemsOf(() => parse(parts)).map(({ place, message }) => `${place}: ${message}`);
const names = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);
const combined = (sizes = {}) => ({ combined: [{ courses: ["Art", "Law"], ...sizes }] });
const before = [["Art", "Law"]];
const together = [["Art-1", "Law-1"]];

describe("errors", () => {
  test.each([
    [
      'terms[1].id (term "Autumn"): The term id "Autumn" is used more than once',
      { terms: terms.map((term) => ({ ...term, id: "Autumn" })) },
    ],
    [
      'terms[2].blocks[0] (term "Summer"): The block "2B" is also in the term "Spring"',
      { terms: [...terms, { id: "Summer", blocks: ["2B"] }] },
    ],
    ['Unknown block "2b". Did you mean "2B"?', { terms: [...terms, { id: "Summer", blocks: ["2b"] }] }],
    ['The block "2A" is listed twice', { terms: [terms[0], { id: "Spring", blocks: ["2A", "2B", "2A"] }] }],
    ['terms: No term has the blocks "2A" and "2B"', { terms: [terms[0]] }],
    ["terms: Expected a list", { terms: 2, before, ...both({ allYear: true }) }],
    ["This is missing", { terms: [terms[0], { id: "Spring" }], ...both({ allYear: true }) }],
    [
      'teachers[1].id (teacher "AB"): The teacher id "AB" is used more than once',
      { teachers: [{ id: "AB" }, { id: "AB" }] },
    ],
    [
      'teachers[0].unavailable[0] (teacher "AB"): Unknown block "1a". Did you mean "1A"?',
      { teachers: [{ id: "AB", unavailable: ["1a"] }] },
    ],
    ['The room id "Lab" is used more than once', { rooms: [{ id: "Lab" }, { id: "Lab" }] }],
    [
      'rooms[0].countIn.__proto__ (room "Lab"): Unknown block "__proto__"',
      { rooms: [{ id: "Lab", countIn: JSON.parse('{"__proto__":1}') }] },
    ],
    ["A block id must not be empty", { rooms: [{ id: "Lab", countIn: { "": 1 } }] }],
    ['courses[0].teacherPool[1] (course "Art"): The teacher "AB" is listed twice', both({ teacherPool: ["AB", "AB"] })],
    [
      'classes[0].coTeachers[1] (course "Art"): The teacher "AB" is listed twice',
      both({ classes: [{ coTeachers: ["AB", "AB"] }] }),
    ],
    ['courses[0].patterns[0][1] (course "Art"): The block "1A" is listed twice', both({ patterns: [["1A", "1A"]] })],
    ['classes[0].patterns[0][0] (course "Art"): Unknown block "Mon"', both({ classes: [{ patterns: [["Mon"]] }] })],
    ["501 patterns, but the limit is 500", both({ patterns: Array(501).fill(["Mon"]) })],
    ["501 pool teachers, but the limit is 500", both({ teacherPool: names("T", 501) })],
    ["pass the limit of 200,000 patterns in all", both({ classes: 9000, patterns: Array(30).fill(["1A"]) })],
    ["pass the limit of 500,000 pool teachers in all", both({ classes: 9000, teacherPool: names("T", 60) })],
    [
      'courses[0].allYear (course "Art"): An all-year class takes the same position in every term, but the school has no terms',
      { terms: [], ...both({ allYear: true }) },
    ],
    [
      'classes[1].allYear (course "Art"): An all-year class takes the same position in every term, but "Autumn" has 1 block and "Spring" has 3',
      { terms: uneven, ...both({ classes: [{}, { allYear: true }] }) },
    ],
    ['combined[0].courses[1]: Unknown course "law". Did you mean "Law"?', { combined: [{ courses: ["Art", "law"] }] }],
    ['The course "Art" is listed twice', { combined: [{ courses: ["Art", "Art"] }] }],
    [
      'combined[1].courses[0]: The course "Law" is already combined with "Art"',
      { combined: [{ courses: ["Art", "Law"] }, { courses: ["Law"] }] },
    ],
    [
      "before: One course comes before another by being in an earlier term, but the school has no terms",
      { terms: undefined, before },
    ],
    ["before[0]: Expected two courses, the earlier and the later, but found 1", { before: [["Art"]] }],
    ['before[0][1]: "Art" cannot come before itself', { before: [["Art", "Art"]] }],
    ['before[0][0]: Unknown course "Arts". Did you mean "Art"?', { before: [["Arts", "Law"]] }],
    ['before[1]: The order goes in a circle: "Art" before "Law" before "Art"', { before: [...before, ["Law", "Art"]] }],
    ["2,001 pairs, but the limit is 2,000 pairs", { before: Array(2001).fill(before[0]) }],
  ])("%s", (words, parts) => {
    expect(errorsIn(parts)).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    ["patterns win", { allYear: true, patterns: [["1A"]] }],
    ["its course's patterns win", { patterns: [["1A"]], classes: [{ allYear: true }] }],
    ["every class overrides it", { allYear: true, classes: [{ allYear: false }, { patterns: [["1A"]] }] }],
  ])("all year needs no equal terms where %s", (_, art) => {
    expect(() => parse({ terms: uneven, ...both(art) })).not.toThrow();
  });

  test("two ways to one course are no circle, and the longest circle gets one short error", () => {
    const ids = names("C", 2000);
    const parts = { courses: ids.map((id) => ({ id })), students: [] };
    const diamond = [
      [0, 1],
      [0, 2],
      [1, 3],
      [2, 3],
    ].map((pair) => pair.map((at) => ids[at]));
    expect(() => parse({ ...parts, before: diamond })).not.toThrow();
    const errors = errorsIn({ ...parts, before: ids.map((id, at) => [id, ids[(at + 1) % ids.length]]) });
    expect(errors).toEqual([expect.stringContaining('"C11" and 1988 more each come before the next')]);
  });

  test("any value under any of these keys is refused, or else can be warned of", () => {
    const word = fc.constantFrom("1A", "2B", "Art", "Law", "AB", "", 0, 1, true, null);
    const keys = fc.constantFrom("id", "blocks", "courses", "unavailable", "countIn", "maxClasses", "count", "1A");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        word,
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(keys, tie("value"), { maxKeys: 2 }),
      ),
    }));
    const top = ["terms", "teachers", "rooms", "combined", "before"];
    const key = fc.constantFrom(...top, "teacherPool", "coTeachers", "room", "patterns", "allYear");
    const property = fc.property(key, value, (key, value) => {
      try {
        findWarnings(parse(top.includes(key) ? { [key]: value } : both({ [key]: value })));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
  });
});

describe("warnings", () => {
  const teacher = (limits) => ({ teachers: [{ id: "AB", ...limits }] });

  test.each([
    [
      "Art has both the teacher AB and a teacher pool, and only the pool counts",
      both({ teacher: "AB", teacherPool: ["CD"] }),
    ],
    ["Art has patterns, so its span of 2 is not used", both({ span: 2, patterns: [["1A"]] })],
    [
      'Art-1 has the patterns of its course, so "all year" is not used',
      both({ patterns: [["1A"]], classes: [{ allYear: true }] }),
    ],
    ["Art runs all year, in one block of each term, so its span of 4 is not used", both({ allYear: true, span: 4 })],
    [
      'No class has the teacher "Holme", so that entry has no effect. Did you mean "Holm"?',
      { teachers: [{ id: "Holme" }], ...both({ teacherPool: ["Holm"] }) },
    ],
    [
      'No class has the room "Lab" or "Hall", so those entries have no effect',
      { rooms: [{ id: "Lab" }, { id: "Hall" }] },
    ],
    ["count as different teachers", both({ teacherPool: ["AB"] }, { coTeachers: ["ab"] })],
    ["count as different rooms", both({ room: "Lab" }, { room: "lab" })],
    [
      'co-teachers ("coTeachers" in JSON). If any one of them will do, make them a teacher pool ("teacherPool")',
      both({ teacher: "Holm; Osei" }),
    ],
    ['The teacher "AB/CD" counts as one person', both({ teacher: "AB/CD" })],
    ['The teacher "Holm and Osei" counts as one person', both({ teacher: "Holm and Osei" }, { teacher: "Osei" })],
    ['The room "Lab or Hall" counts as one kind of room', both({ room: "Lab or Hall" }, { room: "Lab" })],
    [
      "Art-2 cannot open: no pattern lies within the allowed blocks",
      both({ allYear: true, classes: [{}, { blocks: ["1A", "2B"] }] }),
    ],
    ["cannot open: the pool holds only co-teachers", both({ teacherPool: ["AB"], coTeachers: ["AB"] })],
    [
      "cannot open: teacher AB may teach no classes",
      { ...teacher({ maxClasses: 0 }), ...both({ coTeachers: ["AB"] }) },
    ],
    [
      "cannot open: nobody in the pool may teach any classes",
      { ...teacher({ maxClasses: 0 }), ...both({ teacherPool: ["AB"] }) },
    ],
    [
      "cannot open: teacher AB is unavailable in the allowed blocks",
      { ...teacher({ unavailable: ["1A", "2B"] }), ...both({ teacher: "AB", allYear: true }) },
    ],
    [
      "cannot open: nobody in the pool can teach in the allowed blocks",
      { ...teacher({ unavailable: ["1A"] }), ...both({ teacherPool: ["AB"], blocks: ["1A"] }) },
    ],
    [
      "cannot open: there is no room of the kind Lab",
      { rooms: [{ id: "Lab", countIn: { "1A": 0 } }], ...both({ room: "Lab", blocks: ["1A"] }) },
    ],
    [
      "are never available at one time",
      {
        ...teacher({ unavailable: ["1A"] }),
        rooms: [{ id: "Lab", count: 0, countIn: { "1A": 1 } }],
        ...both({ room: "Lab", teacher: "AB" }),
      },
    ],
    ["No lesson of Art and Law can open: the minimum size, 30, is above the maximum, 28", combined({ minSize: 30 })],
    ["the minimum size is 7, and only 6 asked for them", combined({ minSize: 7 })],
    [
      "the minimum size is 5, and its classes have only 4 seats",
      { ...combined({ minSize: 5 }), ...both({ maxSize: 2 }, { maxSize: 2 }) },
    ],
    ["Art and Law have 6 requests, but their lessons have at most 4 seats", combined({ maxSize: 2 })],
    ["Art is combined with no other course", { combined: [{ courses: ["Art"] }] }],
    ["Art and Law are combined, but must also be kept apart", { ...combined(), apartCourses: before }],
    [
      "Nobody can get both Art and Law: Art must come first, but ends in the term Spring at the earliest",
      { before, ...both({ allYear: true }) },
    ],
    [
      "Law starts in Autumn at the latest",
      { before, ...teacher({ unavailable: ["2A", "2B"] }), ...both({}, { teacher: "AB" }) },
    ],
    [
      "AB can teach at most 1 class, but granting every request for Art and Law takes 2",
      { ...teacher({ maxClasses: 1 }), ...both({ teacher: "AB" }, { coTeachers: ["AB"] }) },
    ],
    ["none of them can open: no pattern suits them all", { together, ...both({ allYear: true }) }],
    ["none of them can open: they share a teacher", { together, ...both({ teacher: "AB" }, { coTeachers: ["AB"] }) }],
    ["none of them can open: there are too few rooms", { together, ...both({ room: "Lab" }, { room: "Lab" }) }],
    [
      "S1 asked for Art, but is unavailable in every block where it can be",
      { ...both({ patterns: [["1A"]] }), students: cohort("S", 1, ["Art", "Law"], { unavailable: ["1A"] }) },
    ],
  ])("%s", (words, parts) => {
    expect(findWarnings(parse(parts))).toEqual([expect.stringContaining(words)]);
  });

  const shared = { teacher: "AB", room: "Lab", subject: "Both" };
  test.each([
    [
      "a lesson, which counts once",
      {
        ...combined(),
        ...both(shared, shared),
        ...teacher({ maxClasses: 1 }),
        maxClasses: 1,
        together,
        subjects: [{ id: "Both", maxPerBlock: 1 }],
      },
    ],
    [
      "a class that overrides its course",
      both({ teacherPool: ["AB"], span: 2, classes: [{ teacher: "CD", patterns: [["1A"]] }] }),
    ],
    ["a surname before a first name", both({ teacher: "Berg, Ann" }, { teacher: "Berg, Bo" })],
    [
      "classes together whose longer pattern suits both",
      { together, ...both({ patterns: [["1A"], ["1A", "1B"]] }, { span: 2 }) },
    ],
    ["an order that can be kept", { before, ...both({ span: 2 }, { span: 2 }) }],
  ])("none for %s", (_, parts) => {
    expect(findWarnings(parse(parts))).toEqual([]);
  });

  test("tell of too few teachers exactly when some of them cannot cover the courses that are theirs alone", () => {
    const staff = names("T", 4);
    const pools = fc.array(fc.subarray(staff, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 7 });
    const loads = fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 4, maxLength: 4 });
    const property = fc.property(pools, loads, (pools, loads) => {
      const courses = pools.map((teacherPool, at) => ({ id: `C${at}`, teacherPool }));
      const teachers = staff.map((id, at) => ({ id, maxClasses: loads[at] }));
      const students = courses.map(({ id }) => ({ id, requests: [id] }));
      const teams = Array.from({ length: 16 }, (_, bits) => teachers.filter((_, at) => bits & (1 << at)));
      const isShort = (team) =>
        pools.filter((pool) => pool.every((name) => team.some(({ id }) => id === name))).length >
        team.reduce((sum, { maxClasses }) => sum + maxClasses, 0);
      const warnings = findWarnings(parse({ courses, teachers, students }));
      expect(warnings.some((warning) => warning.includes("can teach at most"))).toBe(teams.some(isShort));
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });
});
