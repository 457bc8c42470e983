import { judge, toleranceOf } from "../check/check.ts";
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
import { previousPlanWarnings } from "../replan/previous.ts";
import { agree, firstFew, listOf } from "../text/words.ts";
import type { ResolvedTask } from "./task.ts";
import { whatIfSeconds } from "./time.ts";

interface Particulars extends Pick<Plan, "bound" | "warnings" | "assumptions" | "runs"> {
  /** The school's time limit, if it has one. */
  seconds?: number;
}

/** Turns a valid timetable into the plan that is delivered, with its reasons, moves, what-ifs and warnings. */
export function composePlan(
  { instance, school, previous }: ResolvedTask,
  timetable: Timetable,
  particulars: Particulars,
): Plan {
  const { bound, seconds, assumptions, runs } = particulars;
  const draft = new Draft(layOut(school, timetable), previous);
  takeFreeSeats(draft);
  const final = { classes: draft.toClasses() };
  const verdict = judge(school, final, previous);
  const { score, totals, scoreParts, broken } = verdict;
  if (broken.length > 0) throw new SolverFault(`The plan breaks ${listOf(unique(broken.map(({ rule }) => rule)))}.`);
  if (score > bound + toleranceOf(verdict)) throw new SolverFault("The plan scores more than its bound.");

  const unmet = explainUnmet(draft);
  const whatIfs = findWhatIfs({ instance, previous, draft }, verdict, seconds && whatIfSeconds(seconds));
  return {
    version: 1,
    name: school.name,
    score,
    bound: bound - score < toleranceOf(verdict) ? score : bound,
    totals,
    scoreParts,
    classes: final.classes,
    unmet,
    ...(previous && { moves: listMoves(layOut(school, final), previous) }),
    whatIfs: whatIfs.map(({ whatIf }) => whatIf),
    warnings: unique([
      ...particulars.warnings,
      ...(previous ? previousPlanWarnings(school, previous) : []),
      ...closedLockWarnings(school, final),
    ]),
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
