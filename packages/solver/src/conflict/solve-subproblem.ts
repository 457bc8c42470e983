import { Budget } from "../model/budget.ts";
import { lookUp, sumOf } from "../model/collections.ts";
import { namesOf } from "../model/masks.ts";
import type { OpenClass, Timetable } from "../model/plan.ts";
import { teacherChoices } from "../model/staff.ts";
import { backtrack } from "./backtrack.ts";
import { independentUnits } from "./build.ts";
import { Filling } from "./filling.ts";
import { Placing } from "./placing.ts";
import type { ForcedClass, Subproblem, Unit } from "./subproblem.ts";

/** A timetable that meets the conditions, a proof that none does, or neither within the budget. */
export type Decision = Timetable | "impossible" | "unknown";

const FIRST_ATTEMPT_STEPS = 20_000;

/** Places, staffs and fills the classes of a subproblem. */
export function solveSubproblem(subproblem: Subproblem, blocks: readonly string[], budget: Budget): Decision {
  const solved: OpenClass[][] = [];
  for (const units of independentUnits(subproblem)) {
    const decision = searchWithRestarts(units, subproblem, blocks, budget);
    if (typeof decision === "string") return decision;
    solved.push(decision.classes);
  }
  return { classes: solved.flat() };
}

/** An early bad choice can sink a whole attempt, so each gets a limit, and the next one gets twice as much. */
function searchWithRestarts(
  units: readonly Unit[],
  subproblem: Subproblem,
  blocks: readonly string[],
  budget: Budget,
): Decision {
  const failures = new Map<Unit, number>();
  const seats = sumOf(units, ({ forced }) =>
    sumOf(forced, ({ shortfall, lesson, candidates }) => (shortfall + lesson.extra) * candidates.length),
  );
  for (let steps = FIRST_ATTEMPT_STEPS + 2 * units.length ** 2 + 50 * seats; !budget.spent; steps *= 2) {
    const attempt = new Budget(steps, budget);
    const placing = new Placing(units, subproblem, failures, attempt);
    const found = backtrack(
      () => placing.next(),
      attempt,
      () => {
        const filling = new Filling(placing.blocksOf, subproblem, attempt);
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
          blocks: namesOf(lookUp(placing.blocksOf, klass.unit), blocks),
          ...chosenTeacher(klass, placing),
          students: found.studentsOf(klass).map(({ student }) => student.id),
        }));
      return { classes };
    }
    if (!attempt.spent) return "impossible";
  }
  return "unknown";
}

function chosenTeacher({ terms, lesson }: ForcedClass, { staffing }: Placing): Pick<OpenClass, "teacher"> {
  const chosen = staffing.teachersOf(lesson).find(({ id }) => teacherChoices(terms)?.includes(id));
  return chosen ? { teacher: chosen.id } : {};
}
