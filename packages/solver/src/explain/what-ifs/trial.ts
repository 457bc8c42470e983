import type { Instance } from "../../model/instance.ts";
import type { Timetable, WhatIf } from "../../model/plan.ts";
import { resolveSchool } from "../../model/resolve.ts";
import type { ClassEntry, School } from "../../model/school.ts";
import { compileProblem } from "../../problem/problem.ts";
import { fromTimetable } from "../../state/timetable.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import type { Reseating } from "./reseating.ts";

/** A plan, and what it was made from. */
export interface Planned {
  instance: Instance;
  previous?: Timetable;
  /** Whether the planner wants the published classes left as they are. */
  keepsBlocks?: boolean;
  plan: WorkingPlan;
}

/** The plan that what-ifs start from. */
export interface Baseline {
  /** The school as it is given, and with its defaults filled in. */
  instance: Instance;
  school: School;
  previous?: Timetable;
  /** Its problem may offer more classes than the school does. */
  plan: WorkingPlan;
  reseating: Reseating;
}

/** A change to the school, and the edits that adapt the plan to it. */
export interface Trial {
  change: WhatIf["change"];
  /** The change in a planner's words. */
  action: string;
  /** The school with the change made. */
  instance: Instance;
  /** The plan to edit, if the change takes a problem of its own. */
  plan?: WorkingPlan;
  /** A class that has more seats for as long as the change is tried. */
  enlarges?: { class: number; seats: number };
  /** Edits the plan. Returns how good the change is among those of its kind, or undefined if it brings nothing. */
  apply(): number | undefined;
}

/** The alternatives for one course or class. Only the best of them is reported. */
export type Proposal = () => Trial[];

/** Makes a trial's change, takes it back, and returns what `look` made of the changed plan and the trial's merit. */
export function tryOut<Result>(
  baseline: Baseline,
  { plan = baseline.plan, enlarges, apply }: Trial,
  look: (merit: number, changed: WorkingPlan) => Result,
): Result | undefined {
  const { seating, problem } = plan;
  if (enlarges) seating.resize(enlarges.class, problem.classes.maxSize[enlarges.class] + enlarges.seats);
  const result = plan.explore(() => {
    const merit = apply();
    return merit === undefined ? undefined : look(merit, plan);
  });
  if (enlarges) seating.resize(enlarges.class, problem.classes.maxSize[enlarges.class]);
  return result;
}

/** The instance with one class of a course edited, or added if the course has no class with that id. */
export function withClass(
  { instance, school, plan }: Pick<Baseline, "instance" | "school" | "plan">,
  klass: number,
  edit: ClassEntry,
): Instance {
  const { id } = plan.problem.school.classes[klass];
  const course = school.courses[plan.problem.classes.course[klass]];
  const position = course.classes.findIndex((candidate) => candidate.id === id);
  const courses = instance.courses.map((entry) => {
    if (entry.id !== course.id) return entry;
    const listed = Array.isArray(entry.classes) ? entry.classes : course.classes.map(() => ({}));
    const classes =
      position < 0 ? [...listed, { id, ...edit }] : listed.with(position, { ...listed[position], ...edit });
    return { ...entry, classes };
  });
  return { ...instance, courses };
}

/** A timetable as a plan of a changed instance, whose students and choices are those of the baseline. */
export function planUnder({ previous }: Baseline, instance: Instance, timetable: Timetable): WorkingPlan {
  return fromTimetable(compileProblem(resolveSchool(instance, previous), previous), timetable);
}

/** The items with a positive figure, highest first. */
export function rankBy<Item>(items: readonly Item[], figureOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, figure: figureOf(item) }))
    .filter(({ figure }) => figure > 0)
    .sort((first, second) => second.figure - first.figure)
    .map(({ item }) => item);
}
