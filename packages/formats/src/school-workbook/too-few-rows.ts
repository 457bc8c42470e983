import { type Course, countOf, type Instance, resolveSchool, type Student } from "@blockplan/solver";
import { type Findings, quote } from "../common/findings.ts";
import { PIN, STUDENT_RULES } from "./rule-formats.ts";

/**
 * A row in the Classes sheet looks like a remark on one class, but it also takes away the classes that have no row.
 * Warns where that is sure to cost seats. Whether it costs any through clashes is not known before the search.
 *
 * @param places - The first row of each course whose rows alone decide how many classes it has.
 */
export function warnOfTooFewRows(instance: Instance, places: ReadonlyMap<string, string>, findings: Findings): void {
  if (places.size === 0) return;
  const { courses, students } = resolveSchool(instance);
  const withoutRows = instance.courses.map((course) =>
    places.has(course.id) ? { ...course, classes: undefined } : course,
  );
  const unlisted = resolveSchool({ ...instance, courses: withoutRows }).courses;
  const askers = new Map(courses.map(({ id }): [string, Student[]] => [id, []]));
  for (const student of students) for (const { course } of student.requests) askers.get(course)?.push(student);

  for (const [at, course] of courses.entries()) {
    const place = places.get(course.id);
    const [rows, usual] = [course.classes.length, unlisted[at].classes.length];
    if (place === undefined || rows >= usual) continue;
    const asking = askers.get(course.id) ?? [];
    const seated = mostSeated(course, asking);
    if (seated >= mostSeated(unlisted[at], asking)) continue;
    const message =
      `${quote(course.id)} has ${countOf(rows, "row")} here, so it has only ${countOf(rows, "class")} in place of up to ${usual}. ` +
      `That leaves at least ${asking.length - seated} of the ${countOf(asking.length, "student")} who asked for it without a seat. ` +
      `To keep the other classes, write ${usual} under Classes in its row of the Courses sheet. If you mean ${rows}, write ${rows} there. ` +
      `To place a student and change nothing else, delete the row and write ${quote(PIN.header)} in a sheet called ${quote(STUDENT_RULES.name)}, as in a new template.`;
    findings.warn("courses with too few rows in Classes", place, message);
  }
}

/** No more students get a seat than there are seats, or than can attend one of the classes. */
function mostSeated({ classes }: Course, students: readonly Student[]): number {
  const possible = classes.filter(({ blocks, span }) => blocks.length >= span);
  const seats = possible.reduce((sum, { maxSize }) => sum + maxSize, 0);
  const canAttend = ({ unavailable }: Student): boolean =>
    possible.some(({ blocks, span }) => blocks.filter((block) => !unavailable.includes(block)).length >= span);
  return Math.min(seats, students.filter(canAttend).length);
}
