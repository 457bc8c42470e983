import type { Lesson } from "../model/lessons.ts";
import type { Mask } from "../model/masks.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";
import type { CourseOrder } from "./course-order.ts";
import type { SeatingRules } from "./seating-rules.ts";

/** Classes that must open in the same blocks. Most units hold one class. */
export interface Unit {
  forced: ForcedClass[];
  lessons: ForcedLesson[];
  /** How many blocks it takes. With patterns, the length of the shortest. */
  span: number;
  allowed: Mask;
  /** The sets of blocks of which it takes one. Together they make up `allowed`. */
  patterns?: Mask[];
  quotas: Quota[];
  posts: Post[];
  /** The units that must be in an earlier term, and in a later one, for a student who is locked to both. */
  earlier: Set<Unit>;
  later: Set<Unit>;
}

/** The open classes of a combined lesson, or one class that is not combined. */
export interface ForcedLesson {
  classes: ForcedClass[];
  /** How many students it needs beyond those that its classes need for themselves. */
  extra: number;
}

/** A class that must open, and the students it must find. */
export interface ForcedClass {
  terms: CandidateClass;
  unit: Unit;
  lesson: ForcedLesson;
  /** Those who are locked or pinned to it. */
  locked: Applicant[];
  /** How many more than the locked students it needs, and how many more it can take. */
  shortfall: number;
  freeSeats: number;
  /** Those who could make up its own shortfall or its lesson's. */
  candidates: Applicant[];
}

export interface Applicant {
  student: Student;
  away: Mask;
  lockedTo: ForcedClass[];
  candidateFor: ForcedClass[];
}

/** A block holds only so many classes of some set. `members` says how many of them each unit has. */
export interface Quota {
  mostIn(block: Mask): number;
  members: Map<Unit, number>;
}

/** A lesson's need for one of some teachers. A fixed teacher is a post with one choice. */
export interface Post {
  unit: Unit;
  lesson: ForcedLesson;
  choices: StaffMember[];
}

export interface StaffMember {
  id: string;
  available: Mask;
  maxClasses: number;
  /** Those that they could fill. */
  posts: Post[];
}

/** The posts that compete for some teachers, who can fill no others. */
export interface Department {
  staff: StaffMember[];
  /** No teacher can fill two of these in one lesson, so each adds to somebody's load. */
  posts: Post[];
}

/** What is left to decide once it is settled which classes open. */
export interface Subproblem {
  units: Unit[];
  quotas: Quota[];
  departments: Department[];
  applicants: Applicant[];
  rules: SeatingRules;
  order: CourseOrder;
  /** The blocks of each term. */
  terms: Mask[];
}

/** A school with the look-ups that every subproblem about it needs. */
export interface IndexedSchool {
  school: School;
  candidates: ReadonlyMap<string, CandidateClass>;
  lessons: ReadonlyMap<string, Lesson>;
  askersOf(course: string): readonly Student[];
}
