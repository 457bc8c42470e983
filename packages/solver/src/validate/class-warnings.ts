import { byId, groupBy, idsOf, lookUp, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { asTaught, lessonsByClass } from "../model/lessons.ts";
import { allOf, countBlocks, type Mask } from "../model/masks.ts";
import { type CandidateClass, coursesOf, defaultClassId, type School } from "../model/school.ts";
import { fixedTeachers } from "../model/staff.ts";
import { agree, countOf, listOf } from "../text/words.ts";
import { Places } from "./places.ts";

/** Rules on classes that will not do what they seem to. */
export const CLASS_WARNINGS = [classesThatCannotOpen, groupsThatCannotOpen, doubleLocks, avoidableApartGroups];

function* classesThatCannotOpen(school: School): Iterable<string> {
  const places = new Places(school);
  const lessons = lessonsByClass(school);
  const askers = groupBy(school.classes.some(({ minSize }) => minSize > 0) ? school.students : [], coursesOf);
  const obstacleOf = (candidate: CandidateClass): string | undefined => {
    const { id, course, minSize, locked } = candidate;
    const maxSize = Math.min(candidate.maxSize, lessons.get(id)?.combination.maxSize ?? Infinity);
    const asked = askers.get(course)?.length ?? 0;
    if (minSize > maxSize) return `the minimum size, ${minSize}, is above the maximum, ${maxSize}`;
    if (locked.length > maxSize) return `${locked.length} students are locked to ${countOf(maxSize, "seat")}`;
    if (minSize > asked && asked > 0) return `the minimum size is ${minSize}, and only ${asked} asked for ${course}`;
    return places.obstacleOf(candidate);
  };
  for (const [obstacle, classes] of groupBy(school.classes, (candidate) => [obstacleOf(candidate)])) {
    if (obstacle) yield `${listOf(idsOf(classes))} cannot open: ${obstacle}.`;
  }
}

function* groupsThatCannotOpen(school: School): Iterable<string> {
  const candidates = byId(school.classes);
  const courses = byId(school.courses);
  const places = new Places(school);
  const lessons = lessonsByClass(school);
  const mostRooms = new Map(
    school.rooms.map(({ id, count, countIn }) => [
      id,
      Math.max(...school.blocks.map((block) => countIn.get(block) ?? count)),
    ]),
  );
  const apartFrom = groupBy(school.apart, (group) => group);
  const repeats = (values: readonly unknown[]): boolean => unique(values).length < values.length;
  const obstacleOf = (classes: readonly CandidateClass[]): string | undefined => {
    const common = classes.reduce((mask, { blocks }) => mask & places.maskOf(blocks), allOf(school.blocks.length));
    const exceeds = (key: "course" | "subject" | "room", limitOf: (name: string) => number | undefined): boolean =>
      [...groupBy(classes, (candidate) => [candidate[key]])].some(
        ([name, same]) => name !== undefined && asTaught(same, lessons).length > (limitOf(name) ?? Infinity),
      );
    const spans = unique(classes.flatMap(({ patterns, span }) => (patterns ? [] : span)));
    const patterns = sharedPatterns(classes, places);
    const suits = (pattern: Mask): boolean =>
      (pattern & ~common) === 0 && spans.every((span) => span === countBlocks(pattern));
    if (spans.length > 1) return "they span different numbers of blocks";
    if (patterns && !patterns.some(suits)) return "no pattern suits them all";
    if (spans.some((span) => countBlocks(common) < span)) return "they have too few allowed blocks in common";
    if (repeats(asTaught(classes, lessons).flatMap((lesson) => unique(lesson.flatMap(fixedTeachers)))))
      return "they share a teacher";
    if (exceeds("room", (id) => mostRooms.get(id))) return "there are too few rooms for them all";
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

/** The patterns that all the classes with patterns have. Undefined if there are no such classes. */
function sharedPatterns(classes: readonly CandidateClass[], places: Places): Mask[] | undefined {
  const lists = unique(classes.flatMap(({ patterns }) => (patterns ? [patterns] : [])));
  const [first, ...others] = lists.map((patterns) => new Set(patterns.map((pattern) => places.maskOf(pattern))));
  return first && [...first].filter((pattern) => others.every((own) => own.has(pattern)));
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
  const terms = new Map(apart.length > 0 ? classes.map((each) => [each, JSON.stringify({ ...each, id: "" })]) : []);
  const isLike = (first: CandidateClass, second: CandidateClass): boolean => terms.get(first) === terms.get(second);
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
