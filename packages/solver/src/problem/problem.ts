import { sumOf } from "../model/collections.ts";
import type { Timetable } from "../model/plan.ts";
import { type School, unfairnessOf, type Weights } from "../model/school.ts";
import { type ClassTable, compileClasses } from "./classes.ts";
import { type CourseTable, compileCourses } from "./courses.ts";
import { type Scale, scaleOf } from "./scale.ts";
import { compileSeatRules, type SeatRuleTable } from "./seat-rules.ts";
import { compileTiers, type TierTable } from "./tiers.ts";
import { compileUnits, type UnitTable } from "./units.ts";
import { compileWishes, type StudentTable, type WishTable } from "./wishes.ts";

/** In place of an index: there is none. A wish without a seat has it for its class. */
export const NONE = -1;

/**
 * A school as tables of typed arrays, in which everything is known by its index. It never changes.
 *
 * A *wish* is a request or a reserve. A *unit* is what gets placed as one: a class, or the classes that `together`
 * groups tie to each other.
 */
export interface Problem {
  /** Its blocks, courses, classes and students have the same indices as the tables. */
  school: School;
  blockCount: number;
  maxClasses: number;
  weights: Weights;
  scale: Scale;
  /** The price of a missing required class, or of a student missing from a minimum size: more than any score. */
  violationPrice: number;
  hasForms: boolean;
  students: StudentTable;
  wishes: WishTable;
  courses: CourseTable;
  tiers: TierTable;
  classes: ClassTable;
  units: UnitTable;
  seatRules: SeatRuleTable;
}

/** @param previous - The plan that changes are counted from. */
export function compileProblem(school: School, previous?: Timetable): Problem {
  const { weights } = school;
  const { students, wishes } = compileWishes(school, previous);
  const courses = compileCourses(school, wishes);
  const classes = compileClasses(school, previous, students, wishes);
  const hasForms = students.form.some((form) => form !== 0);
  const scale = scaleOf(weights, wishes, hasForms);
  const mostPoints =
    sumOf(wishes.weight, Number) +
    sumOf(classes.cost, Number) +
    wishes.count * (weights.form + weights.balance * classes.count) +
    wishes.previousSeats * weights.change +
    sumOf(students.requestCount, unfairnessOf) * weights.fairness;
  return {
    school,
    blockCount: school.blocks.length,
    maxClasses: Math.min(school.maxClasses, classes.count),
    weights,
    scale,
    violationPrice: scale.request + mostPoints,
    hasForms,
    students,
    wishes,
    courses,
    tiers: compileTiers(courses, wishes),
    classes,
    units: compileUnits(school, classes, students, wishes),
    seatRules: compileSeatRules(school, { students, wishes, classes }),
  };
}

/** The course of a unit's first class, which for most units is the only one. */
export function courseOf({ units, classes }: Problem, unit: number): number {
  return classes.course[units.classes[unit][0]];
}
