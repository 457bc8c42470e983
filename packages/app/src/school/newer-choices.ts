import { formatList, type Variant } from "@blockplan/formats";
import { byId, countOf, type Instance, unique } from "@blockplan/solver";
import { produce } from "immer";
import { changeChoice, dropLooseRules, keepNamedClasses, mergeChoices } from "./choices.ts";
import {
  type CourseEntry,
  choicesOf,
  courseOfRequest,
  inFull,
  labelOf,
  put,
  type StudentEntry,
  unlessEmpty,
} from "./parts.ts";

/** Who differs between two lists of students. */
export interface Turnover {
  joined: StudentEntry[];
  left: StudentEntry[];
  changed: { before: StudentEntry; after: StudentEntry }[];
}

/**
 * A variant with the students and choices of a newer file. The school's rules stay, and so does what the file does not
 * say of a student. The merges and changes of choice that the planner has made are made again.
 *
 * @returns With `remarks` on all that the planner may not expect.
 */
export function withNewerChoices(before: Variant, newer: Instance): { variant: Variant; remarks: string[] } {
  const remarks: string[] = [];
  const known = byId(before.school.students);
  const students = structuredClone(newer.students);
  for (const { from, into } of before.merges ?? []) mergeChoices(students, from, into);

  const byStudent = byId(students);
  const choiceChanges = before.choiceChanges?.filter(({ student: id, from, to }) => {
    const student = byStudent.get(id);
    const requests = student?.requests.map(courseOfRequest) ?? [];
    const stillHolds = student !== undefined && (from === undefined ? requests.length === 0 : requests.includes(from));
    if (stillHolds) changeChoice(student, to, from);
    else if (student && !requests.includes(to))
      remarks.push(`${labelOf(student)} has chosen anew, so the change to ${to} is dropped.`);
    return stillHolds;
  });

  const { blocks } = before.school;
  const strange = unique(students.flatMap(({ unavailable = [] }) => unavailable)).filter(
    (block) => !blocks.includes(block),
  );
  if (strange.length > 0)
    remarks.push(`The file keeps students free in ${formatList(strange)}, which the school lacks. That is left out.`);
  for (const student of students) {
    put(student, "unavailable", unlessEmpty(student.unavailable?.filter((block) => blocks.includes(block)) ?? []));
  }

  const added = newCourses(before.school, students);
  if (added.length > 0) {
    const names = formatList(added.map(({ id }) => id));
    remarks.push(
      `The file has ${countOf(added.length, "new course")}: ${names}. If one is a misspelling, merge it under Choices.`,
    );
  }
  const school = produce(
    {
      ...before.school,
      courses: [...before.school.courses, ...added],
      students: students.map((student) => completed(student, known.get(student.id))),
    },
    (draft) => {
      keepNamedClasses(before.school, draft);
      remarks.push(...dropLooseRules(draft));
    },
  );
  return { variant: { ...before, school, choiceChanges }, remarks };
}

/** A school with the points by rank of another reading of its choices. */
export function withRanksOf(school: Instance, { weights: read = {} }: Instance): Instance {
  const weights = { ...school.weights };
  put(weights, "requestRanks", read.requestRanks);
  put(weights, "reserveRanks", read.reserveRanks);
  return { ...school, weights };
}

export function turnoverOf(before: readonly StudentEntry[], after: readonly StudentEntry[]): Turnover {
  const [was, is] = [byId(before), byId(after)];
  const said = (student: StudentEntry): string => JSON.stringify([student.requests.length, choicesOf(student)]);
  return {
    joined: after.filter(({ id }) => !was.has(id)),
    left: before.filter(({ id }) => !is.has(id)),
    changed: after.flatMap((student) => {
      const old = was.get(student.id);
      return old && said(old) !== said(student) ? { before: old, after: student } : [];
    }),
  };
}

/** They get the size that most of the school's courses have. */
function newCourses({ courses }: Instance, students: readonly StudentEntry[]): CourseEntry[] {
  const offered = byId(courses);
  const sizes = courses.map(({ maxSize }) => maxSize);
  const countWith = (size?: number): number => sizes.filter((other) => other === size).length;
  const [maxSize] = unique(sizes).sort((a, b) => countWith(b) - countWith(a));
  return unique(students.flatMap(choicesOf))
    .filter((id) => !offered.has(id))
    .map((id) => ({ id, ...(maxSize && { maxSize }) }));
}

/** A table of choices seldom has a student's tags or points, so those that were known stay. */
function completed(student: StudentEntry, old?: StudentEntry): StudentEntry {
  if (!old) return student;
  const { requests: oldRequests, reserves: _, ...particulars } = old;
  const requests = student.requests.map((request) => {
    const {
      reserves: __,
      course,
      ...points
    } = inFull(oldRequests.find((each) => courseOfRequest(each) === courseOfRequest(request)) ?? "");
    return Object.keys(points).length > 0 ? { ...points, ...inFull(request) } : request;
  });
  return { ...particulars, ...student, requests };
}
