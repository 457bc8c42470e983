import { type BlockLimit, ruleOf } from "../model/block-limits.ts";
import { groupBy, idsOf, lookUp, unique } from "../model/collections.ts";
import { type Conflict, mention, type RuleId } from "../model/errors.ts";
import type { CandidateClass } from "../model/school.ts";
import { agree, countOf, listOf, listOfBlocks } from "../text/words.ts";
import { type Condition, forcedBy, ofKind } from "./conditions.ts";
import { type Clause, MOST_NAMES, schoolFacts, seatingFacts } from "./facts.ts";
import type { Core } from "./shrink.ts";
import { studentClauses } from "./student-clauses.ts";
import type { IndexedSchool } from "./subproblem.ts";

const MOST_SENTENCES = 20;

/** Puts conflicting conditions into a planner's words. */
export function describeConflict(indexed: IndexedSchool, { conditions, proved, minimal }: Core): Conflict {
  const forced = [...forcedBy(conditions)].map((id) => lookUp(indexed.candidates, id));
  const clauses = [
    ...classClauses(conditions, forced),
    ...groupClauses(conditions, forced),
    ...studentClauses(conditions),
    ...seatingFacts(indexed, conditions),
    ...schoolFacts(indexed, conditions, forced),
  ];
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
    message: [opening, ...sentences, closing, ...caveat].join(" "),
    rules: clauses.map((clause) => mention(clause.rule, sentenceOf([clause]), clause)),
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

/** One clause for each set of classes of which the same is to be said. */
function* alike<Item extends { class: CandidateClass }>(
  rule: RuleId,
  items: readonly Item[],
  say: (item: Item, classes: readonly string[]) => string,
  blocksOf: (item: Item) => readonly string[] = () => [],
): Iterable<Clause> {
  for (const same of groupBy(items, (item) => [say(item, [])]).values()) {
    const classes = same.map((item) => item.class.id);
    yield { rule, subject: classes, predicate: say(same[0], classes), classes, blocks: blocksOf(same[0]) };
  }
}

function* classClauses(conditions: readonly Condition[], forced: readonly CandidateClass[]): Iterable<Clause> {
  const every = (classes: readonly string[]): string => ["", "both "][classes.length - 1] ?? "all ";
  const each = (classes: readonly string[], verb: string): string => agree(classes, `${verb}s`, `each ${verb}`);
  yield* alike("R10", ofKind(conditions, "required"), (_, classes) => `must ${every(classes)}open`);
  yield* alike(
    "R10",
    ofKind(conditions, "kept"),
    ({ blocks }, classes) => `must ${every(classes)}stay open in ${listOfBlocks(blocks)} (keep-blocks)`,
    ({ blocks }) => blocks,
  );
  // A span of 1 goes without saying, unless the class is asked to have another.
  const kept = ofKind(conditions, "kept").filter((item) => item.blocks.length !== item.class.span);
  const spanning = unique([...forced.filter(({ span }) => span > 1), ...kept.map((item) => item.class)]);
  yield* alike(
    "R2",
    spanning.map((candidate) => ({ class: candidate })),
    (item, classes) => `${each(classes, "take")} ${countOf(item.class.span, "block")}`,
  );
  yield* alike(
    "R2",
    ofKind(conditions, "blocks"),
    ({ class: { blocks } }) =>
      blocks.length > 0 ? `can only be in ${listOfBlocks(blocks, "or")}` : "may not be in any block",
    (item) => item.class.blocks,
  );
  yield* alike(
    "R4",
    ofKind(conditions, "minSize"),
    (item, classes) => `${each(classes, "need")} at least ${countOf(item.class.minSize, "student")}`,
  );
  yield* alike(
    "R4",
    ofKind(conditions, "maxSize"),
    (item, classes) => `${each(classes, "take")} at most ${countOf(item.class.maxSize, "student")}`,
  );
}

function* groupClauses(conditions: readonly Condition[], forced: readonly CandidateClass[]): Iterable<Clause> {
  const open = new Set(forced);
  for (const { classes } of ofKind(conditions, "together")) {
    yield { rule: "R8", subject: classes, predicate: "must run together", classes };
  }
  for (const { courses } of ofKind(conditions, "apartCourses")) {
    const involved = forced.filter(({ course }) => courses.includes(course));
    const subject = unique(involved.map(({ course }) => course));
    yield { rule: "R7", subject, predicate: "are courses that must be kept apart", classes: idsOf(involved) };
  }
  for (const { limit } of ofKind(conditions, "limit")) {
    const classes = idsOf(limit.classes.filter((candidate) => open.has(candidate)));
    if (classes.length === 0) continue;
    const teachers = limit.kind === "teacher" ? [limit.name] : [];
    yield { rule: ruleOf(limit), subject: classes, predicate: predicateOf(limit), classes, teachers };
  }
}

function predicateOf({ kind, name, most }: BlockLimit): string {
  if (kind === "teacher") return `share teacher ${name}`;
  if (kind === "apart") return "must be kept apart";
  return `belong to the ${kind} ${name}, which allows ${countOf(most, "class")} in a block`;
}
