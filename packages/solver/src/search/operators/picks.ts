import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";

/** Every block. */
export const ANYWHERE = -1;

/** How many units a destroy operator removes: the paper's q. */
export function unitQuota({ problem, params, random }: SearchState): number {
  return random.between(Math.min(2, problem.units.count), Math.min(params.destroy.mostUnits, problem.units.count));
}

export function studentQuota({ problem, params, random }: SearchState): number {
  return random.between(1, random.between(1, Math.min(params.destroy.mostStudents, problem.students.count)));
}

/** An open unit, or any unit while none is open. */
export function anyOpenUnit({ problem, placement, random }: SearchState): number {
  return placement.open.size > 0 ? placement.open.pick(random) : random.below(problem.units.count);
}

/** A random open unit of the course that lies in one of `blocks`, or `NONE`. */
export function openUnitOf(state: SearchState, course: number, blocks: number): number {
  return anyUnitOf(state, course, (unit) => (state.placement.blocks[unit] & blocks) !== 0);
}

/** A random unit of the course that could open and is not yet up for repair, or `NONE`. */
export function spareUnitOf(state: SearchState, course: number): number {
  const { problem, placement, unplaced } = state;
  return anyUnitOf(
    state,
    course,
    (unit) => placement.blocks[unit] === 0 && problem.units.allowed[unit] !== 0 && !unplaced.has(unit),
  );
}

function anyUnitOf({ problem, random }: SearchState, course: number, qualifies: (unit: number) => boolean): number {
  const { courses, units } = problem;
  let chosen = NONE;
  let seen = 0;
  for (let klass = courses.firstClass[course]; klass < courses.firstClass[course + 1]; klass++) {
    if (qualifies(units.ofClass[klass]) && (seen++ === 0 || random.below(seen) === 0)) chosen = units.ofClass[klass];
  }
  return chosen;
}

/** A wish that has no seat although its student lacks a request; any wish if none is found quickly. */
export function unmetWish({ problem, seating, params, random }: SearchState): number {
  const { wishes } = problem;
  let wish = 0;
  for (let attempt = 0; attempt < 4 * params.destroy.wishDraws; attempt++) {
    wish = random.below(wishes.count);
    if (seating.seatOf[wish] === NONE && seating.unmet[wishes.student[wish]] > 0) break;
  }
  return wish;
}

/** A wish that could sit elsewhere than it does; any wish if none is found quickly. */
export function movableWish({ problem, seating, placement, params, random }: SearchState): number {
  const { wishes } = problem;
  let wish = 0;
  for (let attempt = 0; attempt < params.destroy.wishDraws; attempt++) {
    wish = random.below(wishes.count);
    const klass = seating.seatOf[wish];
    if (klass === NONE || placement.classCount[wishes.course[wish]] > 1) break;
  }
  return wish;
}
