import type { Instance } from "../model/instance.ts";
import type { Timetable, WhatIf } from "../model/plan.ts";
import type { Course } from "../model/school.ts";
import type { Draft } from "./draft.ts";
import type { Reseating } from "./reseating.ts";

/** The plan that what-ifs start from. */
export interface Baseline {
  instance: Instance;
  previous?: Timetable;
  draft: Draft;
  reseating: Reseating;
}

/** A change to the school, and the edits that adapt the plan to it. */
export interface Trial {
  change: WhatIf["change"];
  /** The change in a planner's words. */
  action: string;
  /** The school with the change made. */
  instance: Instance;
  /** Edits the draft. Returns how good the change is among those of its kind, or undefined if it brings nothing. */
  apply(): number | undefined;
}

/** The alternatives for one course or class. Only the best of them is reported. */
export type Proposal = () => Trial[];

type ClassEntry = Extract<Instance["courses"][number]["classes"], unknown[]>[number];

/** The instance with one class of a course edited, or added if the course has no class with that id. */
export function withClass(instance: Instance, course: Course, id: string, edit: ClassEntry): Instance {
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

/** The items with a positive figure, highest first. */
export function rankBy<Item>(items: readonly Item[], figureOf: (item: Item) => number): Item[] {
  return items
    .map((item) => ({ item, figure: figureOf(item) }))
    .filter(({ figure }) => figure > 0)
    .sort((first, second) => second.figure - first.figure)
    .map(({ item }) => item);
}
