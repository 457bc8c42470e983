import { groupBy, idsOf, lookUp, sumOf, unique } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import { lessonsByClass } from "../model/lessons.ts";
import { MOST_CHOICES_PLANNED } from "../model/limits.ts";
import { allowedPatterns, hasPlace } from "../model/patterns.ts";
import { resolveSchool } from "../model/resolve.ts";
import type { School, Student } from "../model/school.ts";
import { fold, hintFrom } from "../text/suggest.ts";
import { agree, countOf, firstFew, listOf, quote } from "../text/words.ts";
import { CLASS_WARNINGS } from "./class-warnings.ts";
import { needsOf } from "./classes-needed.ts";
import { LESSON_WARNINGS } from "./lesson-warnings.ts";
import { overruledKeys } from "./overruled-keys.ts";
import { STAFF_WARNINGS } from "./staff-warnings.ts";
import { STUDENT_WARNINGS } from "./student-warnings.ts";

/**
 * Finds what is legal in a valid instance, but probably not meant. Each kind of warning takes a few lines at most,
 * however large the school.
 *
 * @example
 * findWarnings(instance); // ["Drama C has 31 requests, but at most 28 seats."]
 */
export function findWarnings(instance: Instance): string[] {
  return warningsFor(resolveSchool(instance), instance);
}

/** @param instance - The school as it was written, which alone shows a key that another overrules. */
export function warningsFor(school: School, instance?: Instance): string[] {
  const checks = [
    tooLargeToPlan,
    tooManyRequests,
    tooFewSeats,
    tooFewClasses,
    ...CLASS_WARNINGS,
    ...STUDENT_WARNINGS,
    ...STAFF_WARNINGS,
    ...LESSON_WARNINGS,
    idle,
    nearNames,
    reserveWeight,
  ];
  const kinds = [...checks.map((check) => check(school)), instance ? overruledKeys(instance) : []];
  return kinds.flatMap((warnings) => firstFew([...warnings]));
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
    courses.map(({ id, classes }) => [
      id,
      unique(classes.flatMap((candidate) => unique(allowedPatterns(candidate)?.flat() ?? candidate.blocks))),
    ]),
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

function* tooFewSeats(school: School): Iterable<string> {
  const lessons = lessonsByClass(school);
  for (const { id, demand, classes } of school.courses) {
    const seats = sumOf(classes.filter(hasPlace), (candidate) =>
      Math.min(candidate.maxSize, lessons.get(candidate.id)?.combination.maxSize ?? Infinity),
    );
    if (demand > seats)
      yield `${id} has ${countOf(demand, "request")}, but ${seats > 0 ? `at most ${countOf(seats, "seat")}` : "no seats"}.`;
  }
}

function* tooFewClasses(school: School): Iterable<string> {
  const { maxClasses } = school;
  const needed = sumOf(needsOf(school), ({ lessons }) => lessons);
  if (needed > maxClasses) {
    yield `Granting every request takes at least ${countOf(needed, "class")}, but at most ${maxClasses} may open.`;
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

/** Teachers, rooms, forms, subjects and tags need not be declared, so a slip in spelling one makes a second one. */
function* nearNames({ classes, students, teachers, rooms }: School): Iterable<string> {
  const names = {
    teachers: idsOf(teachers),
    rooms: idsOf(rooms),
    forms: students.map(({ form }) => form),
    subjects: classes.map(({ subject }) => subject),
    tags: students.flatMap(({ tags }) => tags),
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

/** One light request is a planner's choice. It is the weights that are at fault if every student has one. */
function* reserveWeight({ students }: School): Iterable<string> {
  const stakes = students
    .filter(({ requests, reserves }) => requests.length > 0 && reserves.length > 0)
    .map(({ requests, reserves }) => ({
      request: Math.min(...requests.map(({ weight }) => weight)),
      reserve: Math.max(...reserves.map(({ weight }) => weight)),
    }));
  if (stakes.length === 0 || stakes.some(({ request, reserve }) => reserve <= request)) return;
  yield `A reserve is worth ${stakes[0].reserve} and a request only ${stakes[0].request}, so reserves will be preferred.`;
}
