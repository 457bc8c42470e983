// Changes that let a class open, or move, where a teacher or a room is all that it lacks.

import { byId, groupBy, lookUp, sumOf } from "../../model/collections.ts";
import type { Instance } from "../../model/instance.ts";
import { allOf, type Mask, namesOf } from "../../model/masks.ts";
import { possibleTeachers } from "../../model/staff.ts";
import { type BlockObstacle, blockObstacles, fits } from "../../state/block-obstacles.ts";
import { timetableOf } from "../../state/timetable.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { countOf } from "../../text/words.ts";
import { blockNames } from "../names.ts";
import { classesOf, membersOf } from "../seats.ts";
import { byUnmetRequests } from "./add-class.ts";
import { type Place, placesWithin } from "./places.ts";
import { type Baseline, type Proposal, planUnder, rankBy, type Trial } from "./trial.ts";

const MOST_COURSES_TRIED = 8;
const MOST_CLASSES_OF_A_COURSE = 4;
const MOST_PLACES_TRIED = 4;

/** A place that a class cannot have, for want of a teacher or of a room and of nothing else. */
interface Lack extends Place {
  class: number;
  lacks: "teacher" | "room";
}

/** The school with a little more of something. */
type Remedy = Pick<Trial, "change" | "action"> & { edit(instance: Instance): Instance };

export function raiseLoadProposals(baseline: Baseline): Proposal[] {
  const { problem, placement } = baseline.plan;
  return proposalsFor(baseline, "teacher", (lack) =>
    teachersFor(baseline.plan, lack).flatMap((teacher): Remedy[] => {
      const { id, maxClasses } = problem.school.teachers[teacher];
      if (
        placement.staffing.duties.load[teacher] < maxClasses ||
        (problem.staff.unavailable[teacher] & lack.blocks) !== 0
      )
        return [];
      const action = `Let ${id} teach ${countOf(maxClasses + 1, "class")} in place of ${maxClasses}`;
      return [
        { change: { kind: "raise-load", teacher: id }, action, edit: withTeacher(id, { maxClasses: maxClasses + 1 }) },
      ];
    }),
  );
}

export function freeTeacherProposals(baseline: Baseline): Proposal[] {
  const { plan } = baseline;
  const { school, staff } = plan.problem;
  return proposalsFor(baseline, "teacher", (lack) =>
    teachersFor(plan, lack).flatMap((teacher): Remedy[] => {
      const { id } = school.teachers[teacher];
      const freed = staff.unavailable[teacher] & lack.blocks;
      if (freed === 0) return [];
      const change = { kind: "free-teacher" as const, teacher: id, blocks: namesOf(freed, school.blocks) };
      const unavailable = namesOf(staff.unavailable[teacher] & ~freed, school.blocks);
      return [{ change, action: `Free ${id} in ${blockNames(plan, freed)}`, edit: withTeacher(id, { unavailable }) }];
    }),
  );
}

export function addRoomProposals(baseline: Baseline): Proposal[] {
  const { classes, rooms } = baseline.plan.problem.school;
  return proposalsFor(baseline, "room", (lack) =>
    rooms
      .filter(({ id }) => id === classes[lack.class].room)
      .map(({ id, count, countIn }): Remedy => {
        const room = {
          id,
          count: count + 1,
          countIn: Object.fromEntries([...countIn].map(([block, own]) => [block, own + 1])),
        };
        return {
          change: { kind: "add-room", room: id },
          action: `Find one more room of the kind ${id}`,
          edit: (instance) => ({
            ...instance,
            rooms: [...(instance.rooms ?? []).filter((other) => other.id !== id), room],
          }),
        };
      }),
  );
}

function withTeacher(id: string, edit: { maxClasses?: number; unavailable?: string[] }): Remedy["edit"] {
  return (instance) => ({
    ...instance,
    teachers: instance.teachers?.map((entry) => (entry.id === id ? { ...entry, ...edit } : entry)),
  });
}

function teachersFor({ problem }: WorkingPlan, lack: Lack): number[] {
  return possibleTeachers(problem.school.classes[lack.class]).map((id) => lookUp(problem.staff.indexOf, id));
}

/** One proposal for each remedy, that for the place with the most comers first. */
function proposalsFor(baseline: Baseline, wanted: Lack["lacks"], remediesFor: (lack: Lack) => Remedy[]): Proposal[] {
  const offers = findLacks(baseline, wanted).flatMap((lack) => remediesFor(lack).map((remedy) => ({ lack, remedy })));
  return [...groupBy(offers, ({ remedy }) => [remedy.action]).values()].map((same) => () => {
    const instance = same[0].remedy.edit(baseline.instance);
    const plan = planUnder(baseline, instance, timetableOf(baseline.plan));
    const trials = same.flatMap(({ lack, remedy }) => trialOf(baseline, lack, { ...remedy, instance, plan }));
    return trials.slice(0, MOST_PLACES_TRIED);
  });
}

function findLacks({ plan, instance, school }: Baseline, wanted: Lack["lacks"]): Lack[] {
  const { units, blockCount } = plan.problem;
  if ((wanted === "room" ? school.rooms : (instance.teachers ?? [])).length === 0) return [];
  const offered = byId(school.classes);
  const isLoose = (klass: number): boolean =>
    offered.has(plan.problem.school.classes[klass].id) && units.classes[units.ofClass[klass]].length === 1;
  const lacks = byUnmetRequests(plan)
    .slice(0, MOST_COURSES_TRIED)
    .flatMap((course) => {
      // Of the closed classes that are alike, one stands for all. They come before the open ones, which would have to move.
      const alike = groupBy(classesOf(plan, course).filter(isLoose), (klass) => [
        plan.seating.blocks[klass] === 0 ? units.kind[units.ofClass[klass]] : ~klass,
      ]);
      const classes = [...alike.values()]
        .map(([klass]) => klass)
        .sort((a, b) => plan.seating.size[a] - plan.seating.size[b]);
      return classes.slice(0, MOST_CLASSES_OF_A_COURSE).flatMap((klass) => {
        const obstacles = blockObstacles(plan.placement, units.ofClass[klass]);
        return placesWithin(plan, klass, allOf(blockCount))
          .filter(({ blocks }) => lackIn(plan, klass, blocks, obstacles) === wanted)
          .map((place) => ({ ...place, class: klass, lacks: wanted }));
      });
    });
  // A class that moves loses some of those whom it has.
  return rankBy(lacks, (lack) => (1 + lack.comers) / (plan.seating.blocks[lack.class] === 0 ? 1 : 2));
}

function lackIn(
  { problem, placement }: WorkingPlan,
  klass: number,
  blocks: Mask,
  obstacles: readonly BlockObstacle[],
): Lack["lacks"] | undefined {
  if (fits(placement, problem.units.ofClass[klass], blocks)) return undefined;
  // A pattern or a span is in the way only because something else is.
  const causes = obstacles.filter(
    (each) => (each.blocks & blocks) !== 0 && each.cause !== "patterns" && each.cause !== "span",
  );
  if (causes.every(({ cause }) => cause === "staffing" || cause === "teacher-unavailable")) return "teacher";
  const isRoom = (each: BlockObstacle): boolean =>
    each.cause === "no-room" ||
    (each.cause === "resource" && problem.units.resources.rules[each.resource].kind === "room");
  return causes.every(isRoom) ? "room" : undefined;
}

/** Puts the class in the place that it lacked, if the remedy lets it. */
function trialOf(
  baseline: Baseline,
  { blocks, class: original }: Lack,
  remedy: Remedy & Required<Pick<Trial, "instance" | "plan">>,
): Trial[] {
  const { change, action, instance, plan } = remedy;
  const { problem, seating } = plan;
  const { id } = baseline.plan.problem.school.classes[original];
  const klass = lookUp(problem.classes.indexOf, id);
  const unit = problem.units.ofClass[klass];
  if (!fits(plan.placement, unit, blocks)) return [];
  const isOpen = seating.blocks[klass] !== 0;
  const wishes = [...membersOf(plan, klass), ...baseline.reseating.wishesAround(problem.classes.course[klass])];
  const apply = (): number | undefined => {
    const reseating = baseline.reseating.of(plan);
    const unmet = sumOf(seating.unmet, Number);
    plan.place(unit, blocks);
    reseating.grantAll(wishes);
    if (seating.size[klass] === 0) return undefined;
    if (!isOpen) reseating.evenOut(klass);
    const granted = unmet - sumOf(seating.unmet, Number);
    return granted > 0 && seating.isValid ? granted : undefined;
  };
  const use = `${isOpen ? `move ${id} to` : `open ${id} in`} ${blockNames(plan, blocks)}`;
  return [{ change, action: `${action}, and ${use}`, instance, plan, apply }];
}
