import { coursesKeptApart } from "../model/block-limits.ts";
import { lookUp, range, sumOf, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { countBlocks, type Mask } from "../model/masks.ts";
import type { CandidateClass, School } from "../model/school.ts";
import type { ClassTable } from "./classes.ts";
import { type LessonTable, taughtAs } from "./lessons.ts";
import { compileResources, type ResourceTable } from "./resources.ts";
import { type Restriction, restrictUnits } from "./restrictions.ts";
import type { StudentTable, WishTable } from "./wishes.ts";

export interface UnitTable {
  count: number;
  ofClass: Int32Array;
  classes: Int32Array[];
  restrictions: Restriction[][];
  /** The blocks that its restrictions leave; none if it can never open. */
  allowed: Int32Array;
  /** The sets of blocks that it may take, if it has patterns. */
  patterns: (readonly Mask[] | undefined)[];
  /** With patterns, the length of the shortest. */
  span: Int32Array;
  /** The other units that have a class in one of its lessons. Those that are open share their blocks (R17). */
  partners: (readonly number[])[];
  /** Its classes as they count towards `maxClasses`. See `taughtAs`. */
  taughtAs: (readonly number[])[];
  /** How many of its classes are required. */
  required: Int32Array;
  /** Units of one kind differ in nothing but their names. A kind is numbered by its first unit. */
  kind: Int32Array;
  resources: ResourceTable;
  /** The courses that it may not share a block with. */
  apartCourses: (readonly number[])[];
}

export function compileUnits(
  school: School,
  {
    students,
    wishes,
    classes,
    lessons,
  }: { students: StudentTable; wishes: WishTable; classes: ClassTable; lessons: LessonTable },
): UnitTable {
  const ties = school.together.map((ids) => ids.map((id) => lookUp(classes.indexOf, id)));
  const groups = linkedSets(range(0, classes.count), ties);
  const members = groups.map((group) => group.map((klass) => school.classes[klass]));
  const ofClass = new Int32Array(classes.count);
  for (const [unit, group] of groups.entries()) {
    for (const klass of group) ofClass[klass] = unit;
  }
  const resources = compileResources(school, members);
  const keptApart = coursesKeptApart(school);
  const restricted = restrictUnits(school, students, members);
  const courseIndex = new Map(school.courses.map(({ id }, course) => [id, course]));
  const apartCoursesOf = (own: readonly CandidateClass[]): number[] =>
    unique(own.flatMap(({ course }) => [...(keptApart.get(course) ?? [])])).map((id) => lookUp(courseIndex, id));

  const lessonOf = (klass: number): readonly number[] => lessons.classes[lessons.ofClass[klass]] ?? [];

  const preferred = new Set(wishes.preferences.class);
  const kinds = new Map<string, number>();
  const kindOf = ([klass, ...others]: number[], unit: number): number => {
    if (lessons.ofClass[klass] >= 0) return unit;
    if (others.length > 0 || classes.isInPreviousPlan[klass] === 1 || preferred.has(klass)) return unit;
    const terms = { ...school.classes[klass], id: "", blocks: restricted[unit].allowed };
    const key = JSON.stringify([terms, [...resources.used[unit]]]);
    if (!kinds.has(key)) kinds.set(key, unit);
    return lookUp(kinds, key);
  };
  return {
    count: groups.length,
    ofClass,
    classes: groups.map((group) => Int32Array.from(group)),
    restrictions: restricted.map(({ restrictions }) => restrictions),
    allowed: Int32Array.from(restricted, ({ allowed }) => allowed),
    patterns: restricted.map(({ patterns }) => patterns),
    span: Int32Array.from(restricted, ({ patterns }, unit) =>
      patterns?.length
        ? Math.min(...patterns.map(countBlocks))
        : Math.min(members[unit][0].span, school.blocks.length + 1),
    ),
    partners: groups.map((group, unit) =>
      unique(group.flatMap(lessonOf).map((klass) => ofClass[klass])).filter((other) => other !== unit),
    ),
    taughtAs: groups.map((group) => unique(group.map((klass) => taughtAs(lessons, klass)))),
    required: Int32Array.from(groups, (group) => sumOf(group, (klass) => classes.required[klass])),
    kind: Int32Array.from(groups, kindOf),
    resources,
    apartCourses: members.map(apartCoursesOf),
  };
}
