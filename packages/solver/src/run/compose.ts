import { judge, roundingOf } from "../check/check.ts";
import { layOut } from "../check/layout.ts";
import { Draft } from "../explain/draft.ts";
import { takeFreeSeats } from "../explain/free-seats.ts";
import { explainUnmet } from "../explain/reasons.ts";
import { findWhatIfs } from "../explain/what-ifs.ts";
import { idsOf, unique } from "../model/collections.ts";
import { SolverFault } from "../model/errors.ts";
import type { Plan, Timetable } from "../model/plan.ts";
import type { School } from "../model/school.ts";
import { listMoves } from "../replan/moves.ts";
import { previousPlanWarnings, withoutRepeats } from "../replan/previous.ts";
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
  { instance, school, previous }: ResolvedTask,
  timetable: Timetable,
  particulars: Particulars,
): Plan {
  const { bound, seconds = Infinity, due = Infinity, assumptions, runs } = particulars;
  const draft = new Draft(layOut(school, timetable), previous);
  takeFreeSeats(draft);
  const final = { classes: draft.toClasses() };
  const checkStarted = performance.now();
  const verdict = judge(school, final, previous);
  const checkTime = performance.now() - checkStarted;
  const { score, totals, scoreParts, broken } = verdict;
  if (broken.length > 0) throw new SolverFault(`The plan breaks ${listOf(unique(broken.map(({ rule }) => rule)))}.`);
  if (score > bound + 1e-6 * (1 + Math.abs(bound)) + roundingOf(verdict))
    throw new SolverFault("The plan scores more than its bound.");

  const unmet = explainUnmet(draft);
  const moves = previous && listMoves(school, final, withoutRepeats(previous));
  const replanWarnings = previous ? [...previousPlanWarnings(school, previous)] : [];
  // The last what-if to be started still has to be checked.
  const deadline = Math.min(due, performance.now() + 1000 * whatIfSeconds(seconds)) - checkTime;
  const whatIfs = findWhatIfs({ instance, previous, draft }, verdict, deadline);
  return {
    version: 1,
    name: school.name,
    score,
    bound: bound - score <= roundingOf(verdict) ? score : bound,
    totals,
    scoreParts,
    classes: final.classes,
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
