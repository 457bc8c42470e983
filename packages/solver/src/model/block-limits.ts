import { byId, groupBy, lookUp } from "./collections.ts";
import type { CandidateClass, School } from "./school.ts";

/** Classes of which one block may hold only so many. R7 and R9 both come down to this. */
export interface BlockLimit {
  kind: "teacher" | "apart" | "subject" | "course";
  /** The teacher, subject or course; empty for an `apart` group. */
  name: string;
  most: number;
  classes: readonly CandidateClass[];
}

/** The school's limits that can bind: those with more classes than one block may hold. */
export function blockLimitsOf(school: School): BlockLimit[] {
  const candidates = byId(school.classes);
  const teachers = groupBy(school.classes, ({ teacher }) => (teacher === undefined ? [] : [teacher]));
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
  return limits;
}

/** For each course in an `apartCourses` group: the other courses that it may not share a block with. */
export function coursesKeptApart({ apartCourses }: School): Map<string, Set<string>> {
  const groupsOf = [...groupBy(apartCourses, (group) => group)];
  return new Map(
    groupsOf.map(([course, groups]) => [course, new Set(groups.flat().filter((other) => other !== course))]),
  );
}

export function ruleOf({ kind }: BlockLimit): "R7" | "R9" {
  return kind === "teacher" || kind === "apart" ? "R7" : "R9";
}
