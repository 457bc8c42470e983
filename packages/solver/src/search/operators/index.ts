import type { Problem } from "../../problem/problem.ts";
import { blockChain } from "./destroy/block-chain.ts";
import { clashingClass } from "./destroy/clashing-class.ts";
import { displace } from "./destroy/displace.ts";
import { extraClass } from "./destroy/extra-class.ts";
import { groupedStudents } from "./destroy/grouped-students.ts";
import { randomClasses } from "./destroy/random-classes.ts";
import { randomStudents } from "./destroy/random-students.ts";
import { relatedClasses } from "./destroy/related-classes.ts";
import { relatedStudents, unrelatedStudents } from "./destroy/shaw-students.ts";
import { unrelatedClasses } from "./destroy/unrelated-classes.ts";
import type { LocalSearch, Operator } from "./operator.ts";
import { regroup } from "./regroup.ts";
import { blindClasses, greedyClasses, regretClasses, shuffledClasses } from "./repair/classes.ts";
import { greedyStudents, regretStudents } from "./repair/students.ts";

export interface Operators {
  destroy: readonly Operator[];
  repair: readonly Operator[];
  local: readonly LocalSearch[];
}

/** The families that the paper names: random and Shaw removal, greedy and regret insertion. */
export const PAPER_OPERATORS: Operators = {
  destroy: [randomClasses, relatedClasses, unrelatedClasses, randomStudents, relatedStudents, unrelatedStudents],
  repair: [greedyClasses, regretClasses, greedyStudents, regretStudents],
  local: [],
};

export const ALL_OPERATORS: Operators = {
  destroy: [...PAPER_OPERATORS.destroy, displace, blockChain, extraClass, clashingClass, groupedStudents],
  repair: [...PAPER_OPERATORS.repair, shuffledClasses, blindClasses],
  local: [regroup],
};

/** Leaves out the operators that have no work to do in a school. */
export function operatorsFor(problem: Problem, { destroy, repair, local }: Operators): Operators {
  const suits = (operator: Operator | LocalSearch): boolean => operator.suits?.(problem) ?? true;
  return { destroy: destroy.filter(suits), repair: repair.filter(suits), local: local.filter(suits) };
}

export function listOperators({ destroy, repair, local }: Operators): (Operator | LocalSearch)[] {
  return [...destroy, ...repair, ...local];
}
