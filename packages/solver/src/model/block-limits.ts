import { byId, groupBy, lookUp } from "./collections.ts";
import type { CandidateClass, School } from "./school.ts";
import { fixedTeachers } from "./staff.ts";

/**
 * Classes of which one block may hold only so many. R7, R9 and R16 all come down to this. Those of one combined lesson
 * count once, except in an `apart` group. A teacher's limit has the classes that are theirs whatever a pool decides.
 */
export interface BlockLimit {
  kind: "teacher" | "apart" | "subject" | "course" | "room";
  /** The teacher, subject, course or room; empty for an `apart` group. */
  name: string;
  most: number;
  /** The blocks that have another limit. */
  mostIn?: ReadonlyMap<string, number>;
  classes: readonly CandidateClass[];
}

/** The school's limits that can bind: those with more classes than one block may hold. */
export function blockLimitsOf(school: School): BlockLimit[] {
  const candidates = byId(school.classes);
  const teachers = groupBy(school.classes, fixedTeachers);
  const subjects = groupBy(school.classes, ({ subject }) => (school.subjectLimits.has(subject) ? [subject] : []));
  const limits: BlockLimit[] = [];
  const add = (kind: BlockLimit["kind"], name: string, most: number, classes: readonly CandidateClass[]): void => {
    if (classes.length > most) limits.push({ kind, name, most, classes });
  };
  for (const [teacher, classes] of teachers) add("teacher", teacher, 1, classes);
  for (const group of school.apart) {
    const classes = group.map((id) => lookUp(candidates, id));
    add("apart", "", 1, classes);
  }
  for (const [subject, classes] of subjects) add("subject", subject, lookUp(school.subjectLimits, subject), classes);
  for (const { id, maxPerBlock, classes } of school.courses) add("course", id, maxPerBlock, classes);
  const users = groupBy(school.classes, ({ room }) => (room === undefined ? [] : [room]));
  for (const { id, count, countIn } of school.rooms) {
    const limit: BlockLimit = { kind: "room", name: id, most: count, mostIn: countIn, classes: users.get(id) ?? [] };
    if (school.blocks.some((block) => limit.classes.length > limitIn(limit, block))) limits.push(limit);
  }
  return limits;
}

export function limitIn({ most, mostIn }: Pick<BlockLimit, "most" | "mostIn">, block: string): number {
  return mostIn?.get(block) ?? most;
}

/** For each course in an `apartCourses` group: the other courses that it may not share a block with. */
export function coursesKeptApart({ apartCourses }: School): Map<string, Set<string>> {
  const groupsOf = [...groupBy(apartCourses, (group) => group)];
  return new Map(
    groupsOf.map(([course, groups]) => [course, new Set(groups.flat().filter((other) => other !== course))]),
  );
}

export function ruleOf({ kind }: BlockLimit): "R7" | "R9" | "R16" {
  if (kind === "room") return "R16";
  return kind === "teacher" || kind === "apart" ? "R7" : "R9";
}
