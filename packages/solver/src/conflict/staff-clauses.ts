import { groupBy, idsOf } from "../model/collections.ts";
import type { CandidateClass } from "../model/school.ts";
import { teacherChoices } from "../model/staff.ts";
import { agree, countOf, listOf, listOfBlocks } from "../text/words.ts";
import { alike, type Clause, MOST_NAMES } from "./clause.ts";
import { type Condition, ofKind } from "./conditions.ts";

/** The conditions on teachers, in a planner's words. */
export function* staffClauses(conditions: readonly Condition[], involved: readonly CandidateClass[]): Iterable<Clause> {
  const mayOpen = new Set(involved);
  for (const condition of ofKind(conditions, "teaches")) {
    const { id } = condition.teacher;
    const classes = idsOf(condition.classes.filter((candidate) => mayOpen.has(candidate)));
    const predicate = `${agree(classes, "has", "share")} teacher ${id}`;
    if (classes.length > 0) yield { rule: "R7", subject: classes, predicate, classes, teachers: [id] };
  }
  const choicesOf = (item: { class: CandidateClass }): string[] => teacherChoices(item.class) ?? [];
  yield* alike(
    "R15",
    ofKind(conditions, "pool"),
    (item, classes) =>
      choicesOf(item).length > 0
        ? `must be taught by ${listOf(choicesOf(item), "or", MOST_NAMES)}`
        : agree(classes, "has only co-teachers in its pool", "have only co-teachers in their pools"),
    (item) => ({ teachers: choicesOf(item) }),
  );
  const absent = ofKind(conditions, "teacherUnavailable").map(({ teacher }) => teacher);
  for (const same of groupBy(absent, ({ unavailable }) => [JSON.stringify(unavailable)]).values()) {
    const [teachers, blocks] = [idsOf(same), same[0].unavailable];
    yield {
      rule: "R15",
      subject: teachers,
      predicate: `cannot teach in ${listOfBlocks(blocks, "or")}`,
      teachers,
      blocks,
    };
  }
  const limited = ofKind(conditions, "load").map(({ teacher }) => teacher);
  for (const [most, same] of groupBy(limited, ({ maxClasses }) => [maxClasses])) {
    const teachers = idsOf(same);
    const predicate = `may ${agree(teachers, "", "each ")}teach at most ${countOf(most, "class")}`;
    yield { rule: "R15", subject: teachers, predicate, teachers };
  }
}
