import { byId, groupBy, idsOf, lookUp, sumOf, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import type { Instance } from "../model/instance.ts";
import { MOST_CHOICES_PLANNED } from "../model/limits.ts";
import { type CandidateClass, coursesOf, resolveSchool, type School, type Student } from "../model/school.ts";
import { fold, hintFrom } from "../text/suggest.ts";
import { agree, countOf, firstFew, listOf, quote } from "../text/words.ts";

/**
 * Finds what is legal in a valid instance, but probably not meant. Each kind of warning takes a few lines at most,
 * however large the school.
 *
 * @example
 * findWarnings(instance); // ["Drama C has 31 requests, but at most 28 seats."]
 */
export function findWarnings(instance: Instance): string[] {
  return warningsFor(resolveSchool(instance));
}

export function warningsFor(school: School): string[] {
  const checks = [
    tooLargeToPlan,
    tooManyRequests,
    tooFewSeats,
    tooFewClasses,
    classesThatCannotOpen,
    groupsThatCannotOpen,
    doubleLocks,
    idle,
    nearNames,
    reserveWeight,
  ];
  return checks.flatMap((check) => firstFew([...check(school)]));
}

/** Says so if the school has more choices than are planned. */
export function* tooLargeToPlan({ students }: School): Iterable<string> {
  const choices = sumOf(students, ({ requests, reserves }) => requests.length + reserves.length);
  if (choices <= MOST_CHOICES_PLANNED) return;
  yield `The students make ${countOf(choices, "choice")}, reserves included, and at most ${countOf(MOST_CHOICES_PLANNED, "choice")} can be planned at once. Plan each year group or campus by itself.`;
}

function* tooManyRequests({ students, blocks, courses }: School): Iterable<string> {
  const spans = new Map(
    courses.map(({ id, classes }) => [
      id,
      classes.reduce((least, { span }) => Math.min(least, span), classes[0]?.span ?? 1),
    ]),
  );
  const blocksLeft = ({ unavailable }: Student): number => blocks.length - unavailable.length;
  const tooMany = students.filter((student) => student.requests.length > blocksLeft(student));
  const tooLong = students.filter(
    (student) =>
      student.requests.length <= blocksLeft(student) &&
      sumOf(student.requests, ({ course }) => lookUp(spans, course)) > blocksLeft(student),
  );
  if (tooMany.length > 0) {
    yield `${whoHas(tooMany)} more requests than blocks to take them in, so some cannot be granted: ${listOf(idsOf(tooMany))}.`;
  }
  if (tooLong.length > 0) {
    yield `${whoHas(tooLong)} requests that span more blocks than they can attend, so some cannot be granted: ${listOf(idsOf(tooLong))}.`;
  }
  const places = new Map(
    courses.map(({ id, classes }) => [id, unique(classes.flatMap((candidate) => candidate.blocks))]),
  );
  const missed = groupBy(
    students.filter(({ unavailable }) => unavailable.length > 0),
    ({ requests, unavailable }) =>
      requests
        .map(({ course }) => course)
        .filter((course) => {
          const allowed = lookUp(places, course);
          return allowed.length > 0 && allowed.every((block) => unavailable.includes(block));
        }),
  );
  for (const [course, absent] of missed) {
    yield `${listOf(idsOf(absent))} asked for ${course}, but ${agree(absent, "is", "are")} unavailable in every block where it can be.`;
  }
}

function whoHas(students: readonly Student[]): string {
  return `${countOf(students.length, "student")} ${agree(students, "has", "have")}`;
}

function* tooFewSeats({ courses }: School): Iterable<string> {
  for (const { id, demand, classes } of courses) {
    const seats = sumOf(classes, ({ maxSize, blocks, span }) => (blocks.length >= span ? maxSize : 0));
    if (demand > seats)
      yield `${id} has ${countOf(demand, "request")}, but ${seats > 0 ? `at most ${countOf(seats, "seat")}` : "no seats"}.`;
  }
}

function* tooFewClasses({ courses, maxClasses }: School): Iterable<string> {
  const needed = sumOf(courses, ({ demand, classes }) =>
    classes.length === 0 ? 0 : Math.ceil(demand / Math.max(...classes.map(({ maxSize }) => maxSize))),
  );
  if (needed > maxClasses) {
    yield `Granting every request takes at least ${countOf(needed, "class")}, but at most ${maxClasses} may open.`;
  }
}

function* classesThatCannotOpen(school: School): Iterable<string> {
  const students = byId(school.students);
  const askers = groupBy(school.classes.some(({ minSize }) => minSize > 0) ? school.students : [], coursesOf);
  const obstacleOf = ({ course, blocks, span, minSize, maxSize, locked }: CandidateClass): string | undefined => {
    const asked = askers.get(course)?.length ?? 0;
    const absences = new Set(locked.flatMap((id) => lookUp(students, id).unavailable));
    if (blocks.length < span) return `a span of ${span} does not fit into ${countOf(blocks.length, "allowed block")}`;
    if (minSize > maxSize) return `the minimum size, ${minSize}, is above the maximum, ${maxSize}`;
    if (locked.length > maxSize) return `${locked.length} students are locked to ${countOf(maxSize, "seat")}`;
    if (minSize > asked && asked > 0) return `the minimum size is ${minSize}, and only ${asked} asked for ${course}`;
    if (blocks.filter((block) => !absences.has(block)).length < span)
      return "locked students are unavailable in the allowed blocks";
    return undefined;
  };
  for (const [obstacle, classes] of groupBy(school.classes, (candidate) => [obstacleOf(candidate)])) {
    if (obstacle) yield `${listOf(idsOf(classes))} cannot open: ${obstacle}.`;
  }
}

function* groupsThatCannotOpen(school: School): Iterable<string> {
  const candidates = byId(school.classes);
  const courses = byId(school.courses);
  const apartFrom = groupBy(school.apart, (group) => group);
  const repeats = (values: readonly unknown[]): boolean => unique(values).length < values.length;
  const obstacleOf = (classes: readonly CandidateClass[]): string | undefined => {
    const common = school.blocks.filter((block) => classes.every(({ blocks }) => blocks.includes(block)));
    const exceeds = (key: "course" | "subject", limitOf: (name: string) => number | undefined): boolean =>
      [...groupBy(classes, (candidate) => [candidate[key]])].some(
        ([name, same]) => same.length > (limitOf(name) ?? Infinity),
      );
    if (classes.some(({ span }) => span !== classes[0].span)) return "they span different numbers of blocks";
    if (common.length < classes[0].span) return "they have too few allowed blocks in common";
    if (repeats(classes.flatMap(({ teacher }) => teacher ?? []))) return "they share a teacher";
    if (repeats(classes.flatMap(({ locked }) => locked))) return "a student is locked to two of them";
    if (repeats(classes.flatMap(({ id }) => apartFrom.get(id) ?? []))) return "they must also be kept apart";
    if (
      exceeds("subject", (id) => school.subjectLimits.get(id)) ||
      exceeds("course", (id) => lookUp(courses, id).maxPerBlock)
    ) {
      return "one block may not hold them all";
    }
    return undefined;
  };
  for (const ids of linkedSets(unique(school.together.flat()), school.together)) {
    const obstacle = ids.length > 1 && obstacleOf(ids.map((id) => lookUp(candidates, id)));
    if (obstacle) yield `${listOf(ids)} must run together, so none of them can open: ${obstacle}.`;
  }
}

function* doubleLocks({ courses }: School): Iterable<string> {
  for (const course of courses) {
    for (const [student, classes] of groupBy(course.classes, ({ locked }) => locked)) {
      if (classes.length > 1)
        yield `${student} is locked to ${listOf(idsOf(classes))}, of one course, so only one of them can open.`;
    }
  }
}

/** Entries that have no effect on the plan. */
function* idle({ students, courses, subjectLimits, apart, together }: School): Iterable<string> {
  const silent = students.filter(({ requests }) => requests.length === 0);
  if (students.length === 0) yield "The school has no students.";
  if (silent.length > 0) yield `${whoHas(silent)} no requests, and will get no class: ${listOf(idsOf(silent))}.`;
  const reserved = new Set(students.flatMap(({ reserves }) => reserves.map(({ course }) => course)));
  const unwanted = courses.filter(({ id, demand }) => demand === 0 && !reserved.has(id));
  if (unwanted.length > 0) yield `Nobody asked for ${listOf(idsOf(unwanted), "or")}.`;
  const lone = [...apart, ...together].filter((group) => group.length === 1).flat();
  if (lone.length > 0) yield `A group of one class has no effect: see the apart or together group of ${listOf(lone)}.`;
  const subjects = new Set(courses.map(({ subject }) => subject));
  const hint = hintFrom(subjects);
  for (const subject of subjectLimits.keys()) {
    if (!subjects.has(subject))
      yield `No course has the subject ${quote(subject)}, so its limit has no effect.${hint(subject)}`;
  }
}

/** Teachers, forms and subjects are not declared anywhere, so a slip in spelling one makes a second one. */
function* nearNames({ classes, students }: School): Iterable<string> {
  const names = {
    teachers: classes.map(({ teacher }) => teacher),
    forms: students.map(({ form }) => form),
    subjects: classes.map(({ subject }) => subject),
  };
  for (const [kind, all] of Object.entries(names)) {
    for (const same of groupBy(
      unique(all).flatMap((name) => name ?? []),
      (name) => [fold(name)],
    ).values()) {
      if (same.length > 1)
        yield `${listOf(same.map(quote))} differ only in case or spacing, but count as different ${kind}.`;
    }
  }
}

function* reserveWeight({ weights, students }: School): Iterable<string> {
  if (weights.reserve > weights.request && students.some(({ reserves }) => reserves.length > 0)) {
    yield `A reserve is worth ${weights.reserve} and a request only ${weights.request}, so reserves will be preferred.`;
  }
}
