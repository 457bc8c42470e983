import { idsOf, unique } from "../model/collections.ts";
import type { Concerned, RuleId } from "../model/errors.ts";
import { asksFor, type CandidateClass, type Reserve } from "../model/school.ts";
import { countOf, listOf } from "../text/words.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { IndexedSchool } from "./subproblem.ts";

// Conditions conflict against a background that is not a condition itself: who chose what, and how many blocks there
// are. A planner needs to be told that too.

/** How many names one statement spells out. */
export const MOST_NAMES = 20;

/** One statement, such as ["3g Ke", "3g Fy"] and "share teacher AB". Those with one subject become one sentence. */
export interface Clause extends Concerned {
  rule: RuleId;
  subject: readonly string[];
  predicate: string;
}

export function* seatingFacts({ askersOf }: IndexedSchool, conditions: readonly Condition[]): Iterable<Clause> {
  // A class that cannot hold its minimum or its locked students fails whoever asks for it.
  if (ofKind(conditions, "maxSize").length > 0) return;
  const needy = ofKind(conditions, "minSize").map((item) => item.class);
  const askers = unique(coursesAmong(needy).flatMap(askersOf));
  if (needy.length > 0) {
    const subject = [askers.length > 0 ? `Only ${countOf(askers.length, "student")}` : "Nobody"];
    const predicate = `asked for ${listOf(coursesAmong(needy), "or")}`;
    yield { rule: "R3", subject, predicate, classes: idsOf(needy), students: idsOf(askers) };
  }
  const classes = classesWithStudents(conditions);
  const courses = coursesAmong(classes);
  const students = [...askers, ...ofKind(conditions, "locked", "pinned").map(({ student }) => student)];
  const anyone = { subject: ["A student"], classes: idsOf(classes) };
  if (courses.length > 1) yield { rule: "R1", ...anyone, predicate: "can be in only one class at a time" };
  if (courses.length < classes.length)
    yield { rule: "R3", ...anyone, predicate: "may have only one class of a course" };
  if (
    students.some((student) => courses.filter((course) => asksFor(student, course)).length > student.requests.length)
  ) {
    yield { rule: "R3", ...anyone, predicate: "may have no more classes than requests" };
  }
  const standsIn = ({ course, request }: Reserve): boolean => request !== undefined && courses.includes(course);
  if (courses.length > 1 && students.some(({ reserves }) => reserves.some(standsIn))) {
    yield { rule: "R3", ...anyone, predicate: "may have only one of a request and its own reserves" };
  }
}

export function* schoolFacts(
  { school }: IndexedSchool,
  conditions: readonly Condition[],
  forced: readonly CandidateClass[],
): Iterable<Clause> {
  const subject = ["The school"];
  if (ofKind(conditions, "maxClasses").length > 0) {
    const predicate = `allows at most ${countOf(school.maxClasses, "class")}`;
    yield { rule: "R6", subject, predicate, classes: idsOf(forced) };
  } else if (runsOutOfBlocks(conditions, forced) || forced.some(({ span }) => span > school.blocks.length)) {
    yield {
      rule: "R2",
      subject,
      predicate: `has only ${countOf(school.blocks.length, "block")}`,
      blocks: school.blocks,
    };
  }
  const kept = unique(ofKind(conditions, "kept").flatMap(({ blocks }) => blocks));
  const lost = kept.filter((block) => !school.blocks.includes(block));
  if (lost.length > 0) yield { rule: "R2", subject, predicate: `has no block ${listOf(lost, "or")}`, blocks: lost };
}

/** Whether classes compete for blocks, and one of them could use any block that the school might add. */
function runsOutOfBlocks(conditions: readonly Condition[], forced: readonly CandidateClass[]): boolean {
  const confined = new Set([
    ...ofKind(conditions, "blocks", "kept").map((item) => item.class.id),
    ...ofKind(conditions, "together").flatMap(({ classes }) => classes),
  ]);
  const competing =
    ofKind(conditions, "limit", "apartCourses").length > 0 || coursesAmong(classesWithStudents(conditions)).length > 1;
  return competing && forced.some(({ id }) => !confined.has(id));
}

function classesWithStudents(conditions: readonly Condition[]): CandidateClass[] {
  return unique(ofKind(conditions, "minSize", "locked", "pinned").map((item) => item.class));
}

function coursesAmong(classes: readonly CandidateClass[]): string[] {
  return unique(classes.map(({ course }) => course));
}
