import { sumOf } from "../model/collections.ts";
import type { Timetable } from "../model/plan.ts";
import { type School, unfairnessOf, type Weights } from "../model/school.ts";
import { type ClassTable, compileClasses } from "./classes.ts";
import { type CourseTable, compileCourses } from "./courses.ts";
import { compileLessons, type LessonTable } from "./lessons.ts";
import { compileOrder, type OrderTable } from "./order.ts";
import { type Scale, scaleOf } from "./scale.ts";
import { compileSeatRules, type SeatRuleTable } from "./seat-rules.ts";
import { compileStaff, type StaffTable } from "./staff.ts";
import { compileTiers, type TierTable } from "./tiers.ts";
import { compileUnits, type UnitTable } from "./units.ts";
import { compileWishes, type StudentTable, type WishTable } from "./wishes.ts";

/** In place of an index: there is none. A wish without a seat has it for its class. */
export const NONE = -1;

/**
 * A school as tables of typed arrays, in which everything is known by its index. It never changes.
 *
 * A *wish* is a request or a reserve. A *unit* is what gets placed as one: a class, or the classes that `together`
 * groups tie to each other. The classes of a combined lesson are units of their own, since each may stay closed.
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
  lessons: LessonTable;
  units: UnitTable;
  staff: StaffTable;
  order: OrderTable;
  seatRules: SeatRuleTable;
}

/** @param previous - The plan that changes are counted from. */
export function compileProblem(school: School, previous?: Timetable): Problem {
  const { weights } = school;
  const { students, wishes } = compileWishes(school, previous);
  const courses = compileCourses(school, wishes);
  const lessons = compileLessons(school);
  const classes = compileClasses(school, previous, students, wishes, lessons);
  const order = compileOrder(school, students, wishes);
  const units = compileUnits(school, { students, wishes, classes, lessons });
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
    lessons,
    units,
    staff: compileStaff(school, lessons, units.classes),
    order,
    seatRules: compileSeatRules(school, { students, wishes, classes, lessons, order }),
  };
}

/** The course of a unit's first class, which for most units is the only one. */
export function courseOf({ units, classes }: Problem, unit: number): number {
  return classes.course[units.classes[unit][0]];
}

/**
 * What a class adds to the cost of the other open classes. A lesson costs what its dearest one does.
 *
 * @param blocks - By class; 0 when closed.
 */
export function addedCost({ classes, lessons }: Problem, blocks: Int32Array, klass: number): number {
  if (lessons.ofClass[klass] === NONE) return classes.cost[klass];
  let paid = 0;
  for (const other of lessons.classes[lessons.ofClass[klass]]) {
    if (other !== klass && blocks[other] !== 0) paid = Math.max(paid, classes.cost[other]);
  }
  return Math.max(0, classes.cost[klass] - paid);
}
