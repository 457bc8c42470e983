import { byId, idsOf } from "../model/collections.ts";
import { withPartners } from "../model/forced.ts";
import { hasShape } from "../model/patterns.ts";
import { sameBlocks, type Timetable } from "../model/plan.ts";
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
    const blocks = hasShape(candidate, before) ? candidate.blocks.filter((block) => before.includes(block)) : [];
    const patterns = candidate.patterns?.filter((pattern) => sameBlocks(pattern, before));
    return { ...candidate, required: true, blocks, patterns };
  };
  const courses = school.courses.map((course) => ({ ...course, classes: course.classes.map(keep) }));
  return { ...school, courses, classes: courses.flatMap((course) => course.classes) };
}
