import { type Layout, sameBlocks } from "../check/layout.ts";
import { append } from "../model/collections.ts";
import type { Move, OpenClass, Timetable } from "../model/plan.ts";
import { coursesOf } from "../model/school.ts";

/**
 * Who moved, by student and course. A move with a `from` is a change that the score pays for, and one without is a
 * new seat. Giving up a course that one no longer asks for is not a move.
 */
export function listMoves(layout: Layout, previous: Timetable): Move[] {
  const classesBefore = new Map<string, OpenClass[]>();
  for (const listed of previous.classes) {
    for (const student of listed.students) append(classesBefore, student, listed);
  }
  const moves: Move[] = [];
  for (const student of layout.school.students) {
    for (const course of coursesOf(student)) {
      const before =
        classesBefore.get(student.id)?.filter(({ id }) => layout.candidates.get(id)?.course === course) ?? [];
      const after = layout.classesOf(student.id).find(({ terms }) => terms.course === course);
      const to = after ? { class: after.id, blocks: [...after.blocks] } : null;
      if (to && before.length === 0) moves.push({ student: student.id, course, from: null, to });
      for (const { id, blocks } of before) {
        if (to?.class === id && sameBlocks(to.blocks, blocks)) continue;
        moves.push({ student: student.id, course, from: { class: id, blocks }, to });
      }
    }
  }
  return moves;
}
