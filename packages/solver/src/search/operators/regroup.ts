import { NONE } from "../../problem/problem.ts";
import { SEAT_OBSTACLE, seatObstacles } from "../../state/seat-obstacles.ts";
import type { SearchState } from "../state.ts";
import type { LocalSearch } from "./operator.ts";
import { movableWish } from "./picks.ts";

/**
 * A local search for the forms term, in one course. Each step sends a form's students from one class to another, and
 * other forms back until the sizes are even; annealing accepts or undoes it. A step looks for no best seats, and so
 * costs a small part of a destroy and repair.
 */
export const regroup: LocalSearch = {
  name: "regroup",
  suits: ({ hasForms }) => hasForms,
  apply(state) {
    const { problem, seating, random } = state;
    const list = problem.courses.wishes[problem.wishes.course[movableWish(state)]];
    for (let step = 0; step < state.params.regroup.steps; step++) {
      const leastGain = state.drawLeastGain();
      const before = seating.objective;
      if (!exchangeForms(state, list, random.pick(list))) continue;
      const fits = state.allowsOverfill || seating.overfull.size === 0;
      if (fits && seating.objective - before >= leastGain) seating.commit();
      else seating.undo();
    }
  },
};

/** Returns false if it has moved no one. */
function exchangeForms(state: SearchState, list: Int32Array, wish: number): boolean {
  const { problem, seating, random } = state;
  const { formGroup } = problem.wishes;
  const from = seating.seatOf[wish];
  const to = seating.seatOf[random.pick(list)];
  if (from === to || from === NONE || to === NONE || !moveForm(state, wish, to)) return false;

  const attempts = state.params.regroup.returnDraws * state.placement.classCount[problem.wishes.course[wish]];
  for (let attempt = 0; attempt < attempts; attempt++) {
    const surplus = seating.size[to] - seating.size[from];
    if (surplus <= 1 && seating.size[to] <= seating.capacity[to]) break;
    const other = random.pick(list);
    if (seating.seatOf[other] !== to || formGroup[other] === formGroup[wish]) continue;
    if (2 * seating.formSize(other, to) <= surplus + 1) moveForm(state, other, from);
  }
  return true;
}

/** Moves a seated wish and its form's others in that class to a sibling class: all of them, or else none. */
function moveForm(state: SearchState, member: number, to: number): boolean {
  const { problem, seating } = state;
  const { formGroup } = problem.wishes;
  const from = seating.seatOf[member];
  const group = formGroup[member];
  const mark = seating.mark();
  let left = group === 0 ? 0 : seating.formSize(member, from) - 1;
  let hasMoved = shift(state, member, to, state.params.regroup.chainDepth);
  for (let wish = seating.firstSeated[from], next = NONE; left > 0 && hasMoved; wish = next) {
    next = seating.nextSeated[wish];
    if (formGroup[wish] !== group) continue;
    hasMoved = shift(state, wish, to, state.params.regroup.chainDepth);
    left--;
  }
  if (!hasMoved) seating.undo(mark);
  return hasMoved;
}

/** Seats a wish in another class, shifting what stands in its way. On failure the caller must undo. */
function shift(state: SearchState, wish: number, to: number, depth: number): boolean {
  const { problem, seating, placement, random } = state;
  const { students, wishes, courses } = problem;
  const student = wishes.student[wish];
  const obstacles = seatObstacles(seating, wish, to) & ~SEAT_OBSTACLE.full;
  if (obstacles === 0) {
    seating.unseat(wish);
    seating.seat(wish, to);
    return true;
  }
  if (obstacles !== SEAT_OBSTACLE.clash) return false;
  const clash = seating.busy[student] & seating.blocks[to] & ~seating.blocksOf(wish);
  for (let other = students.firstWish[student]; other < students.firstWish[student + 1] && depth > 0; other++) {
    const obstacle = seating.seatOf[other];
    if (obstacle === NONE || (clash & ~seating.blocks[obstacle]) !== 0) continue;
    const course = wishes.course[other];
    if (placement.classCount[course] === 1 || seating.isHeld(other)) return false;
    const refuge = seating.seatOf[random.pick(courses.wishes[course])];
    if (refuge === NONE || (seating.blocks[refuge] & seating.blocks[to]) !== 0) return false;
    seating.unseat(wish);
    seating.unseat(other);
    seating.seat(wish, to);
    return shift(state, other, refuge, depth - 1);
  }
  return false;
}
