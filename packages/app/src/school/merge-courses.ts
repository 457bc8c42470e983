import type { Variant } from "@blockplan/formats";
import { unique } from "@blockplan/solver";
import { mergeChoices } from "./choices.ts";

/**
 * Makes two courses one. Those who chose `from` now ask for `into`, whose sizes and teachers hold, and rules on courses
 * follow. A rule on a class of `from` is left as it is, so that validation names it.
 */
export function mergeCourses(variant: Variant, from: string, into: string): void {
  const { school } = variant;
  const renamed = (courses: readonly string[]): string[] =>
    unique(courses.map((course) => (course === from ? into : course)));
  const isGroup = (courses: readonly string[]): boolean => courses.length > 1;
  mergeChoices([...school.students, ...(variant.published?.students ?? [])], from, into);
  school.courses = school.courses.filter(({ id }) => id !== from);
  if (school.apartCourses) school.apartCourses = school.apartCourses.map(renamed).filter(isGroup);
  if (school.before) school.before = school.before.map(renamed).filter(isGroup);
  for (const rule of [school.studentsApart, school.studentsTogether, school.tagLimits, school.combined].flat()) {
    if (rule?.courses) rule.courses = renamed(rule.courses);
  }
  if (school.combined) school.combined = school.combined.filter(({ courses }) => isGroup(courses));
  variant.merges = [...(variant.merges ?? []), { from, into }];
}
