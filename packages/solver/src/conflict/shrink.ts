import { Budget, TimedBudget } from "../model/budget.ts";
import type { Condition } from "./conditions.ts";
import { decide } from "./decide.ts";
import type { IndexedSchool } from "./subproblem.ts";

/** Conditions for which no plan was found. */
export interface Core {
  conditions: readonly Condition[];
  /** No plan meets them all. */
  proved: boolean;
  /** Without any one of them, the others can be met. */
  minimal: boolean;
}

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

/** Tries halves, then quarters, and at last single conditions, so that a small core takes few trials. */
function dropInOrder(
  indexed: IndexedSchool,
  all: readonly Condition[],
  provedAtFirst: boolean,
  deadline: number,
): Core {
  const budget = new TimedBudget(STEPS, deadline);
  let [conditions, proved, minimal] = [all, provedAtFirst, true];
  for (let size = 2 ** Math.floor(Math.log2(all.length)); size >= 1; size /= 2) {
    for (let start = 0; start < conditions.length; ) {
      if (budget.spent) return { conditions, proved, minimal: false };
      const rest = conditions.toSpliced(start, size);
      budget.spend(STEPS_PER_CONDITION * rest.length);
      const decision = decide(indexed, rest, new Budget(STEPS_PER_TRIAL, budget));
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
