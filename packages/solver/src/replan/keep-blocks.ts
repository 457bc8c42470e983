import { byId, idsOf } from "../model/collections.ts";
import { withPartners } from "../model/forced.ts";
import type { Timetable } from "../model/plan.ts";
import { type CandidateClass, mustOpen, type School } from "../model/school.ts";

/**
 * The school in which only seating is left to decide. The previous plan's classes must open where they were, and
 * another class opens only if the rules force it to.
 */
export function withBlocksKept(school: School, previous: Timetable): School {
  const published = byId(previous.classes);
  const needed = school.classes.filter((candidate) => mustOpen(candidate) || published.has(candidate.id));
  const forced = withPartners(idsOf(needed), school.together);
  const keep = (candidate: CandidateClass): CandidateClass => {
    const before = published.get(candidate.id)?.blocks;
    if (!before) return forced.has(candidate.id) ? candidate : { ...candidate, blocks: [] };
    const blocks = before.length === candidate.span ? candidate.blocks.filter((block) => before.includes(block)) : [];
    return { ...candidate, required: true, blocks };
  };
  const courses = school.courses.map((course) => ({ ...course, classes: course.classes.map(keep) }));
  return { ...school, courses, classes: courses.flatMap((course) => course.classes) };
}
