import type { Timetable } from "../../model/plan.ts";
import type { School, Weights } from "../../model/school.ts";
import { type ClassTable, type CourseTable, compileClasses, compileCourses } from "./classes.ts";
import { REQUEST, type Rescale, typicalWeight } from "./scale.ts";
import { compileUnits, type UnitTable } from "./units.ts";
import { compileWishes, type StudentTable, type WishTable } from "./wishes.ts";

/** In place of a class: the wish has no seat. In place of a wish: the list ends here. */
export const NONE = -1;

/**
 * A school as tables of typed arrays, in which everything is known by its index. It never changes.
 *
 * Two words are the search's own. A *wish* is a request or a reserve. A *unit* is what gets placed as one: a class, or
 * the classes that `together` groups tie to each other.
 */
export interface Problem {
  blockCount: number;
  maxClasses: number;
  /** All weights and costs here are rescaled, so that a typical request is worth `REQUEST`. */
  weights: Weights;
  /** The school's own points in one rescaled point. */
  pointValue: number;
  /** The price of a missing required class, or of a student missing from a minimum size: more than any score. */
  violationPrice: number;
  hasForms: boolean;
  /** The size of the score's small terms, forms and imbalance. */
  fineScale: number;
  students: StudentTable;
  wishes: WishTable;
  courses: CourseTable;
  classes: ClassTable;
  units: UnitTable;
}

/** @param typical the points that become `REQUEST`; pass `REQUEST` itself to keep the school's own scale */
export function compileProblem(school: School, previous?: Timetable, typical: number = typicalWeight(school)): Problem {
  const rescale: Rescale = (points) => (points * REQUEST) / typical;
  const weights = { ...school.weights };
  for (const term of Object.keys(weights) as (keyof Weights)[]) weights[term] = rescale(weights[term]);

  const { students, wishes } = compileWishes(school, previous, rescale);
  const courses = compileCourses(school, students, wishes);
  const classes = compileClasses(school, previous, students, wishes, rescale);
  const sum = (values: Float64Array): number => values.reduce((total, value) => total + value, 0);
  const hasForms = students.form.some((form) => form !== 0);
  const tidiness = wishes.count * (weights.form + weights.balance * classes.count);
  return {
    blockCount: school.blocks.length,
    maxClasses: Math.min(school.maxClasses, classes.count),
    weights,
    pointValue: typical / REQUEST,
    violationPrice: REQUEST + sum(wishes.weight) + sum(classes.cost) + tidiness + weights.change * wishes.previousSeats,
    hasForms,
    fineScale: Math.max(hasForms ? weights.form : 0, weights.balance) || REQUEST / 100,
    students,
    wishes,
    courses,
    classes,
    units: compileUnits(school, previous, rescale),
  };
}

/** The course of a unit's first class, which for most units is the only one. */
export function courseOf({ units, classes }: Problem, unit: number): number {
  return classes.course[units.classes[unit][0]];
}
