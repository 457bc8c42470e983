import type { Budget } from "../model/budget.ts";
import { sumOf } from "../model/collections.ts";
import type { Lesson } from "../model/lessons.ts";
import { buildSubproblem } from "./build.ts";
import { type Condition, forcedBy, ofKind } from "./conditions.ts";
import { isOvercrowded } from "./counting.ts";
import { type Decision, solveSubproblem } from "./solve-subproblem.ts";
import type { IndexedSchool, Subproblem } from "./subproblem.ts";

/** What setting up a subproblem costs for each condition, in the search's steps. */
const STEPS_PER_CONDITION = 5;

/** What has been chosen for the classes that need not open, but could help a lesson to reach its `minSize`. */
interface Openings {
  opened: readonly string[];
  closed: readonly string[];
}

/** The subproblem under some openings, without the `minSize` of the lessons that more classes may yet join. */
interface Relaxation {
  subproblem: Subproblem;
  /** Those lessons, each with a class that may join it. */
  undecided: Map<Lesson, string>;
}

/** Decides whether some of a school's conditions can all be met. The answer is exact unless it is "unknown". */
export function decide(indexed: IndexedSchool, conditions: readonly Condition[], budget: Budget): Decision {
  // Taking the lesson that last failed first spares trying it under every choice for lessons that have no part in that.
  let lastFailed: Lesson | undefined;
  const branch = (openings: Openings, relaxation = relax(indexed, conditions, openings, budget)): Decision => {
    if (!relaxation) return "impossible";
    const { subproblem, undecided } = relaxation;
    const solve = (): Decision => solveSubproblem(subproblem, indexed.school.blocks, budget);
    if (undecided.size === 0) return solve();
    if (budget.spent) return "unknown";
    const [lesson, helper] = [...undecided].find(([each]) => each === lastFailed) ?? [...undecided][0];
    const closing = { ...openings, closed: [...openings.closed, helper] };
    const whenClosed = relax(indexed, conditions, closing, budget);
    const withoutIt = branch(closing, whenClosed);
    if (withoutIt !== "impossible") return withoutIt;
    // If it took a search to fail, the cause may lie in an earlier choice, and then this one cannot mend it.
    if (whenClosed && solve() === "impossible") return "impossible";
    const withIt = branch({ ...openings, opened: [...openings.opened, helper] });
    if (withIt === "impossible" && !(lastFailed && undecided.has(lastFailed))) lastFailed = lesson;
    return withIt;
  };
  return branch(firstOpenings(conditions));
}

/** Proves by counting alone that some conditions cannot all be met. False says nothing. */
export function failsByCounting(indexed: IndexedSchool, conditions: readonly Condition[], budget: Budget): boolean {
  return relax(indexed, conditions, firstOpenings(conditions), budget) === null;
}

function firstOpenings(conditions: readonly Condition[]): Openings {
  return { opened: [], closed: ofKind(conditions, "closed").map((condition) => condition.class.id) };
}

/** Null if counting shows that these openings lead to no plan. */
function relax(
  indexed: IndexedSchool,
  conditions: readonly Condition[],
  { opened, closed }: Openings,
  budget: Budget,
): Relaxation | null {
  const open = forcedBy(conditions, opened);
  if (closed.some((id) => open.has(id))) return null;
  const undecided = new Map<Lesson, string>();
  for (const { lesson } of ofKind(conditions, "lessonMinSize")) {
    const helper = lesson.classes.find(({ id }) => !open.has(id) && !closed.includes(id));
    if (helper && lesson.classes.some(({ id }) => open.has(id))) undecided.set(lesson, helper.id);
  }
  const settled = conditions.filter((each) => each.kind !== "lessonMinSize" || !undecided.has(each.lesson));
  const subproblem = buildSubproblem(indexed, settled, open);
  budget.spend(
    STEPS_PER_CONDITION * conditions.length +
      sumOf(subproblem?.applicants ?? [], ({ candidateFor }) => candidateFor.length),
  );
  return subproblem && !isOvercrowded(subproblem, budget) ? { subproblem, undecided } : null;
}
