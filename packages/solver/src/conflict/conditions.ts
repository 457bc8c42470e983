import type { BlockLimit } from "../model/block-limits.ts";
import type { ClassLimit } from "../model/class-limits.ts";
import { idsOf } from "../model/collections.ts";
import { withPartners } from "../model/forced.ts";
import type { Lesson } from "../model/lessons.ts";
import type { CandidateClass, Student, StudentGroup, Teacher } from "../model/school.ts";

/**
 * One rule that a planner has set and could drop. Dropping a condition never makes a school harder to plan.
 * The blocks and terms, the choices, the classes' spans and patterns, and which courses are combined are not
 * conditions: they are what the school is. A combination also saves teachers and rooms, so dropping it could do harm.
 */
export type Condition =
  | { kind: "required" | "closed" | "blocks" | "minSize" | "maxSize" | "pool"; class: CandidateClass }
  | { kind: "kept"; class: CandidateClass; blocks: readonly string[] }
  | { kind: "locked" | "pinned" | "barred"; class: CandidateClass; student: Student }
  | { kind: "unavailable"; student: Student }
  | { kind: "teaches"; teacher: Teacher; classes: readonly CandidateClass[] }
  | { kind: "teacherUnavailable" | "load"; teacher: Teacher }
  | { kind: "limit"; limit: BlockLimit }
  | { kind: "together"; classes: readonly string[] }
  | { kind: "lessonMinSize" | "lessonMaxSize"; lesson: Lesson }
  | { kind: "apartCourses" | "before"; courses: readonly string[] }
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

/** The classes that these conditions force open, if the `opened` ones open too. */
export function forcedBy(conditions: readonly Condition[], opened: readonly string[] = []): Set<string> {
  const asked = ofKind(conditions, "required", "kept", "pinned").map((each) => each.class.id);
  const groups = ofKind(conditions, "together").map(({ classes }) => classes);
  return withPartners([...asked, ...opened], groups);
}

/**
 * The classes that are forced open, and those that may have to open for a lesson to reach its `minSize`.
 * Closing any other class breaks no rule, so only these matter.
 */
export function involvedIn(conditions: readonly Condition[]): Set<string> {
  return withPartners(forcedBy(conditions), [
    ...ofKind(conditions, "together").map(({ classes }) => classes),
    ...ofKind(conditions, "lessonMinSize").map(({ lesson }) => idsOf(lesson.classes)),
  ]);
}
