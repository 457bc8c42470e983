import { countOf, defaultClassId, type Instance, parseClassId, SCHOOL_LIMITS } from "@blockplan/solver";
import { type Findings, quote, some } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import { usualClassCounter } from "./class-counts.ts";
import type { References } from "./read-courses.ts";
import type { SheetRecord } from "./records.ts";

export type Course = Instance["courses"][number];
type ClassTerms = Extract<Course["classes"], unknown[]>[number];

/**
 * Gives a list of plain classes to each course that has none yet, and one of whose classes is named. A default number
 * of classes grows to reach that class, and every published one, as it would without the list.
 *
 * @returns The courses whose number of classes cannot be told.
 */
export function listClasses(
  courses: readonly Course[],
  named: ReadonlyMap<string, SheetRecord>,
  { students, published }: { students: Instance["students"]; published: readonly string[] },
  { origins, findings }: References,
): Set<string> {
  const listed = classesById(courses);
  const highest = new Map<string, { count: number; place: string }>();
  for (const [id, record] of named) {
    const parsed = listed.has(id) ? undefined : parseClassId(id);
    if (!parsed || parsed.index < (highest.get(parsed.course)?.count ?? 0)) continue;
    highest.set(parsed.course, { count: parsed.index + 1, place: record.placeOf("class") });
  }
  const usualCount = usualClassCounter(students);
  const publishedCounts = new Map<string, number>();
  for (const { course, index } of published.flatMap((id) => (listed.has(id) ? [] : (parseClassId(id) ?? [])))) {
    publishedCounts.set(course, Math.max(index + 1, publishedCounts.get(course) ?? 0));
  }
  const unsettled = new Set<string>();
  let room: number = SCHOOL_LIMITS.classes;
  for (const course of courses) {
    const reach = highest.get(course.id);
    if (!reach || Array.isArray(course.classes)) continue;
    const usual = course.classes ?? Math.max(usualCount(course), publishedCounts.get(course.id) ?? 0);
    const count = course.classes ?? Math.max(usual, reach.count);
    // A count that is no count comes from a cell of the Courses sheet, which validation will refuse.
    if (!Number.isInteger(usual) || usual < 0) {
      unsettled.add(course.id);
      continue;
    }
    room -= count;
    if (room < 0) {
      const limit = countOf(SCHOOL_LIMITS.classes, "candidate class");
      findings.reject(reach.place, `With this course's classes, the school passes the limit of ${limit}.`);
      findings.throwIfRejected();
    }
    if (count > usual) reportExtraClasses(course.id, count, usual, reach.place, findings);
    course.classes = Array.from({ length: count }, () => ({}));
    origins.note(course.classes, () => reach.place);
  }
  return unsettled;
}

/** Demand seldom falls by half, so a class that far out is more likely a slip, such as Art-11 for Art-1. */
function reportExtraClasses(course: string, count: number, usual: number, place: string, findings: Findings): void {
  const outcome = `${quote(course)} has up to ${count} classes in place of ${usual}`;
  const id = quote(defaultClassId(course, count - 1));
  if (count <= 2 * usual) findings.assume(`${outcome}, because ${place} names ${id}.`);
  else {
    const advice = `If ${id} is meant, write ${count} under Classes in the Courses sheet.`;
    findings.warn("doubtful classes", place, `Because of this cell, ${outcome}. ${advice}`);
  }
}

export function classesById(courses: readonly Course[]): Map<string, ClassTerms> {
  return new Map(courses.flatMap(listedClasses));
}

function listedClasses({ id, classes }: Course): [string, ClassTerms][] {
  return Array.isArray(classes) ? classes.map((terms, at) => [terms.id ?? defaultClassId(id, at), terms]) : [];
}

/** Why an id is that of no class, and what to write. */
export function describeUnknownClass(id: string, courses: readonly Course[], courseNames: Names): string {
  const asCourse = courseNames.find(id);
  const course = courses.find((course) => course.id === (asCourse ?? parseClassId(id)?.course));
  if (!course) {
    const firsts = courses.flatMap((course) => (Array.isArray(course.classes) ? [] : defaultClassId(course.id, 0)));
    return new Names([...classesById(courses).keys(), ...firsts]).describeUnknown("class", id);
  }
  const ids = listedClasses(course).map(([id]) => quote(id));
  if (asCourse !== undefined) {
    return `${quote(id)} is a course. Name one of its classes, such as ${ids[0] ?? quote(defaultClassId(course.id, 0))}.`;
  }
  const offered = ids.length > 0 ? `only ${some(ids)}` : "no classes";
  return `Unknown class ${quote(id)}. ${quote(course.id)} has ${offered}. For more, raise its Classes cell in the Courses sheet.`;
}
