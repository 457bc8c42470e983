import { expect, test } from "vitest";
import { checkPlan } from "../../src/index.ts";
import { cohort, idsOf, problemsOf, school, timetable } from "../support/schools.ts";

const ann = (rest = {}) => [{ id: "Ann", requests: ["Art", "Law"], ...rest }];
const art = (terms) => [{ id: "Art", ...terms }];
const bothOnMonday = [
  ["Art-1", "Mon 1"],
  ["Law-1", "Mon 1"],
];

test.each([
  [
    "R1",
    "Ann has Art-1 and Law-1 at the same time, in Mon 1.",
    {},
    [
      ["Art-1", "Mon 1", ["Ann"]],
      ["Law-1", "Mon 1", ["Ann"]],
    ],
  ],
  [
    "R1",
    "Ann is unavailable in Mon 1, but has Art-1 then.",
    { students: ann({ unavailable: ["Mon 1"] }) },
    [["Art-1", "Mon 1", ["Ann"]]],
  ],
  [
    "R2",
    "Art-1 must be in 2 different blocks, but is in Mon 1 and Mon 1.",
    { courses: art({ span: 2 }) },
    [["Art-1", ["Mon 1", "Mon 1"]]],
  ],
  ["R2", "Art-1 must be in 1 block, but is in no block.", {}, [["Art-1", []]]],
  ["R2", "Art-1 is in Mon 1, but can only be in Tue 4.", { courses: art({ blocks: ["Tue 4"] }) }, [["Art-1", "Mon 1"]]],
  [
    "R3",
    "Ann is in Latin-1, but did not ask for Latin.",
    { courses: [{ id: "Latin" }] },
    [["Latin-1", "Mon 1", ["Ann"]]],
  ],
  [
    "R3",
    "Ann is in Art-1 and Art-2, but may have only one class of Art.",
    {},
    [
      ["Art-1", "Mon 1", ["Ann"]],
      ["Art-2", "Tue 4", ["Ann"]],
    ],
  ],
  [
    "R3",
    "Ann is in Art-1, but made 0 requests and may have no more classes than that.",
    { students: ann({ requests: [], reserves: ["Art"] }) },
    [["Art-1", "Mon 1", ["Ann"]]],
  ],
  ["R4", "Art-1 has 1 student, but needs at least 2.", { courses: art({ minSize: 2 }) }, [["Art-1", "Mon 1", ["Ann"]]]],
  [
    "R4",
    "Art-1 has 2 students, but takes at most 1.",
    { courses: art({ maxSize: 1 }), students: cohort("S", 2, ["Art"]) },
    [["Art-1", "Mon 1", ["S1", "S2"]]],
  ],
  [
    "R5",
    "Ann is locked to Art-1, but is not in it.",
    { courses: art({ classes: [{ locked: ["Ann"] }] }) },
    [["Art-1", "Mon 1"]],
  ],
  ["R6", "The plan opens 2 classes, but the school allows at most 1.", { maxClasses: 1 }, bothOnMonday],
  ["R7", "Art-1 and Law-1 are both in Mon 1, but must be kept apart.", { apart: [["Art-1", "Law-1"]] }, bothOnMonday],
  [
    "R7",
    "Art-1 and Art-2 are both in Mon 1, but share teacher AB.",
    { courses: art({ teacher: "AB" }) },
    [
      ["Art-1", "Mon 1"],
      ["Art-2", "Mon 1"],
    ],
  ],
  [
    "R8",
    "Art-1 and Law-1 must run together, but Art-1 is in Mon 1 and Law-1 is closed.",
    { together: [["Art-1", "Law-1"]] },
    [["Art-1", "Mon 1"]],
  ],
  [
    "R9",
    "Art-1 and Law-1 are both in Mon 1, but a block may hold at most 1 class of the subject Law.",
    { courses: art({ subject: "Law" }), subjects: [{ id: "Law", maxPerBlock: 1 }] },
    bothOnMonday,
  ],
  [
    "R9",
    "Art-1 and Art-2 are both in Mon 1, but a block may hold at most 1 class of the course Art.",
    { courses: art({ maxPerBlock: 1 }) },
    [
      ["Art-1", "Mon 1"],
      ["Art-2", "Mon 1"],
    ],
  ],
  ["R10", "Art-1 must open, but is closed.", { courses: art({ classes: [{ required: true }] }) }, []],
  ["plan", 'The school has no class "art-1". Did you mean "Art-1"?', {}, [["art-1", "Mon 1"]]],
  [
    "plan",
    "Art-1 is listed twice.",
    {},
    [
      ["Art-1", "Mon 1"],
      ["Art-1", "Tue 4"],
    ],
  ],
  ["plan", "Art-1 lists Ann twice.", {}, [["Art-1", "Mon 1", ["Ann", "Ann"]]]],
  ["plan", 'Art-1 lists "constructor", who is not a student.', {}, [["Art-1", "Mon 1", ["constructor"]]]],
])("%s is broken when: %s", (rule, message, parts, rows) => {
  expect(checkPlan(school({ students: ann(), ...parts }), timetable(...rows))).toMatchObject({
    valid: false,
    broken: [{ rule, message }],
  });
});

test("a broken rule lists the classes, teachers and blocks concerned", () => {
  const { broken } = checkPlan(
    school({ students: ann(), courses: art({ teacher: "AB" }) }),
    timetable(["Art-1", "Mon 1"], ["Art-2", "Mon 1"]),
  );
  expect(broken).toMatchObject([{ classes: ["Art-1", "Art-2"], teachers: ["AB"], students: [], blocks: ["Mon 1"] }]);
});

test("the score adds up every term", () => {
  const students = [
    { id: "A", form: "2a", requests: [{ course: "Art", weight: 200, classWeights: { "Art-1": 220.5 } }] },
    { id: "B", form: "2b", requests: [{ course: "Art", weight: 200, classWeights: { "Art-2": 1 } }] },
    { id: "C", requests: ["Law"], reserves: ["Art"] },
    { id: "D", form: "2a", requests: ["Art"] },
    { id: "E", form: "2c", requests: ["Art"] },
  ];
  const instance = school({ students, courses: art({ classes: [{}, { cost: 10 }, { locked: ["E"] }] }) });
  const plan = timetable(["Art-1", "Mon 1", ["A", "B", "C"]], ["Art-2", "Mon 1", ["D"]], ["Art-3", "Mon 1", ["E"]]);
  const previous = timetable(
    ["Art-1", "Mon 1", ["A", "D", "Leaver"]],
    ["Art-3", "Tue 4", ["E"]],
    ["Law-1", "Mon 1", ["B"]],
    ["Gone", "Mon 1", ["A"]],
  );
  expect(checkPlan(instance, plan, { previous })).toEqual({
    valid: true,
    broken: [],
    score: 112.5,
    scoreParts: { requests: 620.5, reserves: 50, classes: -510, forms: -6, balance: -2, changes: -40, fairness: 0 },
    totals: {
      students: 5,
      satisfied: 4,
      requests: 5,
      granted: 4,
      reserves: 1,
      classes: 3,
      forms: 3,
      imbalance: 2,
      changes: 2,
      unfairness: 0,
    },
  });
});

test("imbalance counts each pair of a course's classes once", () => {
  const students = cohort("S", 10, ["Art"]);
  const ids = idsOf(students);
  const plan = timetable(
    ["Art-1", "Mon 1", ids.slice(0, 3)],
    ["Art-2", "Mon 1", ids.slice(3, 4)],
    ["Art-3", "Mon 1", ids.slice(4)],
  );
  expect(checkPlan(school({ students, courses: art({ classes: 3 }) }), plan).totals.imbalance).toBe(2 + 3 + 5);
});

test("a stated score is checked, allowing for changes that cannot be counted without the previous plan", () => {
  const instance = school({ students: ann() });
  const plan = timetable(["Art-1", "Mon 1", ["Ann"]]);
  expect(checkPlan(instance, { ...plan, score: 0 }).broken).toMatchObject([
    { message: "The plan states a score of 0, but scores -150." },
  ]);
  expect(checkPlan(instance, { ...plan, score: -150 }).valid).toBe(true);
  expect(checkPlan(instance, { ...plan, score: -170, scoreParts: { changes: -20 } }).valid).toBe(true);
});

test("an instance or a plan that was never validated gets an input error", () => {
  expect(problemsOf(() => checkPlan({ version: 1, blocks: ["1"], courses: [] }, timetable()))).toMatchObject([
    { place: "students" },
  ]);
  expect(problemsOf(() => checkPlan(school(), null))).toMatchObject([{ place: "the plan" }]);
});
