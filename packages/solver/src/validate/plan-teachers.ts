import { byId } from "../model/collections.ts";
import type { Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { firstFew } from "../text/words.ts";

/**
 * Warns where a plan names a teacher to no effect. Only a class with a pool has its teacher from the plan.
 *
 * @example
 * ignoredTeachers(resolveSchool(instance, plan), plan); // ["The plan gives Art-1 the teacher CD, but …"]
 */
export function ignoredTeachers(school: School, { classes }: Timetable): string[] {
  const candidates = byId(school.classes);
  const warnings = classes.flatMap(({ id, teacher }) => {
    const candidate = candidates.get(id);
    if (teacher === undefined || !candidate || candidate.teacherPool || candidate.teacher === teacher) return [];
    const outcome = candidate.teacher === undefined ? "no teacher" : `the teacher ${candidate.teacher}`;
    return `The plan gives ${id} the teacher ${teacher}, but the class has no pool to choose from, so it has ${outcome}. To change that, edit the school's file.`;
  });
  return firstFew(warnings);
}
