import { byId, lookUp, sumOf } from "../model/collections.ts";
import type { Course, School } from "../model/school.ts";

/** A course, or courses that are combined, and the fewest lessons that could seat all who request them. */
export interface Need {
  courses: readonly Course[];
  lessons: number;
}

export function needsOf({ courses, combined }: School): Need[] {
  const offers = byId(courses);
  const inLessons = new Set(combined.flatMap((combination) => combination.courses));
  const alone = courses.filter(({ id }) => !inLessons.has(id));
  return [
    ...alone.map((course) => ({ courses: [course], lessons: classesNeeded(course) })),
    ...combined.map(({ courses: ids, maxSize }) => {
      const members = ids.map((id) => lookUp(offers, id)).filter(({ classes }) => classes.length > 0);
      const bySize = Math.ceil(sumOf(members, ({ demand }) => demand) / maxSize);
      return { courses: members, lessons: Math.max(bySize, ...members.map(classesNeeded)) };
    }),
  ];
}

function classesNeeded({ demand, classes }: Course): number {
  return classes.length === 0 ? 0 : Math.ceil(demand / Math.max(...classes.map(({ maxSize }) => maxSize)));
}
