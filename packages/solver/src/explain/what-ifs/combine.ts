import { groupBy, lookUp, range, sumOf, unique } from "../../model/collections.ts";
import { allOf } from "../../model/masks.ts";
import { fits } from "../../state/block-obstacles.ts";
import { timetableOf } from "../../state/timetable.ts";
import { fold } from "../../text/suggest.ts";
import { listOf } from "../../text/words.ts";
import { blockNames } from "../names.ts";
import { membersOf, openClassesOf, waitingFor } from "../seats.ts";
import { placesWithin } from "./places.ts";
import { type Baseline, type Proposal, planUnder, type Trial } from "./trial.ts";

const MOST_PLACES_TRIED = 4;

/**
 * Teaching two small courses as one lesson, the smallest pair first. They must be of one subject, or have names that
 * begin with the same word, and one class must have seats for both.
 */
export function combineProposals(baseline: Baseline): Proposal[] {
  const { plan, school } = baseline;
  const { courses, units } = plan.problem;
  const combined = new Set(school.combined.flatMap((combination) => combination.courses));
  const isSmall = (course: number): boolean => {
    const { id, demand, classes } = school.courses[course];
    const first = courses.firstClass[course];
    if (demand === 0 || classes.length === 0 || combined.has(id)) return false;
    const unit = units.ofClass[first];
    return (
      units.allowed[unit] !== 0 &&
      units.classes[unit].length === 1 &&
      openClassesOf(plan, course).every((klass) => klass === first)
    );
  };
  const demandOf = (some: readonly number[]): number => sumOf(some, (course) => courses.demand[course]);
  const small = range(0, courses.count)
    .filter(isSmall)
    .sort((a, b) => courses.demand[a] - courses.demand[b]);
  const kindred = groupBy(small, (course) => {
    const { id, subject } = school.courses[course];
    return [subject === id ? fold(id).split(" ")[0] : fold(subject)];
  });
  return [...kindred.values()]
    .map((same) => same.slice(0, 2).sort((a, b) => a - b))
    .filter((pair) => pair.length === 2 && demandOf(pair) <= seatsFor(baseline, pair))
    .sort((first, second) => demandOf(first) - demandOf(second))
    .map((pair) => () => trialsFor(baseline, pair));
}

function seatsFor({ school }: Baseline, pair: readonly number[]): number {
  return Math.max(...pair.map((course) => school.courses[course].classes[0].maxSize));
}

function trialsFor(baseline: Baseline, pair: readonly number[]): Trial[] {
  const { plan: original, school } = baseline;
  const names = pair.map((course) => school.courses[course].id);
  const ids = pair.map((course) => school.courses[course].classes[0].id);
  const combination = { courses: names, maxSize: seatsFor(baseline, pair) };
  const instance = { ...baseline.instance, combined: [...(baseline.instance.combined ?? []), combination] };
  const plan = planUnder(baseline, instance, {
    classes: timetableOf(original).classes.filter(({ id }) => !ids.includes(id)),
  });
  const { problem, placement, seating } = plan;
  const classes = ids.map((id) => lookUp(problem.classes.indexOf, id));
  const units = classes.map((klass) => problem.units.ofClass[klass]);
  const before = pair.map((course) => original.problem.courses.firstClass[course]);
  const wishes = [
    ...before.flatMap((klass) => membersOf(original, klass)),
    ...baseline.reseating.outOfReach(pair.flatMap((course) => waitingFor(original, course))),
  ];
  const homes = before.map((klass) => original.seating.blocks[klass]);
  const places = unique([
    ...homes,
    ...placesWithin(plan, classes[0], allOf(problem.blockCount)).map(({ blocks }) => blocks),
  ]);
  // Where classes cost nothing, one lesson fewer is still worth knowing of.
  const leastGain = homes.includes(0) ? problem.scale.tolerance : -problem.scale.tolerance;

  return places
    .filter((blocks) => units.every((unit) => fits(placement, unit, blocks)))
    .slice(0, MOST_PLACES_TRIED)
    .map((blocks) => ({
      change: { kind: "combine", courses: names },
      action: `Teach ${listOf(names)} as one lesson in ${blockNames(plan, blocks)}`,
      instance,
      plan,
      apply: () => {
        for (const unit of units) if (fits(placement, unit, blocks)) plan.place(unit, blocks);
        baseline.reseating.of(plan).grantAll(wishes);
        const gain = seating.score - original.seating.score;
        return seating.isValid && gain > leastGain && classes.every((klass) => seating.size[klass] > 0)
          ? gain
          : undefined;
      },
    }));
}
