import { unique } from "./collections.ts";
import type { CandidateClass } from "./school.ts";

/** Those who teach a class whenever it is open: its own teacher and its co-teachers. */
export function fixedTeachers({ teacher, coTeachers }: CandidateClass): readonly string[] {
  return teacher === undefined ? coTeachers : unique([teacher, ...coTeachers]);
}

/** Those of a class's pool who may be chosen (R15), which its co-teachers may not. Undefined without a pool. */
export function teacherChoices({ teacherPool, coTeachers }: CandidateClass): string[] | undefined {
  return teacherPool?.filter((teacher) => !coTeachers.includes(teacher));
}

/** Everyone who may come to teach a class. */
export function possibleTeachers(candidate: CandidateClass): string[] {
  return [...(teacherChoices(candidate) ?? []), ...fixedTeachers(candidate)];
}

/**
 * Who teaches an open class, its co-teachers last.
 *
 * @param chosen - The `teacher` that the plan names. It counts only for a class with a pool.
 * @example
 * teachersOf(candidate, plan.classes[0].teacher); // ["AB", "EF"]
 */
export function teachersOf(candidate: CandidateClass, chosen?: string): readonly string[] {
  const fixed = fixedTeachers(candidate);
  return candidate.teacherPool && chosen !== undefined ? unique([chosen, ...fixed]) : fixed;
}
