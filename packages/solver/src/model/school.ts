import { groupBy, sumOf, unique } from "./collections.ts";
import type { Instance } from "./instance.ts";
import { SCHOOL_LIMITS } from "./limits.ts";
import type { Timetable } from "./plan.ts";

export interface Weights {
  request: number;
  reserve: number;
  class: number;
  form: number;
  balance: number;
  change: number;
  fairness: number;
}

const DEFAULT_WEIGHTS: Readonly<Weights> = {
  request: 100,
  reserve: 50,
  class: 250,
  form: 2,
  balance: 1,
  change: 20,
  fairness: 0,
};
export const DEFAULT_MAX_SIZE = 28;

export interface Request {
  course: string;
  weight: number;
  classWeights: ReadonlyMap<string, number>;
}

export interface Reserve {
  course: string;
  weight: number;
  /** Its place in the list that names it, from 0. */
  position: number;
  /** The requested course that it stands in for alone. Without one, it stands in for any. */
  request?: string;
}

export interface Student {
  id: string;
  name?: string;
  form?: string;
  tags: readonly string[];
  unavailable: readonly string[];
  requests: readonly Request[];
  /** Those of single requests, and then the general ones. */
  reserves: readonly Reserve[];
}

export interface CandidateClass {
  id: string;
  course: string;
  subject: string;
  minSize: number;
  maxSize: number;
  cost: number;
  span: number;
  /** The allowed blocks. With fewer than `span`, the class cannot open. */
  blocks: readonly string[];
  teacher?: string;
  required: boolean;
  locked: readonly string[];
  pinned: readonly string[];
  barred: readonly string[];
}

export interface Course {
  id: string;
  subject: string;
  /** `Infinity` when there is no limit. */
  maxPerBlock: number;
  /** How many students request the course. Reserves do not count. */
  demand: number;
  classes: readonly CandidateClass[];
}

export interface StudentGroup {
  students: readonly string[];
  /** Without these, the rule covers every course. */
  courses?: readonly string[];
}

export interface TagLimit {
  tag: string;
  most: number;
  courses?: readonly string[];
}

/** An instance with every default filled in. All code behind the validation works on this. */
export interface School {
  name: string;
  blocks: readonly string[];
  /** `Infinity` when there is no limit. */
  maxClasses: number;
  weights: Weights;
  lottery: boolean;
  /** The most classes in one block, for the subjects that have a limit. */
  subjectLimits: ReadonlyMap<string, number>;
  courses: readonly Course[];
  /** The classes of all courses, in the courses' order. */
  classes: readonly CandidateClass[];
  students: readonly Student[];
  apart: readonly (readonly string[])[];
  together: readonly (readonly string[])[];
  apartCourses: readonly (readonly string[])[];
  studentsApart: readonly StudentGroup[];
  studentsTogether: readonly StudentGroup[];
  tagLimits: readonly TagLimit[];
}

export const NO_CLASS_WEIGHTS: ReadonlyMap<string, number> = new Map();

/**
 * Fills in the defaults of a valid instance.
 *
 * @param plans - Plans that the school is read with. A course that leaves its number of classes to the default offers
 * all that they name, so that a published class does not vanish when demand falls.
 * @example
 * resolveSchool(instance).classes.map(({ id }) => id); // ["Drama C-1", "Drama C-2"]
 */
export function resolveSchool(instance: Instance, ...plans: (Timetable | undefined)[]): School {
  const { requestRanks, reserveRanks, ...figures } = instance.weights ?? {};
  const given = Object.entries(figures).filter(([, value]) => value !== undefined);
  const weights: Weights = { ...DEFAULT_WEIGHTS, ...Object.fromEntries(given) };
  const ranks = { requests: requestRanks ?? [weights.request], reserves: reserveRanks ?? [weights.reserve] };
  const students = instance.students.map((student) => resolveStudent(student, ranks));
  const demand = new Map<string, number>();
  for (const { requests } of students) {
    for (const { course } of requests) demand.set(course, (demand.get(course) ?? 0) + 1);
  }
  const courses = withClassesOf(plans, instance.courses, demand).map((course) =>
    resolveCourse(course, demand.get(course.id) ?? 0, instance.blocks, weights),
  );
  return {
    name: instance.name ?? "school",
    blocks: instance.blocks,
    maxClasses: instance.maxClasses ?? Infinity,
    weights,
    lottery: instance.lottery ?? false,
    subjectLimits: new Map(
      instance.subjects?.flatMap(({ id, maxPerBlock }) => (maxPerBlock ? [[id, maxPerBlock]] : [])),
    ),
    courses,
    classes: courses.flatMap((course) => course.classes),
    students,
    apart: instance.apart ?? [],
    together: instance.together ?? [],
    apartCourses: instance.apartCourses ?? [],
    studentsApart: instance.studentsApart ?? [],
    studentsTogether: instance.studentsTogether ?? [],
    tagLimits: instance.tagLimits ?? [],
  };
}

/** How many candidate classes a course offers: by default, enough for its demand and one more. */
export function countClasses(course: Pick<Instance["courses"][number], "classes" | "maxSize">, demand: number): number {
  if (Array.isArray(course.classes)) return course.classes.length;
  return course.classes ?? Math.ceil(demand / (course.maxSize ?? DEFAULT_MAX_SIZE)) + 1;
}

/** The id of a class that is given none. */
export function defaultClassId(course: string, index: number): string {
  return `${course}-${index + 1}`;
}

/** Reads an id of that form. */
export function parseClassId(id: string): { course: string; index: number } | undefined {
  const [, course, position] = /^(.+)-([1-9]\d*)$/s.exec(id) ?? [];
  return course === undefined ? undefined : { course, index: Number(position) - 1 };
}

/** Whether a student named a course, as a request or as a reserve. */
export function asksFor(student: Student, course: string): boolean {
  const isIt = (choice: Request | Reserve): boolean => choice.course === course;
  return student.requests.some(isIt) || student.reserves.some(isIt);
}

/** The courses that a student named: the requests, then the reserves. */
export function coursesOf(student: Student): string[] {
  return [...student.requests, ...student.reserves].map(({ course }) => course);
}

/** The most requests that a student can be granted. Fairness counts what they miss from here. */
export function mostGranted({ requests, unavailable }: Student, { blocks }: School): number {
  return Math.min(requests.length, blocks.length - unavailable.length);
}

/** What missing so many requests counts for in the fairness term: nothing for one, 1 for two, 3 for three. */
export function unfairnessOf(missed: number): number {
  return missed > 1 ? (missed * (missed - 1)) / 2 : 0;
}

/** R10 and R11. */
export function mustOpen({ required, pinned }: CandidateClass): boolean {
  return required || pinned.length > 0;
}

/** The students who are in a class whenever it is open (R5 and R11). */
export function heldIn({ locked, pinned }: CandidateClass): readonly string[] {
  return pinned.length === 0 ? locked : unique([...locked, ...pinned]);
}

export function covers({ courses }: StudentGroup | TagLimit, course: string): boolean {
  return courses?.includes(course) ?? true;
}

/** Raises default numbers of classes to cover the plans, as far as the limit on classes and the ids in use allow. */
function withClassesOf(
  plans: readonly (Timetable | undefined)[],
  courses: Instance["courses"],
  demand: ReadonlyMap<string, number>,
): Instance["courses"] {
  const named = plans.flatMap((plan) => plan?.classes ?? []).flatMap(({ id }) => parseClassId(id) ?? []);
  if (named.length === 0) return courses;
  const namedOf = groupBy(named, ({ course }) => [course]);
  const countOf = (course: Instance["courses"][number]): number => countClasses(course, demand.get(course.id) ?? 0);
  const taken = new Set(courses.flatMap(({ classes }) => (Array.isArray(classes) ? classes.map(({ id }) => id) : [])));
  let room = SCHOOL_LIMITS.classes - sumOf(courses, countOf);
  return courses.map((course) => {
    if (course.classes !== undefined) return course;
    let classes = countOf(course);
    for (const { index } of namedOf.get(course.id) ?? []) {
      if (index >= classes + room) continue;
      for (; classes <= index && !taken.has(defaultClassId(course.id, classes)); classes++) room--;
    }
    return { ...course, classes };
  });
}

/** The points for the first, second and later entries of a list. The last figure repeats. */
type Ranks = readonly number[];

function resolveStudent(student: Instance["students"][number], ranks: { requests: Ranks; reserves: Ranks }): Student {
  const pointsAt = (points: Ranks, position: number): number => points[Math.min(position, points.length - 1)];
  const reserves: Reserve[] = [];
  const addReserves = (courses: readonly string[] = [], request?: string): void => {
    for (const [position, course] of courses.entries()) {
      reserves.push({ course, weight: pointsAt(ranks.reserves, position), position, request });
    }
  };
  const requests = student.requests.map((entry, position): Request => {
    const request = typeof entry === "string" ? { course: entry } : entry;
    addReserves(request.reserves, request.course);
    return {
      course: request.course,
      weight: request.weight ?? pointsAt(ranks.requests, position),
      classWeights: request.classWeights ? new Map(Object.entries(request.classWeights)) : NO_CLASS_WEIGHTS,
    };
  });
  addReserves(student.reserves);
  const { id, name, form, tags = [], unavailable = [] } = student;
  return { id, name, form: form || undefined, tags, unavailable, requests, reserves };
}

function resolveCourse(
  course: Instance["courses"][number],
  demand: number,
  blocks: readonly string[],
  weights: Weights,
): Course {
  const subject = course.subject ?? course.id;
  const classes = Array.from({ length: countClasses(course, demand) }, (_, index): CandidateClass => {
    const own = Array.isArray(course.classes) ? course.classes[index] : {};
    return {
      id: own.id ?? defaultClassId(course.id, index),
      course: course.id,
      subject,
      minSize: own.minSize ?? course.minSize ?? 0,
      maxSize: own.maxSize ?? course.maxSize ?? DEFAULT_MAX_SIZE,
      cost: own.cost ?? course.cost ?? weights.class,
      span: own.span ?? course.span ?? 1,
      blocks: own.blocks ?? course.blocks ?? blocks,
      teacher: own.teacher ?? course.teacher,
      required: own.required ?? false,
      locked: own.locked ?? [],
      pinned: own.pinned ?? [],
      barred: own.barred ?? [],
    };
  });
  return { id: course.id, subject, maxPerBlock: course.maxPerBlock || Infinity, demand, classes };
}
