import { judge, roundingOf } from "../check/check.ts";
import { countOutcomes } from "../check/outcomes.ts";
import { resolvePlan } from "../check/resolved-plan.ts";
import { takeFreeSeats } from "../explain/free-seats.ts";
import { explainUnmet } from "../explain/reasons.ts";
import { findWhatIfs } from "../explain/what-ifs/what-ifs.ts";
import { byId, idsOf, lookUp, unique } from "../model/collections.ts";
import { SolverFault } from "../model/errors.ts";
import type { Plan, Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import type { Problem } from "../problem/problem.ts";
import { listMoves } from "../replan/moves.ts";
import { previousPlanWarnings } from "../replan/previous.ts";
import { fromTimetable, toTimetable } from "../state/timetable.ts";
import { agree, firstFew, listOf } from "../text/words.ts";
import type { ResolvedTask } from "./task.ts";
import { whatIfSeconds } from "./time.ts";

interface Particulars extends Pick<Plan, "bound" | "warnings" | "assumptions" | "runs"> {
  /** The school's time limit, if it has one. */
  seconds?: number;
  /** When the plan is due, by `performance.now`. Only the what-ifs give way to it. */
  due?: number;
}

/** Turns a valid timetable into the plan that is delivered, with its reasons, moves, what-ifs and warnings. */
export function composePlan(
  { instance, school, previous, published, kept }: ResolvedTask,
  problem: Problem,
  timetable: Timetable,
  particulars: Particulars,
): Plan {
  const { bound, seconds = Infinity, due = Infinity, assumptions, runs } = particulars;
  const plan = fromTimetable(problem, timetable);
  takeFreeSeats(plan);
  const final = toTimetable(problem, plan.seating);
  const checkStarted = performance.now();
  const verdict = judge(school, final, previous);
  const checkTime = performance.now() - checkStarted;
  const { score, totals, scoreParts, broken } = verdict;
  if (broken.length > 0) throw new SolverFault(`The plan breaks ${listOf(unique(broken.map(({ rule }) => rule)))}.`);
  if (score > bound + 1e-6 * (1 + Math.abs(bound)) + roundingOf(verdict))
    throw new SolverFault("The plan scores more than its bound.");

  const unmet = explainUnmet(plan, kept !== undefined);
  const moves = published && listMoves(school, final, published);
  const replanWarnings = previous ? [...previousPlanWarnings(school, previous)] : [];
  // The last what-if to be started still has to be checked.
  const deadline = Math.min(due, performance.now() + 1000 * whatIfSeconds(seconds)) - checkTime;
  const whatIfs = findWhatIfs({ instance, previous, plan }, verdict, deadline);
  const candidates = byId(school.classes);
  return {
    version: 1,
    name: school.name,
    score,
    bound: bound - score <= roundingOf(verdict) ? score : bound,
    totals,
    scoreParts,
    outcomes: countOutcomes(instance, resolvePlan(school, final)),
    classes: final.classes.map(({ id, ...rest }) => ({ id, course: lookUp(candidates, id).course, ...rest })),
    unmet,
    ...(moves && { moves }),
    whatIfs: whatIfs.map(({ whatIf }) => whatIf),
    warnings: unique([...particulars.warnings, ...replanWarnings, ...closedLockWarnings(school, final)]),
    assumptions,
    runs,
  };
}

/** A lock holds only while its class is open, which planners tend not to expect. */
function closedLockWarnings({ classes }: School, timetable: Timetable): string[] {
  const open = new Set(idsOf(timetable.classes));
  const closed = classes.filter(({ id, locked }) => locked.length > 0 && !open.has(id));
  return firstFew(
    closed.map(
      ({ id, locked }) =>
        `${id} stayed closed, although ${listOf(locked)} ${agree(locked, "is", "are")} locked to it. Mark it as required if it must open.`,
    ),
  );
}
