import { blockLimitsOf, limitIn } from "../model/block-limits.ts";
import { classLimitsOf } from "../model/class-limits.ts";
import { byId, groupBy, lookUp, sumOf } from "../model/collections.ts";
import { type Lesson, lessonsByClass, lessonsOf } from "../model/lessons.ts";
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
import { fixedTeachers, possibleTeachers } from "../model/staff.ts";
import { type Condition, forcedBy, involvedIn } from "./conditions.ts";

/**
 * The conditions that bear on whether a school has a valid plan.
 *
 * @param kept - A plan whose classes must stay where they are.
 */
export function conditionsOf(school: School, kept?: Timetable): Condition[] {
  const students = byId(school.students);
  const openings = [...reasonsToOpen(school, students, kept)];
  if (openings.length === 0) return [];
  for (const classes of school.together) openings.push({ kind: "together", classes });
  const lessons = lessonsOf(school);
  const minima = lessons.flatMap((lesson): Condition[] =>
    lesson.combination.minSize > 0 ? [{ kind: "lessonMinSize", lesson }] : [],
  );
  const [forced, involved] = [forcedBy(openings), involvedIn([...openings, ...minima])];
  const isInvolved = ({ id }: CandidateClass): boolean => involved.has(id);
  const classes = school.classes.filter(isInvolved);
  const lessonOf = lessonsByClass(school);
  // A seat that no minimum and no lock asks for can be given up, so no class needs more students than this.
  const mostNeeded = (candidate: CandidateClass): number =>
    Math.max(ownNeed(candidate), lessonOf.get(candidate.id)?.combination.minSize ?? 0);
  const mustSeat = new Set(classes.filter((candidate) => mostNeeded(candidate) > 0).map(({ course }) => course));
  const closed = kept ? classes.filter(({ id }) => !forced.has(id)) : [];
  return [
    ...openings,
    ...closed.map((candidate): Condition => ({ kind: "closed", class: candidate })),
    ...classes.flatMap((candidate) => [...onClass(school, students, candidate, mostNeeded(candidate))]),
    ...lessons.flatMap((lesson) => [...onLesson(lesson, lesson.classes.filter(isInvolved))]),
    ...onAbsences(school, mustSeat),
    ...onTeachers(school, classes),
    ...onBlocks(school, classes),
    ...onSeats(school, students, mustSeat),
    ...(classes.length > school.maxClasses ? [{ kind: "maxClasses" } as const] : []),
  ];
}

type Students = ReadonlyMap<string, Student>;

function ownNeed(candidate: CandidateClass): number {
  return Math.max(candidate.minSize, heldIn(candidate).length);
}

function* reasonsToOpen(school: School, students: Students, kept?: Timetable): Iterable<Condition> {
  const published = byId(kept?.classes ?? []);
  for (const candidate of school.classes) {
    const blocks = published.get(candidate.id)?.blocks;
    if (blocks) yield { kind: "kept", class: candidate, blocks };
    if (candidate.required) yield { kind: "required", class: candidate };
    for (const id of candidate.pinned) yield { kind: "pinned", class: candidate, student: lookUp(students, id) };
  }
}

function* onClass(school: School, students: Students, candidate: CandidateClass, needed: number): Iterable<Condition> {
  const { course, blocks, minSize, maxSize, teacherPool, locked, barred } = candidate;
  if (blocks.length < school.blocks.length) yield { kind: "blocks", class: candidate };
  if (minSize > 0) yield { kind: "minSize", class: candidate };
  if (needed > maxSize) yield { kind: "maxSize", class: candidate };
  if (teacherPool) yield { kind: "pool", class: candidate };
  for (const id of locked) yield { kind: "locked", class: candidate, student: lookUp(students, id) };
  for (const student of needed > 0 ? barred.map((id) => lookUp(students, id)) : []) {
    if (asksFor(student, course)) yield { kind: "barred", class: candidate, student };
  }
}

function* onLesson(lesson: Lesson, involved: readonly CandidateClass[]): Iterable<Condition> {
  if (involved.length === 0) return;
  const { minSize, maxSize } = lesson.combination;
  if (minSize > 0) yield { kind: "lessonMinSize", lesson };
  if (Math.max(minSize, sumOf(involved, ownNeed)) > maxSize) yield { kind: "lessonMaxSize", lesson };
}

function* onAbsences({ students }: School, mustSeat: ReadonlySet<string>): Iterable<Condition> {
  for (const student of students) {
    if (student.unavailable.length === 0 || !coursesOf(student).some((course) => mustSeat.has(course))) continue;
    yield { kind: "unavailable", student };
  }
}

function* onTeachers({ teachers }: School, involved: readonly CandidateClass[]): Iterable<Condition> {
  const [fixed, possible] = [groupBy(involved, fixedTeachers), groupBy(involved, possibleTeachers)];
  for (const teacher of teachers) {
    const most = possible.get(teacher.id)?.length ?? 0;
    const isAway = most > 0 && teacher.unavailable.length > 0;
    const mayBeOverloaded = most > teacher.maxClasses;
    const classes = fixed.get(teacher.id);
    if (classes && (most > 1 || isAway || mayBeOverloaded)) yield { kind: "teaches", teacher, classes };
    if (isAway) yield { kind: "teacherUnavailable", teacher };
    if (mayBeOverloaded) yield { kind: "load", teacher };
  }
}

function* onBlocks(school: School, involved: readonly CandidateClass[]): Iterable<Condition> {
  const ids = byId(involved);
  for (const limit of blockLimitsOf(school).filter(({ kind }) => kind !== "teacher")) {
    const classes = limit.classes.filter(({ id }) => ids.has(id));
    if (school.blocks.some((block) => classes.length > limitIn(limit, block)))
      yield { kind: "limit", limit: { ...limit, classes } };
  }
  const running = new Set(involved.map(({ course }) => course));
  for (const group of school.apartCourses) {
    const courses = group.filter((course) => running.has(course));
    if (courses.length > 1) yield { kind: "apartCourses", courses };
  }
}

function* onSeats(school: School, students: Students, mustSeat: ReadonlySet<string>): Iterable<Condition> {
  const bears = (rule: StudentGroup): boolean =>
    rule.students.some((id) =>
      coursesOf(lookUp(students, id)).some((course) => mustSeat.has(course) && covers(rule, course)),
    );
  for (const limit of classLimitsOf(school).filter(bears)) yield { kind: "classLimit", limit };
  for (const group of school.studentsTogether.filter(bears)) yield { kind: "studentsTogether", group };
  for (const courses of school.before) {
    if (courses.every((course) => mustSeat.has(course))) yield { kind: "before", courses };
  }
}
