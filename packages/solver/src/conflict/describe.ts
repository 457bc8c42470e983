import { groupBy, lookUp } from "../model/collections.ts";
import { type Conflict, mention } from "../model/errors.ts";
import { countOf, listOf } from "../text/words.ts";
import { classClauses, groupClauses, openingClauses, shapeClauses } from "./class-clauses.ts";
import { type Clause, MOST_NAMES } from "./clause.ts";
import { involvedIn } from "./conditions.ts";
import { schoolFacts, seatingFacts } from "./facts.ts";
import { lessonClauses, orderClauses } from "./lesson-clauses.ts";
import { shortagesIn } from "./shortages.ts";
import type { Core } from "./shrink.ts";
import { staffClauses } from "./staff-clauses.ts";
import { studentClauses } from "./student-clauses.ts";
import type { IndexedSchool } from "./subproblem.ts";

const MOST_SENTENCES = 20;

/** Puts conflicting conditions into a planner's words. */
export function describeConflict(indexed: IndexedSchool, { conditions, proved, minimal }: Core): Conflict {
  const involved = [...involvedIn(conditions)].map((id) => lookUp(indexed.candidates, id));
  const shortages = shortagesIn(indexed, conditions);
  // When the loads alone fall short, it makes no odds which blocks the classes take.
  const blocksMatter = !shortages.some(({ inLoads }) => inLoads);
  const clauses = [
    ...openingClauses(conditions),
    ...(blocksMatter ? shapeClauses(indexed, conditions, involved) : []),
    ...classClauses(conditions),
    ...groupClauses(conditions, involved),
    ...lessonClauses(indexed, conditions, involved),
    ...staffClauses(conditions, involved),
    ...studentClauses(conditions),
    ...orderClauses(indexed, conditions, involved),
    ...seatingFacts(indexed, conditions),
    ...(blocksMatter ? schoolFacts(indexed, conditions, involved) : []),
  ];
  const totals = shortages.map((shortage) => mention(shortage.rule, shortage.message, shortage));
  const sentences = [...groupBy(clauses, ({ subject }) => [JSON.stringify(subject.toSorted())]).values()].map(
    sentenceOf,
  );
  const unshown = sentences.splice(MOST_SENTENCES).length;
  if (unshown > 0) sentences.push(`And ${countOf(unshown, "more rule")} of these kinds.`);
  const [opening, closing] = proved
    ? ["The rules cannot all be met.", "This is proved: no valid plan exists until one of these is changed."]
    : [
        "No plan was found in the time, and these rules seem to conflict.",
        "This is not proved: a longer search may find a plan.",
      ];
  const caveat = proved && !minimal ? ["Some of them may play no part."] : [];
  return {
    proved,
    message: [opening, ...totals.map(({ message }) => message), ...sentences, closing, ...caveat].join(" "),
    rules: [...totals, ...clauses.map((clause) => mention(clause.rule, sentenceOf([clause]), clause))],
  };
}

function sentenceOf(clauses: readonly Clause[]): string {
  const predicates = clauses.map(({ predicate }) => predicate);
  const said =
    predicates.length > 2
      ? `${predicates.slice(0, -1).join(", ")}, and ${predicates.at(-1)}`
      : predicates.join(" and ");
  return `${listOf(clauses[0].subject, "and", MOST_NAMES)} ${said}.`;
}
