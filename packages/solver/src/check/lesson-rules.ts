import { groupBy, idsOf, sumOf, unique } from "../model/collections.ts";
import { mention, type RuleMention } from "../model/errors.ts";
import { sameBlocks } from "../model/plan.ts";
import { countOf, listOf, listOfBlocks } from "../text/words.ts";
import type { ResolvedClass, ResolvedPlan, Rule } from "./resolved-plan.ts";

/** The rules that tie courses to each other: in one lesson, or in an order. */
export const LESSON_RULES: readonly Rule[] = [combinedLessons, coursesInOrder];

function* combinedLessons({ taught, lessons }: ResolvedPlan): Iterable<RuleMention> {
  for (const members of taught) {
    const combination = lessons.get(members[0].id)?.combination;
    if (!combination) continue;
    const classes = idsOf(members);
    if (members.some(({ blocks }) => !sameBlocks(blocks, members[0].blocks))) {
      const places = members.map(({ id, blocks }) => `${id} is in ${listOfBlocks(blocks)}`);
      const blocks = unique(members.flatMap((member) => member.blocks));
      yield mention("R17", `${listOf(classes)} are one lesson, but ${listOf(places)}.`, { classes, blocks });
    }
    const size = sumOf(members, ({ students }) => students.length);
    const broken = (limit: string): RuleMention =>
      mention("R17", `The lesson of ${listOf(classes)} has ${countOf(size, "student")}, but ${limit}.`, { classes });
    if (size > combination.maxSize) yield broken(`takes at most ${combination.maxSize}`);
    if (size < combination.minSize) yield broken(`needs at least ${combination.minSize}`);
  }
}

function* coursesInOrder({ school, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  const termsOf = ({ blocks }: ResolvedClass): number[] =>
    blocks.map((block) => school.terms.findIndex((term) => term.blocks.includes(block)));
  const takers = groupBy(school.before.length > 0 ? school.students : [], ({ id }) =>
    unique(classesOf(id).map(({ terms }) => terms.course)),
  );
  for (const pair of school.before) {
    for (const { id } of takers.get(pair[0]) ?? []) {
      const [first, second] = pair.map((course) => classesOf(id).find(({ terms }) => terms.course === course));
      if (!first || !second || Math.max(...termsOf(first)) < Math.min(...termsOf(second))) continue;
      const [earlier, later] = [first, second].map((placed) => `${placed.id} in ${listOfBlocks(placed.blocks)}`);
      const message = `${id} has ${earlier} and ${later}, but ${pair[0]} must be in an earlier term than ${pair[1]}.`;
      const blocks = unique([...first.blocks, ...second.blocks]);
      yield mention("R18", message, { classes: [first.id, second.id], students: [id], blocks });
    }
  }
}
