import { byId, groupBy, sumOf, unique } from "./collections.ts";
import type { Instance } from "./instance.ts";
import { SCHOOL_LIMITS } from "./limits.ts";
import type { Timetable } from "./plan.ts";
import {
  type CandidateClass,
  type Course,
  countClasses,
  DEFAULT_MAX_SIZE,
  defaultClassId,
  NO_CLASS_WEIGHTS,
  parseClassId,
  type Request,
  type Reserve,
  type School,
  type Student,
  type Term,
  type Weights,
} from "./school.ts";
import { possibleTeachers } from "./staff.ts";

const DEFAULT_WEIGHTS: Readonly<Weights> = {
  request: 100,
  reserve: 50,
  class: 250,
  form: 2,
  balance: 1,
  change: 20,
  fairness: 0,
};

/**
 * Fills in the defaults of a valid instance.
 *
 * @param plans - Plans that the school is read with. A course that leaves its number of classes to the default offers
 * all that they name, so that a published class does not vanish when demand falls.
 * @example
 * resolveSchool(instance).classes.map(({ id }) => id); // ["Drama C-1", "Drama C-2"]
 */
export function resolveSchool(instance: Instance, ...plans: (Timetable | undefined)[]): School {
  const { requestRanks, reserveRanks, ...figures } = instance.weights ?? {};
  const given = Object.entries(figures).filter(([, value]) => value !== undefined);
  const weights: Weights = { ...DEFAULT_WEIGHTS, ...Object.fromEntries(given) };
  const ranks = { requests: requestRanks ?? [weights.request], reserves: reserveRanks ?? [weights.reserve] };
  const students = instance.students.map((student) => resolveStudent(student, ranks));
  const demand = new Map<string, number>();
  for (const { requests } of students) {
    for (const { course } of requests) demand.set(course, (demand.get(course) ?? 0) + 1);
  }
  const courses = withClassesOf(plans, instance.courses, demand).map((course) =>
    resolveCourse(course, demand.get(course.id) ?? 0, instance, weights),
  );
  const classes = courses.flatMap((course) => course.classes);
  return {
    name: instance.name ?? "school",
    blocks: instance.blocks,
    maxClasses: instance.maxClasses ?? Infinity,
    weights,
    lottery: instance.lottery ?? false,
    subjectLimits: new Map(
      instance.subjects?.flatMap(({ id, maxPerBlock }) => (maxPerBlock ? [[id, maxPerBlock]] : [])),
    ),
    courses,
    classes,
    students,
    apart: instance.apart ?? [],
    together: instance.together ?? [],
    apartCourses: instance.apartCourses ?? [],
    studentsApart: instance.studentsApart ?? [],
    studentsTogether: instance.studentsTogether ?? [],
    tagLimits: instance.tagLimits ?? [],
    terms: instance.terms ?? [],
    teachers: withUnlisted(instance.teachers, classes.flatMap(possibleTeachers)).map(
      ({ id, unavailable = [], maxClasses = Infinity }) => ({ id, unavailable, maxClasses }),
    ),
    rooms: withUnlisted(
      instance.rooms,
      classes.flatMap(({ room }) => room ?? []),
    ).map(({ id, count = 1, countIn = {} }) => ({ id, count, countIn: new Map(Object.entries(countIn)) })),
    combined: (instance.combined ?? []).map(({ courses, minSize = 0, maxSize = DEFAULT_MAX_SIZE }) => ({
      courses,
      minSize,
      maxSize,
    })),
    before: instance.before ?? [],
  };
}

/** Raises default numbers of classes to cover the plans, as far as the limit on classes and the ids in use allow. */
function withClassesOf(
  plans: readonly (Timetable | undefined)[],
  courses: Instance["courses"],
  demand: ReadonlyMap<string, number>,
): Instance["courses"] {
  const named = plans.flatMap((plan) => plan?.classes ?? []).flatMap(({ id }) => parseClassId(id) ?? []);
  if (named.length === 0) return courses;
  const namedOf = groupBy(named, ({ course }) => [course]);
  const countOf = (course: Instance["courses"][number]): number => countClasses(course, demand.get(course.id) ?? 0);
  const taken = new Set(courses.flatMap(({ classes }) => (Array.isArray(classes) ? classes.map(({ id }) => id) : [])));
  let room = SCHOOL_LIMITS.classes - sumOf(courses, countOf);
  return courses.map((course) => {
    if (course.classes !== undefined) return course;
    let classes = countOf(course);
    for (const { index } of namedOf.get(course.id) ?? []) {
      if (index >= classes + room) continue;
      for (; classes <= index && !taken.has(defaultClassId(course.id, classes)); classes++) room--;
    }
    return { ...course, classes };
  });
}

/** A teacher or a room need not be listed to be used. */
function withUnlisted<Entry extends { id: string }>(
  listed: readonly Entry[] = [],
  used: readonly string[],
): (Partial<Entry> & { id: string })[] {
  const entries = byId(listed);
  return unique([...entries.keys(), ...used]).map(
    (id) => ({ ...entries.get(id), id }) as Partial<Entry> & { id: string },
  );
}

/** The same position in every term. */
function yearLongPatterns(terms: readonly Term[]): string[][] {
  return (terms[0]?.blocks ?? []).map((_, position) => terms.map(({ blocks }) => blocks[position]));
}

/** The points for the first, second and later entries of a list. The last figure repeats. */
type Ranks = readonly number[];

function resolveStudent(student: Instance["students"][number], ranks: { requests: Ranks; reserves: Ranks }): Student {
  const pointsAt = (points: Ranks, position: number): number => points[Math.min(position, points.length - 1)];
  const reserves: Reserve[] = [];
  const addReserves = (courses: readonly string[] = [], request?: string): void => {
    for (const [position, course] of courses.entries()) {
      reserves.push({ course, weight: pointsAt(ranks.reserves, position), position, request });
    }
  };
  const requests = student.requests.map((entry, position): Request => {
    const request = typeof entry === "string" ? { course: entry } : entry;
    addReserves(request.reserves, request.course);
    return {
      course: request.course,
      weight: request.weight ?? pointsAt(ranks.requests, position),
      classWeights: request.classWeights ? new Map(Object.entries(request.classWeights)) : NO_CLASS_WEIGHTS,
    };
  });
  addReserves(student.reserves);
  const { id, name, form, tags = [], unavailable = [] } = student;
  return { id, name, form: form || undefined, tags, unavailable, requests, reserves };
}

function resolveCourse(
  course: Instance["courses"][number],
  demand: number,
  { blocks, terms = [] }: Instance,
  weights: Weights,
): Course {
  const subject = course.subject ?? course.id;
  const classes = Array.from({ length: countClasses(course, demand) }, (_, index): CandidateClass => {
    const own = Array.isArray(course.classes) ? course.classes[index] : {};
    const patterns =
      own.patterns ?? course.patterns ?? ((own.allYear ?? course.allYear) ? yearLongPatterns(terms) : undefined);
    const teacherPool = own.teacherPool ?? (own.teacher === undefined ? course.teacherPool : undefined);
    return {
      id: own.id ?? defaultClassId(course.id, index),
      course: course.id,
      subject,
      minSize: own.minSize ?? course.minSize ?? 0,
      maxSize: own.maxSize ?? course.maxSize ?? DEFAULT_MAX_SIZE,
      cost: own.cost ?? course.cost ?? weights.class,
      span:
        patterns?.reduce((least, { length }) => Math.min(least, length), blocks.length) ?? own.span ?? course.span ?? 1,
      blocks: own.blocks ?? course.blocks ?? blocks,
      patterns,
      teacher: teacherPool ? undefined : (own.teacher ?? course.teacher),
      teacherPool,
      coTeachers: own.coTeachers ?? course.coTeachers ?? [],
      room: own.room ?? course.room,
      required: own.required ?? false,
      locked: own.locked ?? [],
      pinned: own.pinned ?? [],
      barred: own.barred ?? [],
    };
  });
  return { id: course.id, subject, maxPerBlock: course.maxPerBlock || Infinity, demand, classes };
}
