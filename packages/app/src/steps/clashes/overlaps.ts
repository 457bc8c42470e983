import { compareText, type PlanView, type StudentView } from "@blockplan/formats";
import { byId, groupBy } from "@blockplan/solver";

/** The students who request both of two courses, and those of them who miss one because it clashes with the other. */
export interface Overlap {
  students: StudentView[];
  clashing: StudentView[];
}

export interface Overlaps {
  between(first: string, second: string): Overlap;
  /** So many courses by name: those that share the most students with `focus`, or else those with the most clashes. */
  courses(most: number, focus?: string): string[];
}

export function overlapsIn({ students, school }: PlanView): Overlaps {
  const classes = byId(school.classes);
  const askers = groupBy(students, ({ student }) => student.requests.map(({ course }) => course));
  /** The pairs of a course that a student misses, and one that is in its way. */
  const clashesOf = ({ unmet }: StudentView): (string | undefined)[][] =>
    unmet.flatMap(({ course, clashes }) =>
      clashes.flatMap((clash) => clash.with.map((id) => [course, classes.get(id)?.course])),
    );
  const troubled = groupBy(students, (student) => new Set(clashesOf(student).flat()));

  function between(first: string, second: string): Overlap {
    const both =
      askers.get(first)?.filter(({ student }) => student.requests.some(({ course }) => course === second)) ?? [];
    return {
      students: both,
      clashing: both.filter((student) =>
        clashesOf(student).some((pair) => pair.includes(first) && pair.includes(second)),
      ),
    };
  }

  function courses(most: number, focus?: string): string[] {
    const weightOf = (course: string): number =>
      focus
        ? between(focus, course).students.length
        : students.length * (troubled.get(course)?.length ?? 0) + (askers.get(course)?.length ?? 0);
    return [...askers.keys()]
      .map((course) => ({ course, weight: course === focus ? Infinity : weightOf(course) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, most)
      .map(({ course }) => course)
      .sort(compareText);
  }
  return { between, courses };
}
