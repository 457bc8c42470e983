import { byId, groupBy, idsOf, lookUp, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { type CandidateClass, coursesOf, defaultClassId, type School } from "../model/school.ts";
import { agree, countOf, listOf } from "../text/words.ts";

/** Rules on classes that will not do what they seem to. */
export const CLASS_WARNINGS = [classesThatCannotOpen, groupsThatCannotOpen, doubleLocks, avoidableApartGroups];

function* classesThatCannotOpen(school: School): Iterable<string> {
  const students = byId(school.students);
  const askers = groupBy(school.classes.some(({ minSize }) => minSize > 0) ? school.students : [], coursesOf);
  const obstacleOf = ({ course, blocks, span, minSize, maxSize, locked }: CandidateClass): string | undefined => {
    const asked = askers.get(course)?.length ?? 0;
    const absences = new Set(locked.flatMap((id) => lookUp(students, id).unavailable));
    if (blocks.length < span) return `a span of ${span} does not fit into ${countOf(blocks.length, "allowed block")}`;
    if (minSize > maxSize) return `the minimum size, ${minSize}, is above the maximum, ${maxSize}`;
    if (locked.length > maxSize) return `${locked.length} students are locked to ${countOf(maxSize, "seat")}`;
    if (minSize > asked && asked > 0) return `the minimum size is ${minSize}, and only ${asked} asked for ${course}`;
    if (blocks.filter((block) => !absences.has(block)).length < span)
      return "locked students are unavailable in the allowed blocks";
    return undefined;
  };
  for (const [obstacle, classes] of groupBy(school.classes, (candidate) => [obstacleOf(candidate)])) {
    if (obstacle) yield `${listOf(idsOf(classes))} cannot open: ${obstacle}.`;
  }
}

function* groupsThatCannotOpen(school: School): Iterable<string> {
  const candidates = byId(school.classes);
  const courses = byId(school.courses);
  const apartFrom = groupBy(school.apart, (group) => group);
  const repeats = (values: readonly unknown[]): boolean => unique(values).length < values.length;
  const obstacleOf = (classes: readonly CandidateClass[]): string | undefined => {
    const common = school.blocks.filter((block) => classes.every(({ blocks }) => blocks.includes(block)));
    const exceeds = (key: "course" | "subject", limitOf: (name: string) => number | undefined): boolean =>
      [...groupBy(classes, (candidate) => [candidate[key]])].some(
        ([name, same]) => same.length > (limitOf(name) ?? Infinity),
      );
    if (classes.some(({ span }) => span !== classes[0].span)) return "they span different numbers of blocks";
    if (common.length < classes[0].span) return "they have too few allowed blocks in common";
    if (repeats(classes.flatMap(({ teacher }) => teacher ?? []))) return "they share a teacher";
    if (repeats(classes.flatMap(({ locked }) => locked))) return "a student is locked to two of them";
    if (repeats(classes.flatMap(({ id }) => apartFrom.get(id) ?? []))) return "they must also be kept apart";
    if (
      exceeds("subject", (id) => school.subjectLimits.get(id)) ||
      exceeds("course", (id) => lookUp(courses, id).maxPerBlock)
    ) {
      return "one block may not hold them all";
    }
    return undefined;
  };
  for (const ids of linkedSets(unique(school.together.flat()), school.together)) {
    const obstacle = ids.length > 1 && obstacleOf(ids.map((id) => lookUp(candidates, id)));
    if (obstacle) yield `${listOf(ids)} must run together, so none of them can open: ${obstacle}.`;
  }
}

function* doubleLocks({ courses }: School): Iterable<string> {
  for (const course of courses) {
    for (const [student, classes] of groupBy(course.classes, ({ locked }) => locked)) {
      if (classes.length > 1)
        yield `${student} is locked to ${listOf(idsOf(classes))}, of one course, so only one of them can open.`;
    }
  }
}

/** An `apart` group names classes, so a course's other classes are a way round it. */
function* avoidableApartGroups({ classes, courses, apart }: School): Iterable<string> {
  const candidates = byId(classes);
  const offers = byId(courses);
  const isLike = (first: CandidateClass, second: CandidateClass): boolean =>
    JSON.stringify({ ...first, id: "" }) === JSON.stringify({ ...second, id: "" });
  for (const group of apart) {
    const members = group.map((id) => lookUp(candidates, id));
    const named = unique(members.map(({ course }) => course));
    const spares = members.flatMap((member) =>
      lookUp(offers, member.course).classes.filter(
        (other, index) =>
          other.id === defaultClassId(other.course, index) && !group.includes(other.id) && isLike(other, member),
      ),
    );
    if (named.length < 2 || spares.length === 0) continue;
    const ids = unique(idsOf(spares));
    yield `${listOf(group)} must be kept apart, but ${listOf(ids)} ${agree(ids, "is", "are")} not in that group, and may open in their place. To keep all of ${listOf(named)} apart, use the rule "courses apart" ("apartCourses" in JSON).`;
  }
}
