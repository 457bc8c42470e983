import { type BlockLimit, ruleOf } from "../model/block-limits.ts";
import { groupBy, idsOf, lookUp, unique } from "../model/collections.ts";
import { type Conflict, mention } from "../model/errors.ts";
import { hasShape } from "../model/patterns.ts";
import type { CandidateClass } from "../model/school.ts";
import { blockName, countOf, listOf, listOfBlocks, listOfPatterns } from "../text/words.ts";
import { alike, type Clause, each, MOST_NAMES } from "./clause.ts";
import { type Condition, involvedIn, ofKind } from "./conditions.ts";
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
    ...(blocksMatter ? shapeClauses(conditions, involved) : []),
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

function* openingClauses(conditions: readonly Condition[]): Iterable<Clause> {
  const every = (classes: readonly string[]): string => ["", "both "][classes.length - 1] ?? "all ";
  yield* alike("R10", ofKind(conditions, "required"), (_, classes) => `must ${every(classes)}open`);
  yield* alike(
    "R10",
    ofKind(conditions, "kept"),
    ({ blocks }, classes) => `must ${every(classes)}stay open in ${listOfBlocks(blocks)} (keep-blocks)`,
    ({ blocks }) => ({ blocks }),
  );
  yield* alike("R10", ofKind(conditions, "closed"), (_, classes) => `must ${every(classes)}stay closed (keep-blocks)`);
}

function* shapeClauses(conditions: readonly Condition[], involved: readonly CandidateClass[]): Iterable<Clause> {
  // A span of 1 goes without saying, unless the class is asked to have another.
  const misshapen = ofKind(conditions, "kept").filter((item) => !hasShape(item.class, item.blocks));
  const shaped = unique([
    ...involved.filter(({ span, patterns }) => span > 1 || patterns),
    ...misshapen.map((item) => item.class),
  ]);
  yield* alike(
    "R2",
    shaped.map((candidate) => ({ class: candidate })),
    ({ class: { span, patterns } }, classes) =>
      `${each(classes, "take")} ${patterns ? listOfPatterns(patterns) : countOf(span, "block")}`,
    (item) => ({ blocks: unique(item.class.patterns?.flat() ?? []) }),
  );
}

function* classClauses(conditions: readonly Condition[]): Iterable<Clause> {
  yield* alike(
    "R2",
    ofKind(conditions, "blocks"),
    ({ class: { blocks } }) =>
      blocks.length > 0 ? `can only be in ${listOfBlocks(blocks, "or")}` : "may not be in any block",
    (item) => ({ blocks: item.class.blocks }),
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

function* groupClauses(conditions: readonly Condition[], involved: readonly CandidateClass[]): Iterable<Clause> {
  const mayOpen = new Set(involved);
  for (const { classes } of ofKind(conditions, "together")) {
    yield { rule: "R8", subject: classes, predicate: "must run together", classes };
  }
  for (const { courses } of ofKind(conditions, "apartCourses")) {
    const own = involved.filter(({ course }) => courses.includes(course));
    const subject = unique(own.map(({ course }) => course));
    yield { rule: "R7", subject, predicate: "are courses that must be kept apart", classes: idsOf(own) };
  }
  for (const { limit } of ofKind(conditions, "limit")) {
    const classes = idsOf(limit.classes.filter((candidate) => mayOpen.has(candidate)));
    if (classes.length === 0) continue;
    yield { rule: ruleOf(limit), subject: classes, predicate: predicateOf(limit, classes), classes };
    if (limit.kind === "room") yield roomClause(limit);
  }
}

function predicateOf({ kind, name, most }: BlockLimit, classes: readonly string[]): string {
  if (kind === "room") return `${each(classes, "need")} a room of the kind ${name}`;
  if (kind === "apart") return "must be kept apart";
  return `belong to the ${kind} ${name}, which allows ${countOf(most, "class")} in a block`;
}

function roomClause({ name, most, mostIn }: BlockLimit): Clause {
  const others = [...(mostIn ?? [])].filter(([, count]) => count !== most);
  const exceptions = others.map(([block, count]) => `${count} in ${blockName(block)}`);
  const aside = others.length > 0 ? ` (${listOf(exceptions, "and", Infinity)})` : "";
  const predicate = `has ${countOf(most, "room")} of the kind ${name}${aside}`;
  return { rule: "R16", subject: ["The school"], predicate, blocks: others.map(([block]) => block) };
}
