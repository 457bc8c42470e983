import { judge } from "../../check/check.ts";
import type { Score } from "../../check/score.ts";
import { type Budget, TimedBudget } from "../../model/budget.ts";
import type { Instance } from "../../model/instance.ts";
import type { Timetable, WhatIf } from "../../model/plan.ts";
import { resolveSchool } from "../../model/resolve.ts";
import { timetableOf } from "../../state/timetable.ts";
import { countOf } from "../../text/words.ts";
import { addClassProposals, withSpareClasses } from "./add-class.ts";
import { addSeatsProposals } from "./add-seats.ts";
import { closeClassProposals } from "./close-class.ts";
import { combineProposals } from "./combine.ts";
import { Reseating } from "./reseating.ts";
import { addRoomProposals, freeTeacherProposals, raiseLoadProposals } from "./staff-and-rooms.ts";
import { type Baseline, type Planned, type Proposal, type Trial, tryOut } from "./trial.ts";

/** A what-if with its evidence: the changed school, and the plan for it that the figures come from. */
export interface ProvenWhatIf {
  whatIf: WhatIf;
  instance: Instance;
  timetable: Timetable;
}

const MOST_COURSES_TRIED = 8;

/** Each kind of change, with how many of its proposals are tried and how many are reported. */
const KINDS = [
  { kind: "add-class", proposalsOf: addClassProposals, tried: MOST_COURSES_TRIED, reported: 3 },
  { kind: "add-seats", proposalsOf: addSeatsProposals, tried: 12, reported: 3 },
  { kind: "close-class", proposalsOf: closeClassProposals, tried: 4, reported: 2 },
  { kind: "raise-load", proposalsOf: raiseLoadProposals, tried: 3, reported: 2 },
  { kind: "free-teacher", proposalsOf: freeTeacherProposals, tried: 3, reported: 2 },
  { kind: "add-room", proposalsOf: addRoomProposals, tried: 2, reported: 2 },
  { kind: "combine", proposalsOf: combineProposals, tried: 3, reported: 2 },
];

/** The share of the time that goes to trying changes. The checker needs the rest. */
const TRYING_SHARE = 0.5;
const TRYING_STEPS = 1_000_000;

/**
 * Finds the changes that would bring the most, best first.
 *
 * @param deadline - When to start nothing more, by `performance.now`. The work is bounded without it, and then the
 * same plan always gives the same list.
 */
export function findWhatIfs(
  planned: Planned,
  scored: Score,
  deadline = Infinity,
): { proven: ProvenWhatIf[]; isCutShort: boolean } {
  if (performance.now() >= deadline) return { proven: [], isCutShort: true };
  const { instance, previous, keepsBlocks } = planned;
  const kinds = KINDS.filter(({ kind }) => kind === "add-seats" || !keepsBlocks);
  const plan = keepsBlocks ? planned.plan : withSpareClasses(planned, MOST_COURSES_TRIED);
  const reseating = new Reseating(plan);
  const baseline = { instance, school: planned.plan.problem.school, previous, plan, reseating };

  const started = performance.now();
  reseating.budget = new TimedBudget(TRYING_STEPS, started + TRYING_SHARE * (deadline - started));
  const turns = interleave(kinds.map((kind) => kind.proposalsOf(baseline).slice(0, kind.tried)));
  const outcomes = whileAffordable(reseating.budget, turns, (proposal) => bestOf(proposal, baseline)).sort(byMerit);
  const triedAll = !reseating.budget.spent;

  reseating.budget = new TimedBudget(Infinity, deadline);
  const chosen = kinds.map(({ kind, reported }) =>
    outcomes.filter(({ trial }) => trial.change.kind === kind).slice(0, reported),
  );
  const proven = whileAffordable(reseating.budget, interleave(chosen), ({ trial }) => prove(trial, baseline, scored));
  proven.sort(({ whatIf: first }, { whatIf: second }) => second.score - first.score || second.granted - first.granted);
  return { proven, isCutShort: !triedAll || (proven.length < chosen.flat().length && reseating.budget.spent) };
}

interface Outcome {
  trial: Trial;
  merit: number;
}

function byMerit(first: Outcome, second: Outcome): number {
  return second.merit - first.merit;
}

function bestOf(proposal: Proposal, baseline: Baseline): Outcome[] {
  const outcomes = proposal().flatMap((trial) => tryOut(baseline, trial, (merit) => ({ trial, merit })) ?? []);
  return baseline.reseating.budget.spent ? [] : outcomes.sort(byMerit).slice(0, 1);
}

/** Has the checker judge the adapted plan under the changed instance. Every figure is the checker's. */
function prove(trial: Trial, baseline: Baseline, before: Score): ProvenWhatIf[] {
  const { reseating, previous } = baseline;
  const { change, action, instance } = trial;
  const timetable = tryOut(baseline, trial, (_, plan) => (reseating.budget.spent ? undefined : timetableOf(plan)));
  if (!timetable) return [];
  const { valid, score, totals } = judge(resolveSchool(instance, previous), timetable, previous);
  const granted = totals.granted - before.totals.granted;
  const whatIf = {
    change,
    description: `${action}: ${describeEffect(granted, totals.reserves - before.totals.reserves)}.`,
    score: score - before.score,
    granted,
    classes: totals.classes - before.totals.classes,
  };
  return valid ? [{ whatIf, instance, timetable }] : [];
}

function describeEffect(granted: number, reserves: number): string {
  const requests =
    granted === 0
      ? "as many requests granted as now"
      : `${countOf(Math.abs(granted), granted > 0 ? "more request" : "fewer request")} granted`;
  return reserves > 0 ? `${requests}, and ${countOf(reserves, "more reserve")}` : requests;
}

/** The first of each list, then the second of each, so that every kind has had a turn when time runs out. */
function interleave<Item>(lists: readonly Item[][]): Item[] {
  const numbered = lists.flatMap((list) => [...list.entries()]);
  return numbered.sort(([first], [second]) => first - second).map(([, item]) => item);
}

function whileAffordable<Item, Result>(
  budget: Budget,
  items: readonly Item[],
  work: (item: Item) => Result[],
): Result[] {
  return items.flatMap((item) => (budget.spent ? [] : work(item)));
}
