import { countClasses, type Instance } from "@blockplan/solver";

type Student = Instance["students"][number];

export function courseOfRequest(request: Student["requests"][number]): string {
  return typeof request === "string" ? request : request.course;
}

/**
 * Makes the function that says how many classes a course has if it leaves that to the default. An instance can only
 * pin a student by listing the course's classes, so the reader lists that many, and the writer leaves them out again.
 */
export function usualClassCounter(students: readonly Student[]): (course: { id: string; maxSize?: number }) => number {
  const demand = new Map<string, number>();
  for (const course of students.flatMap(({ requests }) => requests.map(courseOfRequest))) {
    demand.set(course, (demand.get(course) ?? 0) + 1);
  }
  return ({ id, maxSize }) => countClasses({ maxSize }, demand.get(id) ?? 0);
}
