import { lookUp, sumOf } from "../model/collections.ts";
import { type Mask, maskOf } from "../model/masks.ts";
import type { Student } from "../model/school.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { CourseOrder } from "./course-order.ts";
import type { SeatingRules } from "./seating-rules.ts";
import type { Applicant, ForcedClass, IndexedSchool, Unit } from "./subproblem.ts";
import { confine } from "./units.ts";

/**
 * Seats the locked students, and finds how many more each class and lesson needs and who they could be.
 * Null if the conditions on students and sizes contradict each other outright.
 */
export function enrol(
  { school, askersOf }: IndexedSchool,
  conditions: readonly Condition[],
  forced: ReadonlyMap<string, ForcedClass>,
  rules: SeatingRules,
): Applicant[] | null {
  const applicants = new Map<Student, Applicant>();
  const unavailable = new Set(ofKind(conditions, "unavailable").map(({ student }) => student));
  const applicantOf = (student: Student): Applicant => {
    if (!applicants.has(student)) {
      const away = unavailable.has(student) ? maskOf(student.unavailable, school.blocks) : 0;
      applicants.set(student, { student, away, lockedTo: [], candidateFor: [] });
    }
    return lookUp(applicants, student);
  };
  for (const { class: terms, student } of ofKind(conditions, "locked", "pinned")) {
    const klass = forced.get(terms.id);
    if (!klass) continue;
    const applicant = applicantOf(student);
    if (applicant.lockedTo.includes(klass)) continue;
    if (!hasRoom(applicant, klass) || !rules.admits(applicant, klass)) return null;
    rules.seat(applicant, klass);
    klass.locked.push(applicant);
    applicant.lockedTo.push(klass);
    confine(klass.unit, ~applicant.away);
  }
  if (!applySizes(conditions, forced)) return null;
  for (const klass of [...forced.values()].filter(needsStudents)) {
    klass.candidates = askersOf(klass.terms.course)
      .map(applicantOf)
      .filter((applicant) => hasRoom(applicant, klass) && rules.admits(applicant, klass));
    for (const applicant of klass.candidates) applicant.candidateFor.push(klass);
  }
  return [...applicants.values()];
}

export function needsStudents({ shortfall, lesson }: ForcedClass): boolean {
  return shortfall > 0 || lesson.extra > 0;
}

/** Whether a student's absences and locks let them join a class, as far as the units are placed. */
export function isFreeFor(
  { away, lockedTo }: Applicant,
  klass: ForcedClass,
  blocksOf: ReadonlyMap<Unit, Mask>,
  order: CourseOrder,
): boolean {
  return (away & lookUp(blocksOf, klass.unit)) === 0 && !lockedTo.some((other) => clash(klass, other, blocksOf, order));
}

/** R1 and R18: whether two classes are placed so that no student can have both. */
export function clash(
  first: ForcedClass,
  second: ForcedClass,
  blocksOf: ReadonlyMap<Unit, Mask>,
  order: CourseOrder,
): boolean {
  const [one, other] = [blocksOf.get(first.unit), blocksOf.get(second.unit)];
  if (one === undefined || other === undefined) return false;
  return (one & other) !== 0 || order.forbids(first, one, second, other);
}

/** False if a class or a lesson cannot hold those whom it needs. */
function applySizes(conditions: readonly Condition[], forced: ReadonlyMap<string, ForcedClass>): boolean {
  for (const { kind, class: terms } of ofKind(conditions, "minSize", "maxSize")) {
    const klass = forced.get(terms.id);
    if (!klass) continue;
    if (kind === "minSize") klass.shortfall = Math.max(0, terms.minSize - klass.locked.length);
    else klass.freeSeats = terms.maxSize - klass.locked.length;
    if (klass.shortfall > klass.freeSeats) return false;
  }
  for (const { kind, lesson } of [...ofKind(conditions, "lessonMinSize"), ...ofKind(conditions, "lessonMaxSize")]) {
    const open = lesson.classes.flatMap(({ id }) => forced.get(id) ?? []);
    if (open.length === 0) continue;
    const size = sumOf(open, ({ locked, shortfall }) => locked.length + shortfall);
    if (kind === "lessonMinSize") open[0].lesson.extra = Math.max(0, lesson.combination.minSize - size);
    else if (size + open[0].lesson.extra > lesson.combination.maxSize) return false;
  }
  return true;
}

/** R3: whether a student may have a class besides those that they are locked to, whatever the blocks. */
function hasRoom({ student, lockedTo }: Applicant, { terms }: ForcedClass): boolean {
  return (
    lockedTo.length < student.requests.length &&
    lockedTo.every((other) => !excludes(student, other.terms.course, terms.course))
  );
}

/** R3: whether a student may not have classes of both courses, which are the same or stand for one request. */
export function excludes({ reserves }: Student, first: string, second: string): boolean {
  const requestOf = (course: string): string =>
    reserves.find((reserve) => reserve.course === course)?.request ?? course;
  return first === second || requestOf(first) === requestOf(second);
}
