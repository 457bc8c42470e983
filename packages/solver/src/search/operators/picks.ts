import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";
import { TUNE } from "../tune.ts";

/** Every block. */
export const ANYWHERE = -1;

const MOST_UNITS = TUNE.q ?? 4;
const MOST_STUDENTS = TUNE.qs ?? 8;
const ATTEMPTS = 16;

/** How many units a destroy operator removes: the paper's q. Small moves are cheap, and so are tried more often. */
export function unitQuota({ problem, random }: State): number {
  return random.between(Math.min(2, problem.units.count), Math.min(MOST_UNITS, problem.units.count));
}

export function studentQuota({ problem, random }: State): number {
  return random.between(1, random.between(1, Math.min(MOST_STUDENTS, problem.students.count)));
}

/** An open unit, or any unit while none is open. */
export function anyOpenUnit({ problem, layout, random }: State): number {
  return layout.open.size > 0 ? layout.open.pick(random) : random.below(problem.units.count);
}

/** A wish of a student who lacks a request or sits in an overfull class; any wish if none is found quickly. */
export function troubledWish({ problem, seating, random }: State): number {
  const { wishes, classes } = problem;
  let wish = 0;
  for (let attempt = 0; attempt < 4 * ATTEMPTS; attempt++) {
    wish = random.below(wishes.count);
    const klass = seating.seatOf[wish];
    if (
      klass === NONE
        ? seating.unmet[wishes.student[wish]] > 0
        : seating.size[klass] > classes.maxSize[klass] && random.chance(0.1)
    )
      break;
  }
  return wish;
}

/** A wish that could sit elsewhere than it does; any wish if none is found quickly. */
export function movableWish({ problem, seating, layout, random }: State): number {
  const { wishes } = problem;
  let wish = 0;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    wish = random.below(wishes.count);
    const klass = seating.seatOf[wish];
    if (klass === NONE || layout.classCount[wishes.course[wish]] > 1) break;
  }
  return wish;
}
