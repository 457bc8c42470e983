import { idsOf, range } from "../../model/collections.ts";
import { SCHOOL_LIMITS } from "../../model/limits.ts";
import type { Mask } from "../../model/masks.ts";
import { type CandidateClass, type ClassEntry, defaultClassId } from "../../model/school.ts";
import { compileProblem } from "../../problem/problem.ts";
import { blockObstacles, fits } from "../../state/block-obstacles.ts";
import { fromTimetable, timetableOf } from "../../state/timetable.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { blockNames } from "../names.ts";
import { classesOf, waitingFor } from "../seats.ts";
import { placesWithin } from "./places.ts";
import { type Baseline, type Planned, type Proposal, rankBy, type Trial, withClass } from "./trial.ts";

const MOST_PLACES_TRIED = 6;

/** One more class, for the courses with the most unmet requests first. */
export function addClassProposals(baseline: Baseline): Proposal[] {
  return byUnmetRequests(baseline.plan).map((course) => () => trialsFor(baseline, course));
}

/** The same plan, in a school where so many of the courses with the most unmet requests have a spare class. */
export function withSpareClasses({ previous, plan }: Planned, count: number): WorkingPlan {
  const { school } = plan.problem;
  const taken = new Set([...idsOf(school.classes), ...idsOf(previous?.classes ?? [])]);
  const copies = byUnmetRequests(plan)
    .slice(0, count)
    .filter((course) => spareClassOf(plan, course) === undefined)
    .flatMap((course) => copyOfClass(plan, course, taken) ?? [])
    .slice(0, SCHOOL_LIMITS.classes - school.classes.length);
  if (copies.length === 0) return plan;

  const copiesWhere = (test: (original: CandidateClass) => boolean): CandidateClass[] =>
    copies.filter(({ original }) => test(original)).map(({ copy }) => copy);
  const courses = school.courses.map((course) => ({
    ...course,
    classes: [...course.classes, ...copiesWhere((original) => original.course === course.id)],
  }));
  const apart = school.apart.map((group) => [...group, ...idsOf(copiesWhere(({ id }) => group.includes(id)))]);
  const enlarged = { ...school, courses, classes: courses.flatMap(({ classes }) => classes), apart };
  return fromTimetable(compileProblem(enlarged, previous), timetableOf(plan));
}

/**
 * A new class like the course's last one that can open: with its teachers, its room, its blocks, its bars and its `apart` groups, so
 * that it is no way round the planner's rules. A course with no such class has been ruled out, and gets none.
 */
function copyOfClass(
  plan: WorkingPlan,
  course: number,
  taken: ReadonlySet<string>,
): { original: CandidateClass; copy: CandidateClass } | undefined {
  const { school, units } = plan.problem;
  const klass = classesOf(plan, course).findLast((each) => units.allowed[units.ofClass[each]] !== 0);
  if (klass === undefined) return undefined;
  const original = school.classes[klass];
  let position = school.courses[course].classes.length;
  while (taken.has(defaultClassId(original.course, position))) position++;
  const id = defaultClassId(original.course, position);
  return { original, copy: { ...original, id, required: false, locked: [], pinned: [] } };
}

export function byUnmetRequests(plan: WorkingPlan): number[] {
  return rankBy(range(0, plan.problem.courses.count), (course) => waitingFor(plan, course).length);
}

/** A closed class of the course that can open by itself, for anyone. */
function spareClassOf(plan: WorkingPlan, course: number): number | undefined {
  const { classes, units } = plan.problem;
  return classesOf(plan, course).find((klass) => {
    const unit = units.ofClass[klass];
    const isAlone = classes.hasLocks[klass] === 0 && units.classes[unit].length === 1;
    return plan.seating.blocks[klass] === 0 && units.allowed[unit] !== 0 && isAlone;
  });
}

function trialsFor(baseline: Baseline, course: number): Trial[] {
  const { plan, school, reseating } = baseline;
  const { problem, placement, seating } = plan;
  const klass = spareClassOf(plan, course);
  if (klass === undefined) return [];
  const { id, course: name } = problem.school.classes[klass];
  const instance = withClass(baseline, klass, { ...termsOf(problem.school.classes[klass]), required: true });
  const offered = new Set([id, ...idsOf(school.classes)]);
  instance.apart = problem.school.apart.map((group) => group.filter((each) => offered.has(each)));
  const atLimit = placement.openClasses + placement.addedClasses(problem.units.ofClass[klass]) > school.maxClasses;
  if (atLimit) instance.maxClasses = school.maxClasses + 1;
  const which = placement.classCount[course] > 0 ? "one more class" : "a class";
  const proviso = atLimit ? `, above the limit of ${school.maxClasses}` : "";
  const wishes = reseating.wishesAround(course);

  return placesFor(plan, klass).map((blocks) => ({
    change: { kind: "add-class", course: name },
    action: `Open ${which} of ${name} in ${blockNames(plan, blocks)}${proviso}`,
    instance,
    apply: () => {
      plan.place(problem.units.ofClass[klass], blocks);
      const granted = reseating.grantAll(wishes);
      if (granted === 0 || seating.size[klass] === 0) return undefined;
      reseating.evenOut(klass);
      return seating.isValid ? granted : undefined;
    },
  }));
}

/** The places that the rules leave to a class, `maxClasses` aside. Those where most who wait are free come first. */
function placesFor(plan: WorkingPlan, klass: number): Mask[] {
  const { units } = plan.problem;
  const unit = units.ofClass[klass];
  const free = blockObstacles(plan.placement, unit)
    .filter(({ cause }) => cause !== "max-classes")
    .reduce((mask, { blocks }) => mask & ~blocks, units.allowed[unit]);
  return placesWithin(plan, klass, free)
    .map(({ blocks }) => blocks)
    .filter((blocks) => fits(plan.placement, unit, blocks, free))
    .slice(0, MOST_PLACES_TRIED);
}

/** A class's terms as an entry that inherits none of them. */
function termsOf(candidate: CandidateClass): ClassEntry {
  const { minSize, maxSize, cost, span, blocks, patterns, teacher, teacherPool, coTeachers, room, barred } = candidate;
  return {
    ...{ minSize, maxSize, cost, teacher, room, blocks: [...blocks], coTeachers: [...coTeachers], barred: [...barred] },
    ...(teacherPool && { teacherPool: [...teacherPool] }),
    ...(patterns ? { patterns: patterns.map((pattern) => [...pattern]) } : { span, allYear: false }),
  };
}
