import { idsOf } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import { coursesOf, type StudentGroup, type TagLimit } from "../model/school.ts";
import type { ResolvedTask, Task } from "./task.ts";

/** The task for some courses alone. It has everyone who asks for them, so default class counts and ids stay the same. */
export function narrow({ instance, previous, keepBlocks, school }: ResolvedTask, courses: ReadonlySet<string>): Task {
  const classes = new Set(idsOf(school.classes.filter(({ course }) => courses.has(course))));
  const narrowGroups = (groups: readonly (readonly string[])[]): string[][] =>
    groups.map((group) => group.filter((id) => classes.has(id))).filter((group) => group.length > 1);
  const students = instance.students.filter((_, index) => courses.has(coursesOf(school.students[index])[0]));
  const [ids, tags] = [new Set(idsOf(students)), new Set(students.flatMap((student) => student.tags ?? []))];
  const narrowStudents = (named: readonly string[]): string[] => named.filter((id) => ids.has(id));
  const narrowScope = (rule: StudentGroup | TagLimit): { courses?: string[] } => ({
    courses: rule.courses?.filter((id) => courses.has(id)),
  });
  const narrowRule = (rule: StudentGroup): { students: string[] } => ({
    students: narrowStudents(rule.students),
    ...narrowScope(rule),
  });
  const narrowBars = (course: Instance["courses"][number]): Instance["courses"][number] =>
    Array.isArray(course.classes)
      ? {
          ...course,
          classes: course.classes.map((entry) =>
            entry.barred ? { ...entry, barred: narrowStudents(entry.barred) } : entry,
          ),
        }
      : course;
  return {
    instance: {
      ...instance,
      courses: instance.courses.filter(({ id }) => courses.has(id)).map(narrowBars),
      students,
      apart: narrowGroups(school.apart),
      together: narrowGroups(school.together),
      apartCourses: instance.apartCourses?.filter(([first]) => courses.has(first)),
      combined: instance.combined?.filter((combination) => courses.has(combination.courses[0])),
      before: instance.before?.filter((pair) => pair.every((course) => courses.has(course))),
      studentsApart: instance.studentsApart?.map(narrowRule),
      studentsTogether: instance.studentsTogether?.map(narrowRule),
      tagLimits: instance.tagLimits
        ?.filter(({ tag }) => tags.has(tag))
        .map((rule) => ({ ...rule, ...narrowScope(rule) })),
    },
    previous: previous && { classes: previous.classes.filter(({ id }) => classes.has(id)) },
    keepBlocks,
  };
}
