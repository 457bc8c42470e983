import type { Budget } from "../model/budget.ts";
import { groupBy, sumOf, unique } from "../model/collections.ts";
import { bitsOf, countBlocks, type Mask } from "../model/masks.ts";
import { fallsShort, type Need } from "./matching.ts";
import { isUnderstaffed } from "./staff-counting.ts";
import type { Applicant, ForcedClass, ForcedLesson, Quota, Subproblem, Unit } from "./subproblem.ts";
import { fewestIn, partsOfYear, usable } from "./units.ts";

/**
 * Proves by counting that a subproblem has no solution, as when 13 classes of one teacher must fit into 12 blocks.
 * A search would have to try every order of them to find that out. False says nothing.
 */
export function isOvercrowded(subproblem: Subproblem, budget: Budget): boolean {
  const { units, quotas, departments, terms } = subproblem;
  return (
    units.some((unit) => usable(unit, unit.allowed) === 0) ||
    quotas.some((quota) => lacksBlocks(quota, terms, budget) || lacksPatterns(quota, budget)) ||
    departments.some((department) => isUnderstaffed(department, terms, budget)) ||
    lacksStudents(subproblem, budget)
  );
}

/** The students that a lesson must find: for each of its classes, and then for any of them. */
export function seatsToFill(
  { classes, extra }: ForcedLesson,
  canJoin: (applicant: Applicant, klass: ForcedClass) => boolean,
): Need<Applicant>[] {
  const optionsOf = (klass: ForcedClass): Applicant[] => klass.candidates.filter((each) => canJoin(each, klass));
  const needs = classes
    .filter(({ shortfall }) => shortfall > 0)
    .map((klass) => ({ count: klass.shortfall, options: optionsOf(klass) }));
  return extra > 0 ? [...needs, { count: extra, options: unique(classes.flatMap(optionsOf)) }] : needs;
}

function lacksBlocks({ mostIn, members }: Quota, terms: readonly Mask[], budget: Budget): boolean {
  return partsOfYear(members.keys(), terms).some((part) => {
    const needOf = (unit: Unit): Need<Mask> => ({
      count: fewestIn(part, unit, unit.allowed),
      options: bitsOf(unit.allowed & part),
    });
    return fallsShort(needsOf(members, needOf), budget, mostIn);
  });
}

/** A pattern holds no more classes than the scarcest of its blocks. */
function lacksPatterns({ mostIn, members }: Quota, budget: Budget): boolean {
  const needs = needsOf(members, ({ patterns }) => ({ count: patterns ? 1 : 0, options: patterns ?? [] }));
  return fallsShort(needs, budget, (pattern) => Math.min(...bitsOf(pattern).map(mostIn)));
}

function needsOf(members: Quota["members"], needOf: (unit: Unit) => Need<Mask>): Need<Mask>[] {
  return [...members]
    .flatMap(([unit, count]) => Array<Need<Mask>>(count).fill(needOf(unit)))
    .filter(({ count }) => count > 0);
}

function lacksStudents({ units, applicants }: Subproblem, budget: Budget): boolean {
  const short = units.flatMap(({ forced }) => forced).filter(({ shortfall }) => shortfall > 0);
  const shortLessons = units.flatMap(({ lessons }) => lessons).filter(({ extra }) => extra > 0);
  const canJoin = ({ away }: Applicant, { unit }: ForcedClass): boolean => away === 0 || usable(unit, ~away) !== 0;
  const seatsLeft = ({ student, lockedTo, candidateFor, away }: Applicant): number => {
    const blocks = candidateFor.reduce((mask, { unit }) => mask | unit.allowed, 0) & ~away;
    const courses = new Set(candidateFor.map(({ terms }) => terms.course));
    return Math.min(student.requests.length - lockedTo.length, courses.size, countBlocks(blocks));
  };
  const courseLacks = (rivals: readonly ForcedClass[]): boolean =>
    fallsShort(
      rivals.flatMap((klass) => seatsToFill({ classes: [klass], extra: 0 }, canJoin)),
      budget,
    );
  const lessonLacks = (lesson: ForcedLesson): boolean =>
    sumOf(
      lesson.classes,
      ({ freeSeats, candidates, shortfall }) => Math.min(freeSeats, candidates.length) - shortfall,
    ) < lesson.extra || fallsShort(seatsToFill(lesson, canJoin), budget);
  return (
    [...groupBy(short, ({ terms }) => [terms.course]).values()].some(courseLacks) ||
    shortLessons.some(lessonLacks) ||
    sumOf(short, ({ shortfall }) => shortfall) + sumOf(shortLessons, ({ extra }) => extra) >
      sumOf(applicants, seatsLeft)
  );
}
