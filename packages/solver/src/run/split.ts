import { blockLimitsOf, limitIn } from "../model/block-limits.ts";
import { byId, groupBy, idsOf, lookUp, sumOf } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { InputError } from "../model/errors.ts";
import { hasPlace } from "../model/patterns.ts";
import { type CandidateClass, coursesOf, type School } from "../model/school.ts";
import { possibleTeachers } from "../model/staff.ts";
import { tooLargeToPlan } from "../validate/warnings.ts";
import { narrow } from "./narrow.ts";
import { type ResolvedTask, resolveTask, type Task } from "./task.ts";

export interface Part extends Task {
  index: number;
  /** Its fraction of the school's time. The shares of a school's parts add up to 1. */
  share: number;
}

const MOST_PARTS = 4;
/** A smaller share is not worth a run of its own, and rides along with another part. */
const LEAST_SHARE = 0.1;

/**
 * Splits a school into at most four parts that no rule and no term of the score links, so that the best plans of the
 * parts make up the best plan of the whole. The same task always gives the same parts.
 *
 * @throws InputError when the school is too large to plan.
 * @example
 * const runs = await Promise.all(splitTask(task).map((part) => runPart(part, { seconds: 10, seed: 1 })));
 * const plan = mergeRuns(task, runs, { seconds: 10 });
 */
export function splitTask(task: Task): Part[] {
  return partsOf(resolveTask(task));
}

export function partsOf(task: ResolvedTask): Part[] {
  const { instance, previous, keepBlocks, searched } = task;
  const [message] = tooLargeToPlan(searched);
  if (message) throw new InputError([{ place: "students", message, path: ["students"] }]);
  const demand = new Map(searched.courses.map((course) => [course.id, course.demand]));
  const pieces = linkedSets(idsOf(searched.courses), linksBetweenCourses(searched))
    .map((courses) => ({ courses, size: sumOf(courses, (course) => lookUp(demand, course)) }))
    .sort((first, second) => second.size - first.size);
  const total = sumOf(pieces, ({ size }) => size);
  for (let count = Math.min(MOST_PARTS, pieces.length); count > 1 && total > 0; count--) {
    const bins = pack(pieces, count);
    if (bins.some(({ size }) => size < LEAST_SHARE * total)) continue;
    return bins.map(({ courses, size }, index) => ({ ...narrow(task, new Set(courses)), index, share: size / total }));
  }
  return [{ instance, previous, keepBlocks, index: 0, share: 1 }];
}

/** The sets of courses that must be planned together. A limit that cannot be reached links nothing. */
function* linksBetweenCourses(school: School): Iterable<readonly string[]> {
  const candidates = byId(school.classes);
  const coursesIn = (classes: readonly CandidateClass[]): string[] => classes.map(({ course }) => course);
  for (const student of school.students) yield coursesOf(student);
  for (const group of school.together) yield coursesIn(group.map((id) => lookUp(candidates, id)));
  yield* school.apartCourses;
  for (const { courses } of school.combined) yield courses;
  const openable = school.classes.filter(hasPlace);
  const taughtBy = groupBy(openable, possibleTeachers);
  const teachers = school.teachers.map(({ id, maxClasses }) => ({
    most: 1,
    maxClasses,
    classes: taughtBy.get(id) ?? [],
  }));
  for (const limit of [...blockLimitsOf(school), ...teachers]) {
    for (const [block, rivals] of groupBy(limit.classes.filter(hasPlace), ({ blocks }) => blocks)) {
      if (rivals.length > limitIn(limit, block)) yield coursesIn(rivals);
    }
  }
  for (const { classes, maxClasses } of teachers) if (classes.length > maxClasses) yield coursesIn(classes);
  if (openable.length > school.maxClasses) yield coursesIn(openable);
}

interface Piece {
  courses: string[];
  /** Its number of requests. */
  size: number;
}

/** Puts each piece, largest first, into the emptiest bin. */
function pack(pieces: readonly Piece[], count: number): Piece[] {
  const bins = Array.from({ length: count }, (): Piece => ({ courses: [], size: 0 }));
  for (const { courses, size } of pieces) {
    const emptiest = bins.reduce((least, bin) => (bin.size < least.size ? bin : least));
    for (const course of courses) emptiest.courses.push(course);
    emptiest.size += size;
  }
  return bins;
}
