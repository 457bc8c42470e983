import { type BlockLimit, blockLimitsOf } from "../model/block-limits.ts";
import { type ClassLimit, classLimitsOf } from "../model/class-limits.ts";
import { byId, lookUp } from "../model/collections.ts";
import { withPartners } from "../model/forced.ts";
import type { Timetable } from "../model/plan.ts";
import {
  asksFor,
  type CandidateClass,
  coursesOf,
  covers,
  heldIn,
  type School,
  type Student,
  type StudentGroup,
} from "../model/school.ts";

/**
 * One rule that a planner has set and could drop. Dropping a condition never makes a school harder to plan.
 * The blocks, the choices and the classes' spans are not conditions: they are what the school is.
 */
export type Condition =
  | { kind: "required" | "blocks" | "minSize" | "maxSize"; class: CandidateClass }
  | { kind: "kept"; class: CandidateClass; blocks: readonly string[] }
  | { kind: "locked" | "pinned" | "barred"; class: CandidateClass; student: Student }
  | { kind: "unavailable"; student: Student }
  | { kind: "limit"; limit: BlockLimit }
  | { kind: "together"; classes: readonly string[] }
  | { kind: "apartCourses"; courses: readonly string[] }
  | { kind: "classLimit"; limit: ClassLimit }
  | { kind: "studentsTogether"; group: StudentGroup }
  | { kind: "maxClasses" };

export function ofKind<Kind extends Condition["kind"]>(
  conditions: readonly Condition[],
  ...kinds: Kind[]
): (Condition & { kind: Kind })[] {
  return conditions.filter((condition): condition is Condition & { kind: Kind } =>
    kinds.includes(condition.kind as Kind),
  );
}

/** The classes that these conditions force open. Closing any other class breaks no rule, so only these matter. */
export function forcedBy(conditions: readonly Condition[]): Set<string> {
  const asked = ofKind(conditions, "required", "kept", "pinned").map((each) => each.class.id);
  const groups = ofKind(conditions, "together").map(({ classes }) => classes);
  return withPartners(asked, groups);
}

/**
 * The conditions that bear on whether a school has a valid plan.
 *
 * @param kept - A plan whose classes must stay where they are.
 */
export function conditionsOf(school: School, kept?: Timetable): Condition[] {
  const published = byId(kept?.classes ?? []);
  const students = byId(school.students);
  const conditions: Condition[] = [];
  for (const candidate of school.classes) {
    const blocks = published.get(candidate.id)?.blocks;
    if (blocks) conditions.push({ kind: "kept", class: candidate, blocks });
    if (candidate.required) conditions.push({ kind: "required", class: candidate });
    for (const id of candidate.pinned)
      conditions.push({ kind: "pinned", class: candidate, student: lookUp(students, id) });
  }
  if (conditions.length === 0) return [];
  for (const classes of school.together) conditions.push({ kind: "together", classes });
  const forced = forcedBy(conditions);

  const mustSeat = new Set<string>();
  for (const candidate of school.classes.filter(({ id }) => forced.has(id))) {
    const { course, blocks, minSize, maxSize, locked, barred } = candidate;
    const held = heldIn(candidate);
    if (blocks.length < school.blocks.length) conditions.push({ kind: "blocks", class: candidate });
    if (minSize > 0) conditions.push({ kind: "minSize", class: candidate });
    if (Math.max(minSize, held.length) > maxSize) conditions.push({ kind: "maxSize", class: candidate });
    for (const id of locked) conditions.push({ kind: "locked", class: candidate, student: lookUp(students, id) });
    for (const student of minSize > 0 ? barred.map((id) => lookUp(students, id)) : []) {
      if (asksFor(student, course)) conditions.push({ kind: "barred", class: candidate, student });
    }
    if (minSize > 0 || held.length > 0) mustSeat.add(course);
  }
  for (const student of school.students) {
    if (student.unavailable.length === 0 || !coursesOf(student).some((course) => mustSeat.has(course))) continue;
    conditions.push({ kind: "unavailable", student });
  }
  for (const limit of blockLimitsOf(school)) {
    const classes = limit.classes.filter(({ id }) => forced.has(id));
    if (classes.length > limit.most) conditions.push({ kind: "limit", limit: { ...limit, classes } });
  }
  const running = new Set(school.classes.filter(({ id }) => forced.has(id)).map(({ course }) => course));
  for (const group of school.apartCourses) {
    const courses = group.filter((course) => running.has(course));
    if (courses.length > 1) conditions.push({ kind: "apartCourses", courses });
  }
  const bears = (rule: StudentGroup): boolean =>
    rule.students.some((id) =>
      coursesOf(lookUp(students, id)).some((course) => mustSeat.has(course) && covers(rule, course)),
    );
  for (const limit of classLimitsOf(school).filter(bears)) conditions.push({ kind: "classLimit", limit });
  for (const group of school.studentsTogether.filter(bears)) conditions.push({ kind: "studentsTogether", group });
  if (forced.size > school.maxClasses) conditions.push({ kind: "maxClasses" });
  return conditions;
}
