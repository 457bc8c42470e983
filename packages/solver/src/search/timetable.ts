import { byId, groupBy, lookUp } from "../model/collections.ts";
import { countBlocks, maskOf } from "../model/masks.ts";
import type { Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { NONE, type Problem } from "./problem/problem.ts";
import { findWish } from "./problem/wishes.ts";
import { followLayout } from "./seats/follow.ts";
import type { Snapshot } from "./state/snapshot.ts";
import type { State } from "./state/state.ts";

/** Names the classes, blocks and students of a plan, all in the school's order. */
export function toTimetable(school: School, problem: Problem, plan: Snapshot): Timetable {
  const students = school.classes.map((): string[] => []);
  plan.seatOf.forEach((klass, wish) => {
    if (klass !== NONE) students[klass].push(school.students[problem.wishes.student[wish]].id);
  });
  const classes = school.classes.map(({ id }, klass) => ({
    id,
    blocks: school.blocks.filter((_, block) => (plan.blocks[klass] >> block) & 1),
    students: students[klass],
  }));
  return { classes: classes.filter(({ blocks }) => blocks.length > 0) };
}

/** Among classes of one kind, makes the first ones the open ones, in block order: "Drama-1" rather than a lone "Drama-3". */
export function renumber({ units, classes }: Problem, plan: Snapshot): void {
  const byKind = groupBy(classes.course.keys(), (klass) => [units.kind[units.ofClass[klass]]]);
  const blocks = plan.blocks.slice();
  const renamed = Int32Array.from({ length: classes.count }, (_, klass) => klass);
  const rank = (klass: number): number => blocks[klass] || Number.MAX_SAFE_INTEGER;
  for (const alike of byKind.values()) {
    for (const [place, klass] of alike.toSorted((a, b) => rank(a) - rank(b)).entries()) {
      renamed[klass] = alike[place];
      plan.blocks[alike[place]] = blocks[klass];
    }
  }
  plan.seatOf.set(plan.seatOf.map((klass) => (klass === NONE ? NONE : renamed[klass])));
}

/** Fills an empty state with as much of a timetable as the rules allow, sizes aside. Required classes go in first. */
export function loadTimetable(state: State, school: School, timetable: Timetable): void {
  const { problem, layout, seating } = state;
  const { units, classes, students, wishes } = problem;
  const given = byId(timetable.classes);
  const entries = school.classes
    .flatMap(({ id }, klass) => (given.has(id) ? { klass, unit: units.ofClass[klass], ...lookUp(given, id) } : []))
    .sort((a, b) => units.required[b.unit] - units.required[a.unit]);

  for (const { unit, blocks } of entries) {
    const mask = maskOf(blocks, school.blocks);
    if (layout.blocks[unit] !== 0 || countBlocks(mask) !== units.span[unit]) continue;
    if ((mask & ~layout.freeBlocks(unit)) === 0) layout.place(unit, mask);
  }
  followLayout(state);

  const studentIndex = new Map(school.students.map(({ id }, student) => [id, student]));
  for (const { klass, students: ids } of entries) {
    for (const id of seating.blocks[klass] === 0 ? [] : ids) {
      const student = studentIndex.get(id);
      if (student === undefined || (seating.busy[student] & seating.blocks[klass]) !== 0) continue;
      const wish = findWish(students, wishes, student, classes.course[klass]);
      if (wish === undefined || seating.seatOf[wish] !== NONE) continue;
      if (seating.countSeats(student) < students.requestCount[student]) seating.seat(wish, klass);
    }
  }
  state.commit();
}
