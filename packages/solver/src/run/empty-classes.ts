import type { WorkingPlan } from "../state/working-plan.ts";

/**
 * Closes the classes that nobody attends, and commits. The search has no reason to where a class costs nothing, as in a
 * lesson that is paid for. A published class stays. Returns whether it closed any.
 */
export function closeEmptyClasses(plan: WorkingPlan): boolean {
  const { problem, placement, seating } = plan;
  const { units, classes } = problem;
  const isIdle = (klass: number): boolean => seating.size[klass] === 0 && classes.isInPreviousPlan[klass] === 0;
  const empty = placement.open
    .toArray()
    .filter((unit) => units.required[unit] === 0 && units.classes[unit].every(isIdle));
  for (const unit of empty) plan.place(unit, 0);
  plan.commit();
  return empty.length > 0;
}
