import { maskOf, namesOf } from "../model/masks.ts";
import type { Timetable } from "../model/plan.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { findWishes } from "../problem/wishes.ts";
import { fits } from "./block-obstacles.ts";
import { mayJoin } from "./seat-obstacles.ts";
import type { Snapshot } from "./snapshot.ts";
import { WorkingPlan } from "./working-plan.ts";

/** Names the classes, blocks, chosen teachers and students of a working plan, all in the school's order. */
export function timetableOf({ problem, seating, placement }: WorkingPlan): Timetable {
  const { blocks, seatOf } = seating;
  return toTimetable(problem, { blocks, seatOf, teacherOf: placement.staffing.duties.teacherOf });
}

/** The same for a snapshot. */
export function toTimetable(
  { school, wishes, staff }: Problem,
  plan: Pick<Snapshot, "blocks" | "seatOf" | "teacherOf">,
): Timetable {
  const teacherIn = (klass: number): { teacher?: string } => {
    const post = staff.posts.fromPool[klass];
    return post === NONE ? {} : { teacher: school.teachers[plan.teacherOf[post]].id };
  };
  const students = school.classes.map((): string[] => []);
  for (let wish = 0; wish < wishes.count; wish++) {
    if (plan.seatOf[wish] !== NONE) students[plan.seatOf[wish]].push(school.students[wishes.student[wish]].id);
  }
  const classes = school.classes.flatMap(({ id }, klass) =>
    plan.blocks[klass] === 0
      ? []
      : { id, blocks: namesOf(plan.blocks[klass], school.blocks), ...teacherIn(klass), students: students[klass] },
  );
  return { classes };
}

/** A working plan with as much of a timetable as the rules allow, sizes aside. Required classes go in first. */
export function fromTimetable(problem: Problem, timetable: Timetable): WorkingPlan {
  const { school, units, classes } = problem;
  const plan = new WorkingPlan(problem);
  const { placement, seating } = plan;
  const entries = timetable.classes
    .flatMap((listed) => {
      const klass = classes.indexOf.get(listed.id);
      return klass === undefined ? [] : { ...listed, klass, unit: units.ofClass[klass] };
    })
    .sort((a, b) => units.required[b.unit] - units.required[a.unit] || a.klass - b.klass);

  preferTeachersOf(plan, timetable);
  for (const { unit, blocks } of entries) {
    const mask = maskOf(blocks, school.blocks);
    if (placement.blocks[unit] === 0 && fits(placement, unit, mask)) plan.place(unit, mask);
  }
  for (const { klass, students } of entries) {
    if (seating.blocks[klass] === 0) continue;
    for (const wish of findWishes(problem, students, classes.course[klass])) {
      if (seating.seatOf[wish] === NONE && mayJoin(seating, wish, klass)) seating.seat(wish, klass);
    }
  }
  plan.commit();
  return plan;
}

/** Makes the teachers that a timetable names, and no others, the first to be asked for their classes. */
export function preferTeachersOf({ problem, placement }: WorkingPlan, timetable: Timetable): void {
  const { staff, classes } = problem;
  const { preferred } = placement.staffing;
  preferred.fill(NONE);
  for (const { id, teacher } of timetable.classes) {
    const post = staff.posts.fromPool[classes.indexOf.get(id) ?? NONE] ?? NONE;
    const chosen = teacher === undefined ? NONE : (staff.indexOf.get(teacher) ?? NONE);
    if (post !== NONE && staff.posts.candidates[post].includes(chosen)) preferred[post] = chosen;
  }
}
