import { append, byId } from "../model/collections.ts";
import type { RuleMention } from "../model/errors.ts";
import type { Timetable } from "../model/plan.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";

/** An open class, with its terms from the school. */
export interface ResolvedClass {
  id: string;
  terms: CandidateClass;
  blocks: readonly string[];
  students: readonly string[];
}

/** A timetable joined to its school, so that it can be read by class and by student. */
export interface ResolvedPlan {
  school: School;
  candidates: ReadonlyMap<string, CandidateClass>;
  students: ReadonlyMap<string, Student>;
  open: ReadonlyMap<string, ResolvedClass>;
  classesOf(student: string): readonly ResolvedClass[];
}

/** Finds every place where a plan breaks one rule. */
export type Rule = (resolved: ResolvedPlan) => Iterable<RuleMention>;

/** Leaves out unknown classes, and all but the first listing of a class or of a student in it. */
export function resolvePlan(school: School, timetable: Timetable): ResolvedPlan {
  const candidates = byId(school.classes);
  const open = new Map<string, ResolvedClass>();
  const seats = new Map<string, ResolvedClass[]>();
  for (const { id, blocks, students } of timetable.classes) {
    const terms = candidates.get(id);
    if (!terms || open.has(id)) continue;
    const placed = { id, terms, blocks, students: [...new Set(students)] };
    open.set(id, placed);
    for (const student of placed.students) append(seats, student, placed);
  }
  return { school, candidates, students: byId(school.students), open, classesOf: (id) => seats.get(id) ?? [] };
}

export function shareBlock(first: readonly string[], second: readonly string[]): boolean {
  return first.some((block) => second.includes(block));
}
