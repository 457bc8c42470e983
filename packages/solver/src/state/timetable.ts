import { countBlocks, maskOf, namesOf } from "../model/masks.ts";
import type { Timetable } from "../model/plan.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { findWishes } from "../problem/wishes.ts";
import { freeBlocks } from "./block-obstacles.ts";
import { mayJoin } from "./seat-obstacles.ts";
import type { Snapshot } from "./snapshot.ts";
import { WorkingPlan } from "./working-plan.ts";

/** Names the classes, blocks and students of a seating or a snapshot, all in the school's order. */
export function toTimetable({ school, wishes }: Problem, plan: Pick<Snapshot, "blocks" | "seatOf">): Timetable {
  const students = school.classes.map((): string[] => []);
  for (let wish = 0; wish < wishes.count; wish++) {
    if (plan.seatOf[wish] !== NONE) students[plan.seatOf[wish]].push(school.students[wishes.student[wish]].id);
  }
  const classes = school.classes.flatMap(({ id }, klass) =>
    plan.blocks[klass] === 0
      ? []
      : { id, blocks: namesOf(plan.blocks[klass], school.blocks), students: students[klass] },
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

  for (const { unit, blocks } of entries) {
    const mask = maskOf(blocks, school.blocks);
    if (placement.blocks[unit] !== 0 || countBlocks(mask) !== units.span[unit]) continue;
    if ((mask & ~freeBlocks(placement, unit)) === 0) plan.place(unit, mask);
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
