import { unique } from "./collections.ts";
import type { Instance } from "./instance.ts";

export interface Weights {
  request: number;
  reserve: number;
  class: number;
  form: number;
  balance: number;
  change: number;
  fairness: number;
}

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
  /** How many blocks it takes. With patterns, the length of the shortest. */
  span: number;
  /** The allowed blocks. With fewer than `span`, the class cannot open. */
  blocks: readonly string[];
  /** The sets of blocks of which it takes one. Only those within its allowed blocks count. */
  patterns?: readonly (readonly string[])[];
  /** It has a teacher or a pool to choose one from, and never both. */
  teacher?: string;
  teacherPool?: readonly string[];
  coTeachers: readonly string[];
  /** The kind of room that it needs. */
  room?: string;
  required: boolean;
  locked: readonly string[];
  pinned: readonly string[];
  barred: readonly string[];
}

/** A class as an instance lists it. */
export type ClassEntry = Extract<Instance["courses"][number]["classes"], unknown[]>[number];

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

export interface Term {
  id: string;
  blocks: readonly string[];
}

export interface Teacher {
  id: string;
  unavailable: readonly string[];
  /** `Infinity` when there is no limit. */
  maxClasses: number;
}

/** A kind of room. */
export interface Room {
  id: string;
  count: number;
  /** The blocks that have another count. */
  countIn: ReadonlyMap<string, number>;
}

/** Courses whose n-th classes are taught as one lesson, and the sizes of such a lesson. */
export interface Combination {
  courses: readonly string[];
  minSize: number;
  maxSize: number;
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
  /** In the order of the year. A school without terms has none. */
  terms: readonly Term[];
  /** Those that are listed, and then those that only classes name. */
  teachers: readonly Teacher[];
  rooms: readonly Room[];
  combined: readonly Combination[];
  /** Pairs of courses: the earlier, and the later. */
  before: readonly (readonly string[])[];
}

export const NO_CLASS_WEIGHTS: ReadonlyMap<string, number> = new Map();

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
