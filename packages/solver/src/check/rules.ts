import { type BlockLimit, blockLimitsOf, limitIn, ruleOf } from "../model/block-limits.ts";
import { groupBy, idsOf, unique } from "../model/collections.ts";
import { mention, type RuleMention } from "../model/errors.ts";
import { asTaught } from "../model/lessons.ts";
import { hasShape } from "../model/patterns.ts";
import { sameBlocks } from "../model/plan.ts";
import { asksFor } from "../model/school.ts";
import { allAre, blockName, countOf, listOf, listOfBlocks, listOfPatterns } from "../text/words.ts";
import { LESSON_RULES } from "./lesson-rules.ts";
import { byBlock, type ResolvedClass, type ResolvedPlan, type Rule, shareBlock } from "./resolved-plan.ts";
import { STAFF_RULES } from "./staff-rules.ts";
import { STUDENT_RULES } from "./student-rules.ts";

/** The hard rules, each read straight off the plan. They share nothing with the search's incremental state. */
export const RULES: readonly Rule[] = [
  oneClassAtATime,
  allowedBlocks,
  onlyWhatWasAskedFor,
  classSizes,
  ...STUDENT_RULES,
  mostClasses,
  classesPerBlock,
  coursesApart,
  togetherGroups,
  requiredClasses,
  ...STAFF_RULES,
  ...LESSON_RULES,
];

function* oneClassAtATime({ school, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, unavailable } of school.students) {
    if (
      unavailable.length === 0 &&
      !somePair(classesOf(id), (first, second) => shareBlock(first.blocks, second.blocks))
    )
      continue;
    for (const [block, sitting] of byBlock(classesOf(id))) {
      const away = unavailable.includes(block);
      if (!away && sitting.length === 1) continue;
      const concerned = { classes: idsOf(sitting), students: [id], blocks: [block] };
      const names = listOf(concerned.classes);
      if (away) yield mention("R1", `${id} is unavailable in ${blockName(block)}, but has ${names} then.`, concerned);
      if (sitting.length > 1)
        yield mention("R1", `${id} has ${names} at the same time, in ${blockName(block)}.`, concerned);
    }
  }
}

function* allowedBlocks({ open }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, terms, blocks } of open.values()) {
    if (!hasShape(terms, blocks)) {
      const needs = terms.patterns
        ? listOfPatterns(terms.patterns)
        : terms.span === 1
          ? "1 block"
          : `${terms.span} different blocks`;
      const message = `${id} must be in ${needs}, but is in ${listOfBlocks(blocks)}.`;
      yield mention("R2", message, { classes: [id], blocks });
    }
    const barred = blocks.filter((block) => !terms.blocks.includes(block));
    if (barred.length > 0) {
      const allowed =
        terms.blocks.length > 0 ? `can only be in ${listOfBlocks(terms.blocks, "or")}` : "has no allowed block";
      yield mention("R2", `${id} is in ${listOfBlocks(barred)}, but ${allowed}.`, { classes: [id], blocks: barred });
    }
  }
}

function* onlyWhatWasAskedFor({ school, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  const broken = (id: string, classes: readonly ResolvedClass[], fault: string): RuleMention =>
    mention("R3", `${id} is in ${listOf(idsOf(classes))}, but ${fault}.`, { classes: idsOf(classes), students: [id] });
  for (const student of school.students) {
    const { id, requests, reserves } = student;
    const classes = classesOf(id);
    for (const placed of classes) {
      const { course } = placed.terms;
      const same = classes.filter(({ terms }) => terms.course === course);
      if (same[0] !== placed) continue;
      if (!asksFor(student, course)) yield broken(id, same, `did not ask for ${course}`);
      if (same.length > 1) yield broken(id, same, `may have only one class of ${course}`);
    }
    for (const [request, own] of groupBy(reserves, ({ request }) => (request === undefined ? [] : [request]))) {
      const courses = [request, ...own.map(({ course }) => course)];
      const given = classes.filter(({ terms }) => courses.includes(terms.course));
      if (given.length > 1) yield broken(id, given, `may have only one of ${request} and its reserves`);
    }
    if (classes.length > requests.length) {
      yield broken(id, classes, `made ${countOf(requests.length, "request")} and may have no more classes than that`);
    }
  }
}

function* classSizes({ open }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, terms, students } of open.values()) {
    const broken = (limit: string): RuleMention =>
      mention("R4", `${id} has ${countOf(students.length, "student")}, but ${limit}.`, { classes: [id] });
    if (students.length > terms.maxSize) yield broken(`takes at most ${terms.maxSize}`);
    if (students.length < terms.minSize) yield broken(`needs at least ${terms.minSize}`);
  }
}

function* mostClasses({ school, open, taught }: ResolvedPlan): Iterable<RuleMention> {
  if (taught.length <= school.maxClasses) return;
  const message = `The plan opens ${countOf(taught.length, "class")}, but the school allows at most ${school.maxClasses}.`;
  yield mention("R6", message, { classes: [...open.keys()] });
}

function* classesPerBlock({ school, open, lessons }: ResolvedPlan): Iterable<RuleMention> {
  // Who teaches a class can depend on the plan, so teachers are among the staff's rules.
  for (const limit of blockLimitsOf(school).filter(({ kind }) => kind !== "teacher")) {
    for (const [block, sitting] of byBlock(limit.classes.flatMap(({ id }) => open.get(id) ?? []))) {
      const count = limit.kind === "apart" ? sitting.length : asTaught(sitting, lessons).length;
      if (count <= limitIn(limit, block)) continue;
      const classes = idsOf(sitting);
      const message = `${allAre(classes)} in ${blockName(block)}, but ${demandOf(limit, block)}.`;
      yield mention(ruleOf(limit), message, { classes, blocks: [block] });
    }
  }
}

function demandOf(limit: BlockLimit, block: string): string {
  const { kind, name, most } = limit;
  if (kind === "room") return `the school has ${countOf(limitIn(limit, block), "room")} of the kind ${name} then`;
  if (kind === "apart") return "must be kept apart";
  return `a block may hold at most ${countOf(most, "class")} of the ${kind} ${name}`;
}

function* coursesApart({ school, open }: ResolvedPlan): Iterable<RuleMention> {
  const classesOf = groupBy(open.values(), ({ terms }) => [terms.course]);
  for (const group of school.apartCourses) {
    for (const [block, sitting] of byBlock(group.flatMap((course) => classesOf.get(course) ?? []))) {
      const courses = unique(sitting.map(({ terms }) => terms.course));
      if (courses.length === 1) continue;
      const classes = idsOf(sitting);
      const message = `${listOf(classes)} are in ${blockName(block)}, but the courses ${listOf(courses)} must be kept apart.`;
      yield mention("R7", message, { classes, blocks: [block] });
    }
  }
}

function* togetherGroups({ school, open }: ResolvedPlan): Iterable<RuleMention> {
  for (const group of school.together) {
    const placed = group.flatMap((id) => open.get(id) ?? []);
    if (placed.length === 0) continue;
    if (placed.length === group.length && placed.every(({ blocks }) => sameBlocks(blocks, placed[0].blocks))) continue;
    const places = group.map((id) => {
      const blocks = open.get(id)?.blocks;
      return `${id} is ${blocks ? `in ${listOfBlocks(blocks)}` : "closed"}`;
    });
    const message = `${listOf(group)} must run together, but ${listOf(places)}.`;
    yield mention("R8", message, { classes: group, blocks: unique(placed.flatMap(({ blocks }) => blocks)) });
  }
}

function* requiredClasses({ school, open }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, required } of school.classes) {
    if (required && !open.has(id)) yield mention("R10", `${id} must open, but is closed.`, { classes: [id] });
  }
}

function somePair<Item>(items: readonly Item[], test: (first: Item, second: Item) => boolean): boolean {
  return items.some((first, index) => items.some((second, other) => other < index && test(first, second)));
}
