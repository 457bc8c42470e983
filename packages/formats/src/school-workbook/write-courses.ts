import { defaultClassId, type Instance } from "@blockplan/solver";
import type { Row } from "./cells.ts";
import { usualClassCounter } from "./class-counts.ts";
import { BAR, PIN } from "./rule-formats.ts";

/** What the courses of a school put on the sheets Courses, Classes and Student rules. */
export interface CourseRows {
  courses: Row[];
  classes: Row[];
  pins: Row[];
}

/**
 * A course that lists its classes only to hold pins and bars gets no rows in Classes, and no count where the reader
 * would come to the same. Its classes then follow demand again.
 *
 * @param labelOf - How a rule names a student.
 */
export function courseRows(instance: Instance, labelOf: (student: string) => string): CourseRows {
  const usualCount = usualClassCounter(instance.students);
  const rows: CourseRows = { courses: [], classes: [], pins: [] };
  for (const { classes, ...course } of instance.courses) {
    if (!Array.isArray(classes) || classes.length === 0) {
      rows.courses.push({ ...course, classes: Array.isArray(classes) ? 0 : classes });
      continue;
    }
    for (const [at, { id = defaultClassId(course.id, at), pinned = [], barred = [] }] of classes.entries()) {
      for (const student of pinned) rows.pins.push({ rule: PIN.header, students: [labelOf(student)], class: id });
      for (const student of barred) rows.pins.push({ rule: BAR.header, students: [labelOf(student)], class: id });
    }
    const named = classes.findLastIndex(({ pinned, barred }) => pinned?.length || barred?.length) + 1;
    const ownTerms = classes.map(({ pinned: _pinned, barred: _barred, ...terms }) => terms);
    const needsRows =
      named === 0 || ownTerms.some((terms) => Object.values(terms).some((value) => value !== undefined));
    const needsCount = !needsRows && classes.length !== Math.max(usualCount(course), named);
    rows.courses.push({ ...course, classes: needsCount ? classes.length : undefined });
    for (const terms of needsRows ? ownTerms : []) rows.classes.push({ course: course.id, ...terms });
  }
  return rows;
}
