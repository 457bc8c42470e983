import { type BlockLimit, ruleOf } from "../model/block-limits.ts";
import { idsOf, unique } from "../model/collections.ts";
import { asTaught } from "../model/lessons.ts";
import { hasShape } from "../model/patterns.ts";
import type { CandidateClass } from "../model/school.ts";
import { blockName, countOf, listOf, listOfBlocks, listOfPatterns } from "../text/words.ts";
import { alike, type Clause, each } from "./clause.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { IndexedSchool } from "./subproblem.ts";

// The conditions on classes, their blocks and their rooms, in a planner's words.

export function* openingClauses(conditions: readonly Condition[]): Iterable<Clause> {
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

export function* shapeClauses(
  { school, lessons }: IndexedSchool,
  conditions: readonly Condition[],
  involved: readonly CandidateClass[],
): Iterable<Clause> {
  const isAboutBlocks = ofKind(conditions, "blocks", "kept", "unavailable", "teacherUnavailable", "limit").length > 0;
  if (involved.length === 1 && !isAboutBlocks && involved[0].span <= school.blocks.length) return;
  // A span of 1 goes without saying, unless the class is asked to have another, or shares a lesson with one that has.
  const misshapen = ofKind(conditions, "kept").filter((item) => !hasShape(item.class, item.blocks));
  const shaped = unique([
    ...asTaught(involved, lessons)
      .filter((members) => members.some(({ span, patterns }) => span > 1 || patterns))
      .flat(),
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

export function* classClauses(conditions: readonly Condition[]): Iterable<Clause> {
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

export function* groupClauses(conditions: readonly Condition[], involved: readonly CandidateClass[]): Iterable<Clause> {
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
