import { byId, range } from "../model/collections.ts";
import type { Timetable } from "../model/plan.ts";
import { NONE } from "../problem/problem.ts";
import { preferTeachersOf } from "../state/timetable.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { listOf } from "../text/words.ts";

/**
 * Chooses among the teachers that the rules allow, which the score is blind to, and commits. A class keeps its published
 * teacher where it can. Any other goes to one who teaches its lesson anyway, or to a colleague with less to do.
 */
export function settleTeachers(plan: WorkingPlan, published: Timetable = { classes: [] }): void {
  const { staffing } = plan.placement;
  const { duties, preferred } = staffing;
  const { posts } = plan.problem.staff;
  preferTeachersOf(plan, published);
  const filled = range(0, posts.count).filter((post) => duties.teacherOf[post] !== NONE);

  const handOn = (post: number): boolean => {
    const own = duties.teacherOf[post];
    if (duties.sharesLesson(own, post)) return false;
    const loadWith = (teacher: number): number => (duties.sharesLesson(teacher, post) ? 0 : duties.load[teacher] + 1);
    const [colleague] = posts.candidates[post]
      .filter((teacher) => teacher !== own && staffing.isFreeFor(post, teacher) && loadWith(teacher) < duties.load[own])
      .sort((first, second) => loadWith(first) - loadWith(second));
    if (colleague !== undefined) duties.assign(post, colleague);
    return colleague !== undefined;
  };
  // Each step keeps one more teacher, or lowers the sum of the squared loads, so this ends.
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const post of filled) {
      if (duties.teacherOf[post] === preferred[post]) continue;
      if ((preferred[post] !== NONE && staffing.restorePreferred(post)) || handOn(post)) hasChanged = true;
    }
  }
  plan.commit();
}

/** Names the classes whose teacher is not the published one. */
export function changedTeachers({ classes }: Timetable, published: Timetable): string[] {
  const before = byId(published.classes);
  const changes = classes.flatMap(({ id, teacher }) => {
    const old = before.get(id)?.teacher;
    return old !== undefined && teacher !== undefined && old !== teacher ? `${id} (from ${old} to ${teacher})` : [];
  });
  return changes.length > 0 ? [`The teacher changes in ${listOf(changes, "and", Infinity)}.`] : [];
}
