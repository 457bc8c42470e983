import { groupBy } from "./collections.ts";
import type { School, StudentGroup } from "./school.ts";

/** Students of whom one class, or combined lesson, may hold only so many. "Apart" in R13, and R14, both come down to this. */
export interface ClassLimit extends StudentGroup {
  /** The tag, unless the students are a `studentsApart` group. */
  tag?: string;
  most: number;
}

/** The school's limits that can bind: those on more students than one class may hold. */
export function classLimitsOf({ students, studentsApart, tagLimits }: School): ClassLimit[] {
  const tagged = groupBy(tagLimits.length > 0 ? students : [], ({ tags }) => tags);
  const limits: ClassLimit[] = [
    ...studentsApart.map((group) => ({ ...group, most: 1 })),
    ...tagLimits.map((limit) => ({ ...limit, students: (tagged.get(limit.tag) ?? []).map(({ id }) => id) })),
  ];
  return limits.filter((limit) => limit.students.length > limit.most);
}

export function ruleOfClassLimit({ tag }: ClassLimit): "R13" | "R14" {
  return tag === undefined ? "R13" : "R14";
}
