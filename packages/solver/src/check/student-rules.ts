import { classLimitsOf, ruleOfClassLimit } from "../model/class-limits.ts";
import { groupBy, idsOf, lookUp, unique } from "../model/collections.ts";
import { mention, type RuleMention } from "../model/errors.ts";
import { asTaught } from "../model/lessons.ts";
import { covers, type StudentGroup } from "../model/school.ts";
import { agree, countOf, listOf } from "../text/words.ts";
import type { ResolvedClass, ResolvedPlan, Rule } from "./resolved-plan.ts";

/** The rules that name students, or go by their tags. */
export const STUDENT_RULES: readonly Rule[] = [
  lockedStudents,
  pinnedStudents,
  barredStudents,
  classLimits,
  studentsTogether,
];

function* lockedStudents({ open, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  for (const placed of open.values()) {
    const missing = placed.terms.locked.filter((student) => !classesOf(student).includes(placed));
    if (missing.length > 0) yield misplaced("R5", missing, "locked to", placed.id, "not in it");
  }
}

function* pinnedStudents({ school, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  for (const { id, pinned } of school.classes) {
    const missing = pinned.filter((student) => !classesOf(student).some((placed) => placed.id === id));
    if (missing.length > 0) yield misplaced("R11", missing, "pinned to", id, "not in it");
  }
}

function* barredStudents({ open, classesOf }: ResolvedPlan): Iterable<RuleMention> {
  for (const placed of open.values()) {
    const present = placed.terms.barred.filter((student) => classesOf(student).includes(placed));
    if (present.length > 0) yield misplaced("R12", present, "barred from", placed.id, "in it");
  }
}

function misplaced(rule: RuleMention["rule"], students: string[], tie: string, id: string, fault: string): RuleMention {
  const verb = agree(students, "is", "are");
  return mention(rule, `${listOf(students)} ${verb} ${tie} ${id}, but ${verb} ${fault}.`, { classes: [id], students });
}

function* classLimits(resolved: ResolvedPlan): Iterable<RuleMention> {
  for (const limit of classLimitsOf(resolved.school)) {
    const seats = byClass(limit, resolved);
    for (const members of asTaught(seats.keys(), resolved.lessons)) {
      const students = members.flatMap((placed) => lookUp(seats, placed));
      const classes = idsOf(members);
      const id = classes.join(" + ");
      if (students.length <= limit.most) continue;
      const message =
        limit.tag === undefined
          ? `${listOf(students)} must be kept apart, but are in ${id} together.`
          : `${id} has ${countOf(students.length, "student")} with the tag ${limit.tag}, but takes at most ${limit.most}.`;
      yield mention(ruleOfClassLimit(limit), message, { classes, students });
    }
  }
}

function* studentsTogether(resolved: ResolvedPlan): Iterable<RuleMention> {
  for (const group of resolved.school.studentsTogether) {
    for (const seats of groupBy(byClass(group, resolved), ([{ terms }]) => [terms.course]).values()) {
      if (seats.length === 1) continue;
      const students = unique(seats.flatMap(([, own]) => own));
      const classes = idsOf(seats.map(([placed]) => placed));
      yield mention("R13", `${listOf(students)} must sit together, but are in ${listOf(classes)}.`, {
        classes,
        students,
      });
    }
  }
}

/** Who of a group sits in each class that its rule covers. */
function byClass(group: StudentGroup, { classesOf }: ResolvedPlan): Map<ResolvedClass, string[]> {
  return groupBy(group.students, (student) => classesOf(student).filter(({ terms }) => covers(group, terms.course)));
}
