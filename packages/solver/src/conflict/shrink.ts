import { Budget, TimedBudget } from "../model/budget.ts";
import type { Condition } from "./conditions.ts";
import { decide, failsByCounting } from "./decide.ts";
import type { Decision } from "./solve-subproblem.ts";
import type { IndexedSchool } from "./subproblem.ts";

/** Conditions for which no plan was found. */
export interface Core {
  conditions: readonly Condition[];
  /** No plan meets them all. */
  proved: boolean;
  /** Without any one of them, the others can be met. */
  minimal: boolean;
}

type Trial = (conditions: readonly Condition[], budget: Budget) => Decision;

const STEPS = 15_000_000;
const STEPS_PER_TRIAL = 1_000_000;
/** What setting up a trial costs for each condition, in the search's steps. */
const STEPS_PER_CONDITION = 50;

/**
 * Drops conditions for as long as the rest still conflict. Which of several conflicts is left depends on the order
 * of dropping, so this goes from both ends and keeps the smaller.
 *
 * @param deadline - When to make do with what is left, by `performance.now`.
 */
export function shrink(
  indexed: IndexedSchool,
  conditions: readonly Condition[],
  proved: boolean,
  deadline = Infinity,
): Core {
  const forwards = dropInOrder(indexed, conditions, proved, deadline);
  const backwards = dropInOrder(indexed, conditions.toReversed(), proved, deadline);
  const advantage =
    Number(backwards.proved) - Number(forwards.proved) ||
    Number(backwards.minimal) - Number(forwards.minimal) ||
    forwards.conditions.length - backwards.conditions.length;
  return advantage > 0 ? { ...backwards, conditions: backwards.conditions.toReversed() } : forwards;
}

/**
 * Where counting proves the conflict, it drops what it can first. That leaves the search a few classes to find plans
 * for, and not half of the school.
 */
function dropInOrder(
  indexed: IndexedSchool,
  conditions: readonly Condition[],
  proved: boolean,
  deadline: number,
): Core {
  const search: Trial = (rest, budget) => decide(indexed, rest, budget);
  const count: Trial = (rest, budget) => (failsByCounting(indexed, rest, budget) ? "impossible" : "unknown");
  const core = { conditions, proved, minimal: false };
  const budget = new TimedBudget(STEPS, deadline);
  if (!proved || count(conditions, budget) !== "impossible") return dropWhile(search, core, budget);
  return dropWhile(search, dropWhile(count, core, budget), new TimedBudget(STEPS, deadline), 1);
}

/** Tries halves, then quarters, and at last single conditions, so that a small core takes few trials. */
function dropWhile(
  trial: Trial,
  core: Core,
  budget: Budget,
  firstSize = 2 ** Math.floor(Math.log2(core.conditions.length)),
): Core {
  let { conditions, proved } = core;
  let minimal = true;
  for (let size = firstSize; size >= 1; size /= 2) {
    for (let start = 0; start < conditions.length; ) {
      if (budget.spent) return { conditions, proved, minimal: false };
      const rest = conditions.toSpliced(start, size);
      budget.spend(STEPS_PER_CONDITION * rest.length);
      const decision = trial(rest, new Budget(STEPS_PER_TRIAL, budget));
      // A proof is never traded for a shorter list, and a trial that the whole budget cut short says nothing.
      if (decision === "impossible" || (decision === "unknown" && !proved && !budget.spent)) {
        conditions = rest;
        proved = decision === "impossible";
      } else {
        start += size;
        if (decision === "unknown" && size === 1) minimal = false;
      }
    }
  }
  return { conditions, proved, minimal };
}
