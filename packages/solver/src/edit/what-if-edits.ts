import { judge } from "../check/check.ts";
import { withClass } from "../explain/what-ifs/trial.ts";
import { findWhatIfs } from "../explain/what-ifs/what-ifs.ts";
import { byId, lookUp } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import type { WhatIf } from "../model/plan.ts";
import { fromTimetable } from "../state/timetable.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { type Draft, resolveDraft } from "./draft.ts";
import { pinsAfter, withNoMoreClasses } from "./pins.ts";

/** A what-if, with the school, pins and timetable that make it so. */
export interface WhatIfEdit extends Omit<Draft, "previous"> {
  whatIf: WhatIf;
}

/**
 * The what-ifs of a valid draft, ready to be taken. None opens a class of a course in which the planner has closed one.
 *
 * @param seconds - How long to look for them.
 */
export function whatIfEdits(draft: Draft, seconds = Infinity): { edits: WhatIfEdit[]; isCutShort: boolean } {
  const { instance, previous, school, problem } = resolveDraft(draft);
  const plan = fromTimetable(problem, draft.timetable);
  const verdict = judge(school, draft.timetable, previous);
  const { proven, isCutShort } = findWhatIfs({ instance, previous, plan }, verdict, performance.now() + 1000 * seconds);
  const capped = school.classes.filter(({ id }) => draft.pins.closed.includes(id)).map(({ course }) => course);
  const edits = proven
    .filter(({ whatIf: { change } }) => change.kind !== "add-class" || !capped.includes(change.course))
    .map(({ whatIf, timetable, instance: changed }): WhatIfEdit => {
      const { change } = whatIf;
      const pins = pinsAfter(draft.pins, draft.timetable, timetable);
      const closed = change.kind === "close-class" ? [lookUp(byId(school.classes), change.class).course] : [];
      return {
        whatIf,
        timetable,
        instance: withChange(draft.instance, plan, change, changed),
        pins: withNoMoreClasses(pins, school, timetable, closed),
      };
    });
  return { edits, isCutShort };
}

/** A what-if is proved on a school that has the pins written in. This makes its change to the one that has not. */
function withChange(base: Instance, plan: WorkingPlan, change: WhatIf["change"], changed: Instance): Instance {
  const { school, classes } = plan.problem;
  if (change.kind === "add-seats") {
    const klass = lookUp(classes.indexOf, change.class);
    return withClass({ instance: base, school, plan }, klass, {
      maxSize: school.classes[klass].maxSize + change.seats,
    });
  }
  if (change.kind !== "add-class") return { ...changed, courses: base.courses };

  const index = base.courses.findIndex(({ id }) => id === change.course);
  const offered = school.courses[index].classes;
  const course = base.courses[index];
  const entries = changed.courses[index].classes;
  if (!Array.isArray(entries) || entries.length === offered.length) return { ...changed, courses: base.courses };
  const { required: _, ...added } = entries[offered.length];
  const listed = Array.isArray(course.classes) ? course.classes : offered.map(() => ({}));
  return { ...changed, courses: base.courses.with(index, { ...course, classes: [...listed, added] }) };
}
