import { NONE } from "../problem/problem.ts";
import type { State } from "../state/state.ts";

/** Every block. */
export const ANYWHERE = -1;

const MOST_UNITS = 4;
const MOST_STUDENTS = 8;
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

/** A random open unit of the course that lies in one of `blocks`, or `NONE`. */
export function openUnitOf(state: State, course: number, blocks: number): number {
  return anyUnitOf(state, course, (unit) => (state.layout.blocks[unit] & blocks) !== 0);
}

/** A random unit of the course that could open and is not yet up for repair, or `NONE`. */
export function spareUnitOf(state: State, course: number): number {
  const { problem, layout, unplaced } = state;
  return anyUnitOf(
    state,
    course,
    (unit) => layout.blocks[unit] === 0 && problem.units.allowed[unit] !== 0 && !unplaced.has(unit),
  );
}

function anyUnitOf({ problem, random }: State, course: number, qualifies: (unit: number) => boolean): number {
  const { courses, units } = problem;
  let chosen = NONE;
  let seen = 0;
  for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
    if (qualifies(units.ofClass[klass]) && (seen++ === 0 || random.below(seen) === 0)) chosen = units.ofClass[klass];
  }
  return chosen;
}

/** A wish that has no seat although its student lacks a request; any wish if none is found quickly. */
export function unmetWish({ problem, seating, random }: State): number {
  const { wishes } = problem;
  let wish = 0;
  for (let attempt = 0; attempt < 4 * ATTEMPTS; attempt++) {
    wish = random.below(wishes.count);
    if (seating.seatOf[wish] === NONE && seating.unmet[wishes.student[wish]] > 0) break;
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
