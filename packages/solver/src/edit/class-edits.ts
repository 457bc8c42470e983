import { describeObstacle } from "../explain/block-causes.ts";
import { describeShape } from "../explain/closed-classes.ts";
import { grant } from "../explain/what-ifs/chains.ts";
import { Budget } from "../model/budget.ts";
import { lookUp, unique } from "../model/collections.ts";
import { withPartners } from "../model/forced.ts";
import { lessonsOf } from "../model/lessons.ts";
import { firstBlocks, type Mask, maskOf, namesOf } from "../model/masks.ts";
import { hasShape } from "../model/patterns.ts";
import { resolveSchool } from "../model/resolve.ts";
import { mustOpen } from "../model/school.ts";
import { DEFAULT_PARAMS } from "../search/params.ts";
import { Random } from "../search/random.ts";
import { followAndReseat } from "../search/seats/recall.ts";
import { evictOverfill, settleSizes } from "../search/seats/sizes.ts";
import { SearchState } from "../search/state.ts";
import { StoppingRule } from "../search/stopping.ts";
import { blockObstacles, fits, freeBlocks } from "../state/block-obstacles.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import type { Draft } from "./draft.ts";
import { type Pins, withNoMoreClasses } from "./pins.ts";
import { type Attempt, Trials } from "./trials.ts";

/** What comes of putting a class in a block. */
export type ClassMove = Attempt & {
  block: string;
  /** All the blocks that it would then have. */
  blocks: string[];
  /** Where only other classes are in its way: the pins with which a search would move those. */
  pinsToForce?: Pins;
};

const MOST_PATTERNS_TRIED = 3;
/** For all the chains that try to win back the seats that one edit took. */
const CHAIN_STEPS = 5_000;

/**
 * Tries a class in each block that it does not have, and seats the students anew. A closed class opens there. The
 * classes that are tied to it or taught with it come along, and no other moves.
 *
 * @param from - For a class of several blocks and no patterns: the one to give up. By default it is the first.
 * @example
 * for (const move of classMoves(draft, "Art-1")) console.log(move.block, "edit" in move ? move.edit.granted : move.obstacle);
 */
export function classMoves(draft: Draft, id: string, from?: string): ClassMove[] {
  const { pins } = draft;
  const moving = companionsOf(draft, id);
  const loosened = {
    ...pins,
    places: pins.places.filter((pin) => !moving.has(pin.class)),
    closed: pins.closed.filter((other) => !moving.has(other)),
  };
  const trials = new Trials(draft, loosened);
  const { plan } = trials;
  const { school, classes, units } = plan.problem;
  const klass = lookUp(classes.indexOf, id);
  const unit = units.ofClass[klass];
  const own = plan.placement.blocks[unit];
  const moved = [unit, ...units.partners[unit].filter((other) => own !== 0 && plan.placement.blocks[other] !== 0)];
  const left = maskOf(from === undefined ? [] : [from], school.blocks) & own || firstBlocks(own, 1);
  const state = searchStateOf(plan);

  const moveTo = (blocks: Mask): string | undefined => {
    for (const each of moved) plan.placement.place(each, 0);
    for (const each of moved) {
      if (!fits(plan.placement, each, blocks)) return whyNot(plan, each, blocks);
      plan.placement.place(each, blocks);
    }
    reseat(state, trials);
    return plan.seating.blocks[klass] === blocks ? undefined : `Too few students could come to ${id} then.`;
  };
  const tryPlace = (block: string, mask: Mask): ClassMove => {
    const blocks = namesOf(mask, school.blocks);
    const attempt = trials.attempt(() => moveTo(mask));
    const isAllowed = (mask & ~units.allowed[unit]) === 0 && hasShape(school.classes[klass], blocks);
    if ("edit" in attempt || !isAllowed) return { block, blocks, ...attempt };
    return {
      block,
      blocks,
      ...attempt,
      pinsToForce: { ...loosened, places: [...loosened.places, { class: id, blocks }] },
    };
  };
  return school.blocks.flatMap((block, index) => {
    if ((own & (1 << index)) !== 0) return [];
    const moves = placesWith(plan, unit, 1 << index, own & ~left).map((mask) => tryPlace(block, mask));
    const scoreOf = (move: ClassMove): number => ("edit" in move ? move.edit.score : -Infinity);
    return moves.reduce((best, move) => (scoreOf(move) > scoreOf(best) ? move : best));
  });
}

/** Closes a class and any that are tied to it, and seats their students anew. No other class of theirs may then open. */
export function classClosing(draft: Draft, id: string): Attempt {
  const { pins } = draft;
  const tied = withPartners([id], draft.instance.together ?? []);
  const isKept = (pin: { class: string }): boolean => !tied.has(pin.class);
  const trials = new Trials(draft, { ...pins, places: pins.places.filter(isKept), seats: pins.seats.filter(isKept) });
  const { plan } = trials;
  const { school, classes, units } = plan.problem;
  const members = school.classes.filter((candidate) => tied.has(candidate.id));
  const attempt = trials.attempt(() => {
    const needed = members.find(mustOpen);
    if (needed) return `The school's rules say that ${needed.id} must run.`;
    plan.placement.place(units.ofClass[lookUp(classes.indexOf, id)], 0);
    reseat(searchStateOf(plan), trials);
    return undefined;
  });
  if ("obstacle" in attempt) return attempt;
  const { edit } = attempt;
  const courses = members.map(({ course }) => course);
  return { edit: { ...edit, pins: withNoMoreClasses(edit.pins, school, edit.timetable, courses) } };
}

/** A class, those that are tied to it, and the open ones of their lessons. */
function companionsOf({ instance, timetable }: Draft, id: string): ReadonlySet<string> {
  const open = new Set([id, ...timetable.classes.map((each) => each.id)]);
  const lessons = instance.combined?.length ? lessonsOf(resolveSchool(instance, timetable)) : [];
  const taught = lessons.map(({ classes }) => classes.map((each) => each.id).filter((each) => open.has(each)));
  return withPartners([id], [...(instance.together ?? []), ...taught]);
}

/** The sets of blocks to try for a unit that is to have `block`. There is always one, if only to learn what is in its way. */
function placesWith({ problem, placement }: WorkingPlan, unit: number, block: Mask, kept: Mask): Mask[] {
  const { patterns, span } = problem.units;
  const own = patterns[unit]?.filter((pattern) => (pattern & block) !== 0);
  if (own) {
    const fitting = own.filter((pattern) => fits(placement, unit, pattern));
    return fitting.length > 0 ? fitting.slice(0, MOST_PATTERNS_TRIED) : [own[0] ?? block];
  }
  return [block | (kept || firstBlocks(freeBlocks(placement, unit) & ~block, span[unit] - 1))];
}

function whyNot(plan: WorkingPlan, unit: number, blocks: Mask): string {
  const inTheWay = blockObstacles(plan.placement, unit).filter((obstacle) => (obstacle.blocks & blocks) !== 0);
  // A pattern or a span is in the way only because something else is.
  const causes = inTheWay.filter(({ cause }) => cause !== "patterns" && cause !== "span");
  const sentences = causes.map((obstacle) =>
    describeObstacle(plan, unit, "class" in obstacle ? obstacle : { ...obstacle, blocks: obstacle.blocks & blocks }),
  );
  return unique(sentences).join(" ") || describeShape(plan, plan.problem.units.classes[unit][0]);
}

function searchStateOf(plan: WorkingPlan): SearchState {
  return new SearchState(plan, DEFAULT_PARAMS, new Random(1), new StoppingRule({ iterations: 1 }, DEFAULT_PARAMS));
}

/** Seats the students as the search does after a move of classes, and then looks for a chain for each who lost a request. */
function reseat(state: SearchState, trials: Trials): void {
  const { plan, problem, seating } = state;
  followAndReseat(state);
  settleSizes(state);
  evictOverfill(state);
  settleSizes(state);
  const budget = new Budget(CHAIN_STEPS);
  for (const wish of seating.isValid ? trials.unseated : [])
    if (problem.wishes.isRequest[wish] === 1) grant(plan, wish, budget);
}
