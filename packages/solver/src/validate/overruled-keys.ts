import type { Instance } from "../model/instance.ts";
import { defaultClassId } from "../model/school.ts";

type Terms = Pick<Instance["courses"][number], "teacher" | "teacherPool" | "span" | "patterns" | "allYear">;

/** What a course or class says in vain. A class that overrides its course is not among these: that is what it is for. */
export function* overruledKeys({ courses }: Instance): Iterable<string> {
  for (const course of courses) {
    yield* overruledIn(course.id, course, {});
    for (const [index, own] of (Array.isArray(course.classes) ? course.classes : []).entries()) {
      yield* overruledIn(own.id ?? defaultClassId(course.id, index), own, course);
    }
  }
}

function* overruledIn(id: string, own: Terms, inherited: Terms): Iterable<string> {
  const { teacher, teacherPool, span, allYear } = own;
  if (teacher !== undefined && teacherPool) {
    yield `${id} has both the teacher ${teacher} and a teacher pool, and only the pool counts. Keep one of them, or make ${teacher} a co-teacher.`;
  }
  if (own.patterns ?? inherited.patterns) {
    const cause = own.patterns ? `${id} has patterns` : `${id} has the patterns of its course`;
    if (span !== undefined) yield `${cause}, so its span of ${span} is not used.`;
    if (allYear) yield `${cause}, so "all year" is not used.`;
  } else if (span !== undefined && (allYear ?? inherited.allYear)) {
    yield `${id} runs all year, in one block of each term, so its span of ${span} is not used. For more blocks, give it patterns.`;
  }
}
