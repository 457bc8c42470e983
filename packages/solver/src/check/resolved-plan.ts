import { append, byId, groupBy, unique } from "../model/collections.ts";
import type { RuleMention } from "../model/errors.ts";
import { asTaught, type Lesson, lessonsByClass } from "../model/lessons.ts";
import type { Timetable } from "../model/plan.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";

/** An open class, with its terms from the school. */
export interface ResolvedClass {
  id: string;
  terms: CandidateClass;
  blocks: readonly string[];
  /** Whom the plan names as its teacher. */
  teacher?: string;
  students: readonly string[];
}

/** A timetable joined to its school, so that it can be read by class and by student. */
export interface ResolvedPlan {
  school: School;
  candidates: ReadonlyMap<string, CandidateClass>;
  students: ReadonlyMap<string, Student>;
  open: ReadonlyMap<string, ResolvedClass>;
  lessons: ReadonlyMap<string, Lesson>;
  /** The open classes, with those of one combined lesson in one list. */
  taught: readonly (readonly ResolvedClass[])[];
  classesOf(student: string): readonly ResolvedClass[];
}

/** Finds every place where a plan breaks one rule. */
export type Rule = (resolved: ResolvedPlan) => Iterable<RuleMention>;

/** Leaves out unknown classes, and all but the first listing of a class or of a student in it. */
export function resolvePlan(school: School, timetable: Timetable): ResolvedPlan {
  const candidates = byId(school.classes);
  const open = new Map<string, ResolvedClass>();
  const seats = new Map<string, ResolvedClass[]>();
  for (const { id, blocks, teacher, students } of timetable.classes) {
    const terms = candidates.get(id);
    if (!terms || open.has(id)) continue;
    const placed = { id, terms, blocks, teacher, students: [...new Set(students)] };
    open.set(id, placed);
    for (const student of placed.students) append(seats, student, placed);
  }
  const lessons = lessonsByClass(school);
  const taught = asTaught(open.values(), lessons);
  return {
    school,
    candidates,
    students: byId(school.students),
    open,
    lessons,
    taught,
    classesOf: (id) => seats.get(id) ?? [],
  };
}

export function byBlock(classes: readonly ResolvedClass[]): Map<string, ResolvedClass[]> {
  return groupBy(classes, ({ blocks }) => (blocks.length > 1 ? unique(blocks) : blocks));
}

export function shareBlock(first: readonly string[], second: readonly string[]): boolean {
  return first.some((block) => second.includes(block));
}
