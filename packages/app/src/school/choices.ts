// Changes to what students have chosen.

import { formatList } from "@blockplan/formats";
import { byId, countClasses, groupBy, type Instance, unique } from "@blockplan/solver";
import {
  choicesOf,
  classIdOf,
  courseOfRequest,
  inFull,
  labelOf,
  listedClasses,
  put,
  type StudentEntry,
  unlessEmpty,
} from "./parts.ts";

/** Gives a student a request for `to`, in the place of that for `from` if there is one. */
export function changeChoice(student: StudentEntry, to: string, from?: string): void {
  const position = student.requests.findIndex((request) => courseOfRequest(request) === from);
  const { weight } = inFull(student.requests[position] ?? to);
  student.requests[position < 0 ? student.requests.length : position] =
    weight === undefined ? to : { course: to, weight };
  dropRepeats(student);
}

/** Lets every choice of one course be for another. */
export function mergeChoices(students: readonly StudentEntry[], from: string, into: string): void {
  const renamed = (course: string): string => (course === from ? into : course);
  for (const student of students.filter((each) => choicesOf(each).includes(from))) {
    student.requests = student.requests.map((request) => {
      if (typeof request === "string") return renamed(request);
      if (request.course === from) delete request.classWeights;
      return {
        ...request,
        course: renamed(request.course),
        ...(request.reserves && { reserves: request.reserves.map(renamed) }),
      };
    });
    put(student, "reserves", student.reserves?.map(renamed));
    dropRepeats(student);
  }
}

/** A course is named once. A request goes before a reserve, and an earlier mention before a later one. */
export function dropRepeats(student: StudentEntry): void {
  const named = new Set<string>();
  const isNew = (course: string): boolean => !named.has(course) && Boolean(named.add(course));
  student.requests = student.requests.filter((request) => isNew(courseOfRequest(request)));
  for (const owner of [...student.requests, student]) {
    if (typeof owner !== "string" && owner.reserves) put(owner, "reserves", unlessEmpty(owner.reserves.filter(isNew)));
  }
}

/** Drops what the rules say of students, tags, choices and classes that are gone. Returns a sentence on each loss. */
export function dropLooseRules(school: Instance): string[] {
  const students = byId(school.students);
  const losses: string[] = [];
  const keep = (ids: string[], rule: string, isKept = (id: string): boolean => students.has(id)): string[] => {
    const lost = ids.filter((id) => !isKept(id)).map((id) => labelOf(students.get(id) ?? { id }));
    if (lost.length > 0) losses.push(`The rule “${rule}” no longer holds for ${formatList(lost)}.`);
    return lost.length > 0 ? ids.filter(isKept) : ids;
  };

  for (const course of school.courses) {
    const asks = (id: string): boolean => choicesOf(students.get(id) ?? { id, requests: [] }).includes(course.id);
    for (const [position, entry] of listedClasses(course).entries()) {
      const id = classIdOf(course, position);
      if (entry.pinned) entry.pinned = keep(entry.pinned, `must be in ${id}`, asks);
      if (entry.locked) entry.locked = keep(entry.locked, `is in ${id} if it runs`, asks);
      if (entry.barred) entry.barred = keep(entry.barred, `must not be in ${id}`);
    }
  }
  for (const [key, rule] of [
    ["studentsApart", "kept apart"],
    ["studentsTogether", "kept together"],
  ] as const) {
    for (const group of school[key] ?? []) group.students = keep(group.students, rule);
    if (school[key]) school[key] = school[key].filter((group) => group.students.length > 1);
  }
  const tags = new Set(school.students.flatMap((student) => student.tags ?? []));
  for (const { tag } of school.tagLimits ?? [])
    if (!tags.has(tag)) losses.push(`Nobody has the tag “${tag}” now, so its limit is gone.`);
  if (school.tagLimits) school.tagLimits = school.tagLimits.filter(({ tag }) => tags.has(tag));
  return unique(losses);
}

/** Fixes the number of classes wherever fewer requests would take away a class that a rule may name. */
export function keepNamedClasses(before: Instance, after: Instance): void {
  const named = new Set([
    ...[before.apart ?? [], before.together ?? []].flat(2),
    ...after.students.flatMap(({ requests }) =>
      requests.flatMap((request) => Object.keys(inFull(request).classWeights ?? {})),
    ),
  ]);
  const [had, has] = [before, after].map(({ students }) =>
    groupBy(students, ({ requests }) => requests.map(courseOfRequest)),
  );
  for (const course of after.courses) {
    const [was, is] = [had, has].map((demand) => countClasses(course, demand.get(course.id)?.length ?? 0));
    const gone = Array.from({ length: Math.max(0, was - is) }, (_, index) => classIdOf(course, is + index));
    if (gone.some((id) => named.has(id))) course.classes = was;
  }
}
