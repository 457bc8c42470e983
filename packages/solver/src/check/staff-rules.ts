import { groupBy, idsOf, unique } from "../model/collections.ts";
import { mention, type RuleMention } from "../model/errors.ts";
import { asTaught } from "../model/lessons.ts";
import { teacherChoices, teachersOf } from "../model/staff.ts";
import { allAre, blockName, countOf, listOf, listOfBlocks } from "../text/words.ts";
import { byBlock, type ResolvedClass, type ResolvedPlan, type Rule } from "./resolved-plan.ts";

/** The rules on who teaches what, and when. */
export const STAFF_RULES: readonly Rule[] = [chosenFromPool, oneLessonAtATime, availabilityAndLoads];

function* chosenFromPool({ open }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, terms, teacher } of open.values()) {
    const choices = teacherChoices(terms);
    if (!choices || (teacher !== undefined && choices.includes(teacher))) continue;
    const needs =
      choices.length > 0 ? `must be taught by ${listOf(choices, "or")}` : "has only co-teachers in its pool";
    const message = `${id} has ${teacher === undefined ? "no teacher" : `the teacher ${teacher}`}, but ${needs}.`;
    yield mention("R15", message, { classes: [id], teachers: teacher === undefined ? [] : [teacher] });
  }
}

function* oneLessonAtATime(resolved: ResolvedPlan): Iterable<RuleMention> {
  for (const [teacher, own] of byTeacher(resolved)) {
    for (const [block, sitting] of byBlock(own)) {
      if (asTaught(sitting, resolved.lessons).length === 1) continue;
      const classes = idsOf(sitting);
      const message = `${allAre(classes)} in ${blockName(block)}, but share teacher ${teacher}.`;
      yield mention("R7", message, { classes, teachers: [teacher], blocks: [block] });
    }
  }
}

function* availabilityAndLoads(resolved: ResolvedPlan): Iterable<RuleMention> {
  const classesOf = byTeacher(resolved);
  for (const { id, unavailable, maxClasses } of resolved.school.teachers) {
    const own = classesOf.get(id) ?? [];
    for (const placed of own) {
      const blocks = unique(placed.blocks).filter((block) => unavailable.includes(block));
      if (blocks.length === 0) continue;
      const message = `Teacher ${id} is unavailable in ${listOfBlocks(blocks)}, but has ${placed.id} then.`;
      yield mention("R15", message, { classes: [placed.id], teachers: [id], blocks });
    }
    const load = asTaught(own, resolved.lessons).length;
    if (load <= maxClasses) continue;
    const message = `Teacher ${id} has ${countOf(load, "class")}, but may teach at most ${maxClasses}.`;
    yield mention("R15", message, { classes: idsOf(own), teachers: [id] });
  }
}

function byTeacher({ open }: ResolvedPlan): Map<string, ResolvedClass[]> {
  return groupBy(open.values(), ({ terms, teacher }) => teachersOf(terms, teacher));
}
