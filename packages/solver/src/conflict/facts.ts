import { groupBy, idsOf, unique } from "../model/collections.ts";
import { asTaught } from "../model/lessons.ts";
import { asksFor, type CandidateClass, type Reserve } from "../model/school.ts";
import { countOf, listOf } from "../text/words.ts";
import type { Clause } from "./clause.ts";
import { type Condition, ofKind } from "./conditions.ts";
import { teachersWanted } from "./posts.ts";
import type { IndexedSchool } from "./subproblem.ts";

// Conditions conflict against a background that is not a condition itself: who chose what, and how many blocks there
// are. A planner needs to be told that too.

export function* seatingFacts({ askersOf }: IndexedSchool, conditions: readonly Condition[]): Iterable<Clause> {
  // A class that cannot hold its minimum or its locked students fails whoever asks for it.
  if (ofKind(conditions, "maxSize", "lessonMaxSize").length > 0 && ofKind(conditions, "lessonMinSize").length === 0)
    return;
  const needy = classesWithMinimum(conditions);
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
  indexed: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
): Iterable<Clause> {
  const { school } = indexed;
  const shared = sharedTeachers(indexed, conditions, involved);
  if (shared.length > 0 && ofKind(conditions, "pool").length > 0) {
    yield { rule: "R7", subject: ["A teacher"], predicate: "can teach only one class at a time", teachers: shared };
  }
  const subject = ["The school"];
  if (ofKind(conditions, "maxClasses").length > 0) {
    const predicate = `allows at most ${countOf(school.maxClasses, "class")}`;
    yield { rule: "R6", subject, predicate, classes: idsOf(involved) };
  } else if (
    runsOutOfBlocks(indexed, conditions, involved, shared) ||
    involved.some(({ span }) => span > school.blocks.length)
  ) {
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

/** The teachers whom more than one lesson may need. */
function sharedTeachers(
  { lessons }: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
): string[] {
  const mayOpen = new Set(idsOf(involved));
  const duties = teachersWanted(conditions).filter(({ id }) => mayOpen.has(id));
  return [...groupBy(duties, ({ teachers }) => teachers)]
    .filter(([, own]) => asTaught(own, lessons).length > 1)
    .map(([teacher]) => teacher);
}

/** Whether classes compete for blocks, and one of them could use any block that the school might add. */
function runsOutOfBlocks(
  { lessons }: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
  shared: readonly string[],
): boolean {
  const confined = new Set([
    ...ofKind(conditions, "blocks", "kept").map((item) => item.class.id),
    ...ofKind(conditions, "together").flatMap(({ classes }) => classes),
  ]);
  const seated = classesWithStudents(conditions);
  const competing =
    shared.length > 0 ||
    ofKind(conditions, "limit", "apartCourses").length > 0 ||
    (ofKind(conditions, "before").length === 0 &&
      coursesAmong(seated).length > 1 &&
      asTaught(seated, lessons).length > 1);
  return competing && involved.some(({ id, patterns }) => !confined.has(id) && !patterns);
}

function classesWithStudents(conditions: readonly Condition[]): CandidateClass[] {
  const own = ofKind(conditions, "minSize", "locked", "pinned").map((item) => item.class);
  return unique([...own, ...classesWithMinimum(conditions)]);
}

/** The classes that must find students, for themselves or for their lesson. */
function classesWithMinimum(conditions: readonly Condition[]): CandidateClass[] {
  const closed = ofKind(conditions, "closed").map((item) => item.class.id);
  const inLessons = ofKind(conditions, "lessonMinSize").flatMap(({ lesson }) => lesson.classes);
  return unique([
    ...ofKind(conditions, "minSize").map((item) => item.class),
    ...inLessons.filter(({ id }) => !closed.includes(id)),
  ]);
}

function coursesAmong(classes: readonly CandidateClass[]): string[] {
  return unique(classes.map(({ course }) => course));
}
