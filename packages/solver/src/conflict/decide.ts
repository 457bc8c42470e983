import { Budget } from "../model/budget.ts";
import { lookUp, sumOf } from "../model/collections.ts";
import type { OpenClass, Timetable } from "../model/plan.ts";
import type { Condition } from "./conditions.ts";
import { isOvercrowded } from "./counting.ts";
import { Filling } from "./filling.ts";
import { type Choices, Placing } from "./placing.ts";
import type { SeatingRules } from "./seating-rules.ts";
import { buildSubproblem, type IndexedSchool, independentUnits, type Unit } from "./subproblem.ts";

/** A timetable that meets the conditions, a proof that none does, or neither within the budget. */
export type Decision = Timetable | "impossible" | "unknown";

const FIRST_ATTEMPT_STEPS = 20_000;

/** Decides whether some of a school's conditions can all be met. The answer is exact unless it is "unknown". */
export function decide(indexed: IndexedSchool, conditions: readonly Condition[], budget: Budget): Decision {
  const subproblem = buildSubproblem(indexed, conditions);
  budget.spend(sumOf(subproblem?.applicants ?? [], ({ candidateFor }) => candidateFor.length));
  if (!subproblem || isOvercrowded(subproblem, budget)) return "impossible";
  const solved: OpenClass[][] = [];
  for (const units of independentUnits(subproblem)) {
    const decision = searchWithRestarts(units, subproblem.rules, indexed.school.blocks, budget);
    if (typeof decision === "string") return decision;
    solved.push(decision.classes);
  }
  return { classes: solved.flat() };
}

/** An early bad choice can sink a whole attempt, so each gets a limit, and the next one gets twice as much. */
function searchWithRestarts(
  units: readonly Unit[],
  rules: SeatingRules,
  blocks: readonly string[],
  budget: Budget,
): Decision {
  const failures = new Map<Unit, number>();
  const seats = sumOf(units, ({ forced }) =>
    sumOf(forced, ({ shortfall, candidates }) => shortfall * candidates.length),
  );
  for (let steps = FIRST_ATTEMPT_STEPS + 2 * units.length ** 2 + 50 * seats; !budget.spent; steps *= 2) {
    const attempt = new Budget(steps, budget);
    const placing = new Placing(units, failures, attempt);
    const found = backtrack(
      () => placing.next(),
      attempt,
      () => {
        const filling = new Filling(placing.blocksOf, rules, attempt);
        return backtrack(
          () => filling.next(),
          attempt,
          () => filling,
        );
      },
    );
    if (found) {
      const classes = units
        .flatMap(({ forced }) => forced)
        .map((klass) => ({
          id: klass.terms.id,
          blocks: blocks.filter((_, index) => lookUp(placing.blocksOf, klass.unit) & (1 << index)),
          students: found.studentsOf(klass).map(({ student }) => student.id),
        }));
      return { classes };
    }
    if (!attempt.spent) return "impossible";
  }
  return "unknown";
}

/** Depth-first search until `finish` accepts a leaf. Its stack is a list, as it can be thousands of choices deep. */
function backtrack<Result>(
  branch: () => Choices | undefined,
  budget: Budget,
  finish: () => Result | undefined,
): Result | undefined {
  const stack: Choices[] = [];
  do {
    const choices = branch();
    if (choices) stack.push(choices);
    else {
      const result = finish();
      if (result) return result;
    }
    while (stack.at(-1)?.next().done) stack.pop();
  } while (stack.length > 0 && !budget.spent);
  return undefined;
}
