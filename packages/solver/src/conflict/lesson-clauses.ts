import { idsOf } from "../model/collections.ts";
import { asTaught } from "../model/lessons.ts";
import type { CandidateClass } from "../model/school.ts";
import { agree, countOf, listOf, listOfBlocks } from "../text/words.ts";
import type { Clause } from "./clause.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { IndexedSchool } from "./subproblem.ts";

/** Which classes are one lesson, and the conditions on its size, in a planner's words. */
export function* lessonClauses(
  { lessons }: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
): Iterable<Clause> {
  const sizes = ofKind(conditions, "lessonMinSize", "lessonMaxSize");
  for (const members of asTaught(involved, lessons)) {
    const classes = idsOf(members);
    const limits = sizes
      .filter(({ lesson }) => lesson.classes.includes(members[0]))
      .map(({ kind, lesson: { combination } }) =>
        kind === "lessonMinSize"
          ? `needs at least ${countOf(combination.minSize, "student")}`
          : `takes at most ${countOf(combination.maxSize, "student")}`,
      );
    if (members.length === 1 && limits.length === 0) continue;
    const what = agree(classes, "is a combined lesson", "are one lesson");
    yield {
      rule: "R17",
      subject: classes,
      predicate: limits.length > 0 ? `${what} that ${listOf(limits)}` : what,
      classes,
    };
  }
}

/** The conditions that one course comes before another, and the terms that there are for it. */
export function* orderClauses(
  { school }: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
): Iterable<Clause> {
  const pairs = ofKind(conditions, "before");
  for (const { courses } of pairs) {
    const classes = idsOf(involved.filter(({ course }) => courses.includes(course)));
    const subject = [`A student who has both ${listOf(courses)}`];
    yield { rule: "R18", subject, predicate: `must have ${courses[0]} in an earlier term`, classes };
  }
  if (pairs.length === 0) return;
  const terms = school.terms.map(({ id, blocks }) => `${id} (${listOfBlocks(blocks)})`);
  const predicate = `has ${agree(terms, "only the term", "the terms")} ${listOf(terms)}`;
  yield { rule: "R18", subject: ["The school"], predicate, blocks: school.blocks };
}
