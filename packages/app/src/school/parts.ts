// Ways into an instance, whose entries can be written short or in full. The functions of this folder that return nothing
// change their argument, and are meant for an Immer draft.

import { type ClassEntry, countClasses, defaultClassId, type Instance } from "@blockplan/solver";

export type CourseEntry = Instance["courses"][number];
export type StudentEntry = Instance["students"][number];
export type RequestEntry = StudentEntry["requests"][number];

/** What a course says for all its classes, and a class for itself. */
export type ClassTerms = Omit<CourseEntry, "id" | "subject" | "maxPerBlock" | "classes">;

export function courseOfRequest(request: RequestEntry): string {
  return typeof request === "string" ? request : request.course;
}

export function inFull(request: RequestEntry): Exclude<RequestEntry, string> {
  return typeof request === "string" ? { course: request } : request;
}

/** Every course that a student names. */
export function choicesOf({ requests, reserves = [] }: StudentEntry): string[] {
  return [
    ...requests.map(courseOfRequest),
    ...requests.flatMap((request) => inFull(request).reserves ?? []),
    ...reserves,
  ];
}

export function labelOf({ id, name }: { id: string; name?: string }): string {
  return name || id;
}

/** What tells a student from another of the same name. */
export function particularsOf({ id, name, form }: { id: string; name?: string; form?: string }): string[] {
  return [...(form ? [form] : []), ...(labelOf({ id, name }) === id ? [] : [id])];
}

export function demandFor({ students }: Instance, course: string): number {
  return students.filter(({ requests }) => requests.some((request) => courseOfRequest(request) === course)).length;
}

export function listedClasses({ classes }: CourseEntry): ClassEntry[] {
  return Array.isArray(classes) ? classes : [];
}

export function classIdOf(course: CourseEntry, position: number): string {
  return listedClasses(course)[position]?.id ?? defaultClassId(course.id, position);
}

/** Gives each class of a course an entry of its own, and returns these. */
export function listClasses(school: Instance, course: CourseEntry): ClassEntry[] {
  if (!Array.isArray(course.classes)) {
    course.classes = Array.from({ length: countClasses(course, demandFor(school, course.id)) }, () => ({}));
  }
  return course.classes;
}

export function setClassCount(course: CourseEntry, count: number | undefined): void {
  const listed = listedClasses(course);
  const hasOwnTerms = listed.some((entry) => Object.keys(entry).length > 0);
  if (!hasOwnTerms) put(course, "classes", count);
  else if (count !== undefined) course.classes = Array.from({ length: count }, (_, position) => listed[position] ?? {});
}

/** Every course, and every class that is listed. */
export function allTerms({ courses }: Instance): ClassTerms[] {
  return courses.flatMap((course) => [course, ...listedClasses(course)]);
}

/** Sets an optional key, or removes it, so that a saved school holds only what was said. */
export function put<Entry extends object, Key extends keyof Entry>(
  entry: Entry,
  key: Key,
  value: Entry[Key] | undefined,
): void {
  if (value === undefined) delete entry[key];
  else entry[key] = value;
}

export function unlessEmpty<Item>(items: Item[]): Item[] | undefined {
  return items.length > 0 ? items : undefined;
}
