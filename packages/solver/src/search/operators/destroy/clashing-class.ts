import { bitsOf, type Mask } from "../../../model/masks.ts";
import { NONE } from "../../../problem/problem.ts";
import { fits } from "../../../state/block-obstacles.ts";
import type { SearchState } from "../../state.ts";
import type { Operator } from "../operator.ts";
import { ANYWHERE, openUnitOf, spareUnitOf, unitQuota, unmetWish } from "../picks.ts";
import { open, openBest } from "../placing.ts";
import { relatedUnit } from "../relatedness.ts";
import { makeRoom } from "./displace.ts";

/**
 * Takes a class of a student who misses a request to where its students would like it best, and removes whatever holds
 * its teachers or rooms there. A repair looks only at free blocks, and where teachers are busy those are few.
 */
export const clashingClass: Operator = {
  name: "clashing-class",
  level: "classes",
  suits: ({ staff }) => staff.posts.count > 0,
  apply(state) {
    const { placement, random } = state;
    const course = clashingCourse(state);
    const unit = placement.classCount[course] > 0 ? openUnitOf(state, course, ANYWHERE) : spareUnitOf(state, course);
    if (unit === NONE) return;
    const home = placement.blocks[unit];
    state.removeUnit(unit, home);
    const blocks = favouritePlace(state, unit, home);
    if (blocks === 0) return;
    for (let left = random.below(unitQuota(state)); left > 0; left--) {
      const rival = relatedUnit(state, unit, blocks);
      if (rival !== NONE) state.removeUnit(rival);
    }
    makeRoom(state, unit, blocks);
    if (fits(placement, unit, blocks)) open(state, unit, blocks);
    else openBest(state, unit, blocks);
  },
};

/** The course of an unmet request, or another of that student's. One with few classes is the likelier to be in the way. */
function clashingCourse(state: SearchState): number {
  const { problem, placement, params, random } = state;
  const { students, wishes } = problem;
  const wish = unmetWish(state);
  if (random.chance(params.destroy.ownCourse)) return wishes.course[wish];
  const student = wishes.student[wish];
  let winner = NONE;
  for (let contestant = 0; contestant < params.destroy.tournamentSize; contestant++) {
    const course = wishes.course[random.between(students.firstWish[student], students.firstWish[student + 1] - 1)];
    if (winner === NONE || placement.classCount[course] < placement.classCount[winner]) winner = course;
  }
  return winner;
}

/** The pattern, or the one block, that the forecast likes best for a closed unit, free or not. */
function favouritePlace({ problem, forecast, params, random }: SearchState, unit: number, home: Mask): Mask {
  const { units, scale } = problem;
  forecast.lookAtLesson(unit);
  let favourite = 0;
  let most = -Infinity;
  for (const blocks of units.patterns[unit] ?? bitsOf(units.allowed[unit] & ~home)) {
    const gain = forecast.gainIn(blocks) + params.destroy.placeNoise * scale.request * random.next();
    if (blocks !== home && gain > most) [favourite, most] = [blocks, gain];
  }
  return favourite;
}
