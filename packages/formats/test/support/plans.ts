import { checkPlan, parseInstance } from "@blockplan/solver";
import { writeResultFiles } from "../../src/index.ts";

/** Five students in three blocks. Lab spans two blocks, Drama-3 stays closed, and Eli's Latin is not running. */
export function smallSchool(changes = {}) {
  return parseInstance({
    version: 1,
    name: "Eastgate",
    blocks: ["Mon", "Tue", "Wed"],
    courses: [
      { id: "Drama", maxSize: 2, classes: 3 },
      { id: "Lab", span: 2, teacher: "AB", classes: 1 },
      { id: "Latin", classes: 1 },
    ],
    students: [
      { id: "001", name: "Åse Møller", form: "2a", requests: ["Drama", "Lab"] },
      { id: "002", name: "Ben Okafor", form: "2a", requests: ["Drama"] },
      { id: "003", name: "Chloé Roux", form: "2b", requests: ["Drama"] },
      { id: "004", name: "Dana Weiß", form: "2b", requests: ["Lab"] },
      { id: "005", name: "Eli Ross", form: "2b", requests: ["Latin"], reserves: ["Drama"] },
    ],
    ...changes,
  });
}

export const SMALL_CLASSES = [
  { id: "Drama-1", course: "Drama", blocks: ["Mon"], students: ["001", "002"] },
  { id: "Drama-2", course: "Drama", blocks: ["Tue"], students: ["003"] },
  { id: "Lab-1", course: "Lab", blocks: ["Tue", "Wed"], students: ["001", "004"] },
];

/** A plan with the given classes and the checker's figures. Tests of what is written do not depend on the search. */
export function planOf(instance, classes, changes = {}) {
  const { score, totals, scoreParts } = checkPlan(instance, { classes });
  const lists = { unmet: [], whatIfs: [], warnings: [], assumptions: [], runs: [] };
  return { version: 1, name: instance.name, score, bound: score, totals, scoreParts, classes, ...lists, ...changes };
}

export function smallPlan(changes = {}) {
  const particulars = { demand: 1, clashes: [], full: [], unavailable: [], reserves: [] };
  const explanation = "Latin is not running: only 1 student asked for it.";
  const unmet = [{ student: "005", course: "Latin", reason: "not-running", explanation, ...particulars }];
  return planOf(smallSchool(), SMALL_CLASSES, { unmet, ...changes });
}

export async function resultFile(name, instance = smallSchool(), plan = smallPlan()) {
  return (await writeResultFiles(instance, plan)).find((file) => file.name === name).bytes;
}

/** Order means nothing in a plan. */
export function normalised({ classes }) {
  const entries = classes.map(({ id, blocks, students }) => [id, [blocks.toSorted(), students.toSorted()]]);
  return new Map(entries);
}

const seat = (id, ...blocks) => ({ class: id, blocks });

/** Moves of every kind that lead to the small plan: a class that moved, a change of class, a new seat and a lost one. */
export const SMALL_MOVES = [
  { student: "001", course: "Drama", from: seat("Drama-1", "Wed"), to: seat("Drama-1", "Mon") },
  { student: "002", course: "Drama", from: null, to: seat("Drama-1", "Mon") },
  { student: "003", course: "Drama", from: seat("Drama-1", "Wed"), to: seat("Drama-2", "Tue") },
  { student: "005", course: "Chess", from: seat("Chess-1", "Mon"), to: null },
];
