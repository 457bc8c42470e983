import { today, type Variant } from "@blockplan/formats";
import type { ShownPlan } from "./plan.ts";

/** What to count changes from, once a plan has been handed out. */
export function asPublished(
  { draft, view: { plan } }: ShownPlan,
  keepsBlocks = true,
): NonNullable<Variant["published"]> {
  const unmet = plan.unmet.map(({ student, course }) => ({ student, course }));
  return {
    date: today(),
    plan: { ...draft.timetable, waiting: plan.waiting, unmet },
    students: draft.instance.students,
    keepsBlocks,
  };
}
