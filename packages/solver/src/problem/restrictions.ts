import { coursesKeptApart, limitIn } from "../model/block-limits.ts";
import { byId, lookUp, unique } from "../model/collections.ts";
import { lessonsByClass } from "../model/lessons.ts";
import { allOf, countBlocks, type Mask, maskOf } from "../model/masks.ts";
import { hasShape } from "../model/patterns.ts";
import { type CandidateClass, heldIn, type School } from "../model/school.ts";
import { fixedTeachers, teacherChoices } from "../model/staff.ts";
import type { StudentTable } from "./wishes.ts";

/** Blocks that a unit can never have, whatever else is in the plan, and the rule on one of its classes that says so. */
export interface Restriction {
  cause:
    | "allowed-blocks"
    | "held-unavailable"
    | "teacher-unavailable"
    | "no-room"
    | "too-few-seats"
    | "lesson-too-small"
    | "unequal-spans"
    | "tied-but-apart"
    | "span"
    | "patterns";
  class: CandidateClass;
  blocks: Mask;
  /** Those who are unavailable: one whom the class needs, or its whole pool. */
  teachers?: readonly string[];
}

/** Where a unit may be. */
export interface Places {
  restrictions: Restriction[];
  /** The blocks that they leave; none if it can never open. */
  allowed: Mask;
  /** Those that all its classes may take, if any of them has patterns. */
  patterns?: readonly Mask[];
}

type Forbid = (cause: Restriction["cause"], blocks: Mask, teachers?: readonly string[]) => void;

/** The places of each unit, given as its classes. */
export function restrictUnits(school: School, students: StudentTable, units: readonly CandidateClass[][]): Places[] {
  const all = allOf(school.blocks.length);
  const keptApart = coursesKeptApart(school);
  const restrictClass = classRestrictions(school, students);
  return units.map((members) => {
    const places: Places = { restrictions: [], allowed: all };
    const forbidTo =
      (member: CandidateClass): Forbid =>
      (cause, blocks, teachers) => {
        if (blocks !== 0) places.restrictions.push({ cause, class: member, blocks, teachers });
        places.allowed &= ~blocks;
      };
    const [first] = members;
    const patterned = members.find(({ patterns }) => patterns);
    const shapes = patterned?.patterns?.filter((pattern) => members.every((member) => hasShape(member, pattern)));
    for (const member of members) {
      const forbid = forbidTo(member);
      restrictClass(member, forbid);
      if (shapes ? shapes.length === 0 && member === patterned : member.span !== first.span)
        forbid("unequal-spans", all);
      if (members.some((other) => keptApart.get(member.course)?.has(other.course))) forbid("tied-but-apart", all);
    }
    if (patterned && shapes) {
      places.patterns = unique(shapes.map((pattern) => maskOf(pattern, school.blocks))).filter(
        (mask) => (mask & ~places.allowed) === 0,
      );
      forbidTo(patterned)(
        "patterns",
        places.patterns.reduce((rest, mask) => rest & ~mask, places.allowed),
      );
    } else if (countBlocks(places.allowed) < first.span) forbidTo(first)("span", places.allowed);
    return places;
  });
}

/** The restrictions that a class has by itself. */
function classRestrictions(school: School, students: StudentTable): (member: CandidateClass, forbid: Forbid) => void {
  const all = allOf(school.blocks.length);
  const away = new Map(school.teachers.map(({ id, unavailable }) => [id, maskOf(unavailable, school.blocks)]));
  const rooms = byId(school.rooms);
  const lessons = lessonsByClass(school);
  return (member, forbid) => {
    const { id, blocks, minSize, maxSize, room } = member;
    const held = heldIn(member);
    const least = Math.max(minSize, held.length);
    const choices = teacherChoices(member);
    const lesson = lessons.get(id)?.combination;
    forbid("allowed-blocks", all & ~maskOf(blocks, school.blocks));
    forbid(
      "held-unavailable",
      held.reduce((mask, each) => mask | students.unavailable[lookUp(students.indexOf, each)], 0),
    );
    for (const teacher of fixedTeachers(member)) forbid("teacher-unavailable", lookUp(away, teacher), [teacher]);
    if (choices)
      forbid(
        "teacher-unavailable",
        choices.reduce((mask, teacher) => mask & lookUp(away, teacher), all),
        choices,
      );
    if (room !== undefined) {
      const { count: most, countIn: mostIn } = lookUp(rooms, room);
      forbid(
        "no-room",
        maskOf(
          school.blocks.filter((block) => limitIn({ most, mostIn }, block) === 0),
          school.blocks,
        ),
      );
    }
    if (least > maxSize) forbid("too-few-seats", all);
    if (lesson && Math.max(least, lesson.minSize) > lesson.maxSize) forbid("lesson-too-small", all);
  };
}
