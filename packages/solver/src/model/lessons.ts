import { byId, groupBy, lookUp } from "./collections.ts";
import type { CandidateClass, Combination, School } from "./school.ts";

/** The n-th classes of combined courses (R17). Where only one of the courses has so many, it has one class. */
export interface Lesson {
  combination: Combination;
  classes: readonly CandidateClass[];
}

export function lessonsOf({ combined, courses }: School): Lesson[] {
  const offers = byId(combined.length > 0 ? courses : []);
  return combined.flatMap((combination) => {
    const numbered = combination.courses.flatMap((course) => [...lookUp(offers, course).classes.entries()]);
    return [...groupBy(numbered, ([position]) => [position]).values()].map((same) => ({
      combination,
      classes: same.map(([, candidate]) => candidate),
    }));
  });
}

/**
 * The lesson of each class of a combined course, by the class's id.
 *
 * @example
 * lessonsByClass(school).get("Latin 11-1")?.classes.map(({ id }) => id); // ["Latin 11-1", "Latin 12-1"]
 */
export function lessonsByClass(school: School): Map<string, Lesson> {
  return new Map(lessonsOf(school).flatMap((lesson) => lesson.classes.map(({ id }) => [id, lesson])));
}

/**
 * Sorts classes into those that are taught as one. A class that is not combined stands alone.
 *
 * @param lessons - From `lessonsByClass`.
 * @example
 * asTaught(plan.classes, lessonsByClass(school)).length; // plan.totals.classes
 */
export function asTaught<Item extends { id: string }>(
  classes: Iterable<Item>,
  lessons: ReadonlyMap<string, Lesson>,
): Item[][] {
  return [...groupBy(classes, (item) => [lessons.get(item.id) ?? item]).values()];
}
