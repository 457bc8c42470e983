import { type CandidateClass, groupBy } from "@blockplan/solver";
import type { VNode } from "preact";
import { showSchool } from "../../state/navigation.ts";
import type { ShownPlan } from "../../state/plan.ts";
import { Card } from "./card.tsx";

/** The classes that the planner could open. Of those of one course and teacher, the first stands for all. */
export function closedClassesOf({ view, draft }: ShownPlan): CandidateClass[] {
  const open = new Set(view.classes.map(({ offer }) => offer.id));
  const closed = view.school.classes.filter(
    ({ id, course, blocks }) => !open.has(id) && blocks.length > 0 && !draft.pins.cancelled.includes(course),
  );
  return [...groupBy(closed, ({ course, teacher }) => [JSON.stringify([course, teacher])]).values()].map(
    ([first]) => first,
  );
}

/** Those of the courses with the most unmet requests come first. */
export function ClosedClasses({ plan, matches }: { plan: ShownPlan; matches(text: string): boolean }): VNode | null {
  const unmet = groupBy(plan.view.plan.unmet, ({ course }) => [course]);
  const missing = (course: string): number => unmet.get(course)?.length ?? 0;
  const offers = closedClassesOf(plan)
    .filter(({ id, course }) => matches(`${id} ${course}`))
    .sort((a, b) => missing(b.course) - missing(a.course));
  if (offers.length === 0) return null;
  return (
    <section class="closed">
      <h2>Not open</h2>
      <p class="muted">
        Drag one to a block to open it. Or say how few students a class is worth opening for, under{" "}
        <button type="button" class="link" onClick={() => showSchool("priorities")}>
          Priorities
        </button>
        .
      </p>
      <ul>
        {offers.map(({ id, course, teacher }) => (
          <Card
            key={id}
            id={id}
            remark={[teacher, missing(course) > 0 && `${missing(course)} without a seat`].filter(Boolean).join(" · ")}
          />
        ))}
      </ul>
    </section>
  );
}
