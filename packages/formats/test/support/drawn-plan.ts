import { outcomesOf, parseInstance } from "@blockplan/solver";
import { planOf } from "./plans.ts";

/** Seven synthetic students, among them one of each outcome, with ranks, a lottery, a pin, a tag and two kept apart. */
export function drawnSchool() {
  const student = (id, name, requests, rest = {}) => ({ id, name, form: "9a", requests, ...rest });
  return parseInstance({
    version: 1,
    name: "Westbrook",
    blocks: ["Mon", "Tue"],
    lottery: true,
    weights: { fairness: 50, requestRanks: [120, 100], reserveRanks: [50] },
    courses: [
      { id: "Art", maxSize: 2, teacher: "Ms Holm", classes: [{ pinned: ["S1"] }] },
      { id: "Film", maxSize: 4, classes: 1 },
      { id: "Music", maxSize: 4, classes: 1 },
      { id: "Latin", classes: 1 },
    ],
    students: [
      student("S1", "Ada Moss", ["Art", "Music"], { tags: ["support"] }),
      student("S2", "Bo Chen", ["Art"], { reserves: ["Latin"] }),
      student("S3", "Cleo Diaz", [{ course: "Art", reserves: ["Film"] }, "Music"]),
      student("S4", "Dev Rao", ["Art", "Music"]),
      student("S5", "Eva Lind", ["Latin", "Music"], { reserves: ["Film"], tags: ["support"] }),
      student("S6", "Finn Berg", ["Latin"]),
      student("S7", "Gus Holm", []),
    ],
    studentsApart: [{ students: ["S1", "S5"] }],
  });
}

export function drawnPlan(changes = {}) {
  const classes = [
    { id: "Art-1", course: "Art", blocks: ["Mon"], students: ["S1", "S2"] },
    { id: "Film-1", course: "Film", blocks: ["Mon"], students: ["S3", "S5"] },
    { id: "Music-1", course: "Music", blocks: ["Tue"], students: ["S1", "S3", "S4"] },
  ];
  const missed = (student, course, reason, explanation, rest = {}) => {
    const particulars = { demand: 4, clashes: [], full: [], unavailable: [], reserves: [], ...rest };
    return { student, course, reason, explanation, ...particulars };
  };
  return planOf(drawnSchool(), classes, {
    outcomes: outcomesOf(drawnSchool(), { classes }),
    unmet: [
      missed("S3", "Art", "full", "Art-1 is full.", { full: ["Art-1"], reserves: ["Film"], byLot: true }),
      missed("S4", "Art", "full", "Art-1 is full.", { full: ["Art-1"], byLot: true }),
      missed("S5", "Latin", "not-running", "Latin is not running."),
      missed("S5", "Music", "ruled-out", "Music-1 has Ada Moss (S1), who is kept apart and has the tag support."),
      missed("S6", "Latin", "not-running", "Latin is not running."),
    ],
    openings: [
      { student: "S4", classes: ["Film-1"] },
      { student: "S6", classes: ["Film-1", "Music-1"] },
      { student: "S7", classes: ["Music-1", "Film-1"] },
    ],
    waiting: [{ course: "Art", students: ["S4", "S3"] }],
    lotterySeed: 7,
    ...changes,
  });
}
