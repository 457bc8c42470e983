import { ruleOfClassLimit } from "../model/class-limits.ts";
import { groupBy, idsOf } from "../model/collections.ts";
import type { StudentGroup } from "../model/school.ts";
import { agree, countOf, listOf, listOfBlocks } from "../text/words.ts";
import { type Clause, MOST_NAMES } from "./clause.ts";
import { type Condition, ofKind } from "./conditions.ts";

const TIES = [
  { kind: "locked", rule: "R5", words: "locked to" },
  { kind: "pinned", rule: "R11", words: "pinned to" },
  { kind: "barred", rule: "R12", words: "barred from" },
] as const;

/** The conditions on students, in a planner's words. */
export function* studentClauses(conditions: readonly Condition[]): Iterable<Clause> {
  for (const tie of TIES) yield* tieClauses(conditions, tie);
  const absent = ofKind(conditions, "unavailable").map(({ student }) => student);
  for (const same of groupBy(absent, ({ unavailable }) => [JSON.stringify(unavailable)]).values()) {
    const [students, blocks] = [idsOf(same), same[0].unavailable];
    const predicate = `${agree(students, "is", "are")} unavailable in ${listOfBlocks(blocks)}`;
    yield { rule: "R1", subject: students, predicate, students, blocks };
  }
  for (const { limit } of ofKind(conditions, "classLimit")) {
    const { students, tag, most } = limit;
    const predicate =
      tag === undefined
        ? `must be kept apart${scopeOf(limit)}`
        : `${agree(students, "has", "have")} the tag ${tag}, and a class takes at most ${countOf(most, "such student")}${scopeOf(limit)}`;
    yield { rule: ruleOfClassLimit(limit), subject: students, predicate, students };
  }
  for (const { group } of ofKind(conditions, "studentsTogether")) {
    const { students } = group;
    yield { rule: "R13", subject: students, predicate: `must sit together${scopeOf(group)}`, students };
  }
}

/** One clause for each set of students who are tied to the same classes. */
function* tieClauses(conditions: readonly Condition[], { kind, rule, words }: (typeof TIES)[number]): Iterable<Clause> {
  const ties = [...groupBy(ofKind(conditions, kind), ({ student }) => [student.id])].map(([student, own]) => ({
    student,
    classes: own.map((tie) => tie.class.id),
  }));
  for (const same of groupBy(ties, ({ classes }) => [JSON.stringify(classes)]).values()) {
    const [students, { classes }] = [same.map(({ student }) => student), same[0]];
    const predicate = `${agree(students, "is", "are")} ${words} ${listOf(classes, "and", MOST_NAMES)}`;
    yield { rule, subject: students, predicate, classes, students };
  }
}

function scopeOf({ courses }: StudentGroup): string {
  return courses ? ` in ${listOf(courses)}` : "";
}
