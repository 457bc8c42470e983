import { byId, groupBy, idsOf, lookUp, sumOf } from "../model/collections.ts";
import { lessonsOf } from "../model/lessons.ts";
import type { Mask } from "../model/masks.ts";
import { coursesOf, type School } from "../model/school.ts";
import { countOf, listOf } from "../text/words.ts";
import { Places } from "./places.ts";

/** Combined courses, and courses in an order, that will not do what they seem to. */
export const LESSON_WARNINGS = [faultyCombinations, combinedAndApart, impossibleOrders];

function* faultyCombinations(school: School): Iterable<string> {
  if (school.combined.length === 0) return;
  const offers = byId(school.courses);
  const askers = groupBy(school.students, coursesOf);
  const lessons = groupBy(lessonsOf(school), ({ combination }) => [combination]);
  for (const combination of school.combined) {
    const { courses, minSize, maxSize } = combination;
    if (courses.length === 0) {
      yield "A combination of no courses has no effect.";
      continue;
    }
    if (courses.length === 1)
      yield `${courses[0]} is combined with no other course. Name all the courses that share a lesson in one combination.`;
    const own = lessons.get(combination) ?? [];
    const asked = sumOf(courses, (course) => askers.get(course)?.length ?? 0);
    const demand = sumOf(courses, (course) => lookUp(offers, course).demand);
    const largest = Math.max(...own.map(({ classes }) => sumOf(classes, (candidate) => candidate.maxSize)));
    const closed = `No lesson of ${listOf(courses)} can open: the minimum size`;
    if (minSize > maxSize) yield `${closed}, ${minSize}, is above the maximum, ${maxSize}.`;
    else if (own.length === 0) continue;
    else if (minSize > largest) yield `${closed} is ${minSize}, and its classes have only ${countOf(largest, "seat")}.`;
    else if (minSize > asked && asked > 0) yield `${closed} is ${minSize}, and only ${asked} asked for them.`;
    else if (courses.length > 1 && demand > own.length * maxSize)
      yield `${listOf(courses)} have ${countOf(demand, "request")}, but their lessons have at most ${countOf(own.length * maxSize, "seat")}.`;
  }
}

function* combinedAndApart(school: School): Iterable<string> {
  const combinations = groupBy(school.combined, ({ courses }) => courses);
  const lessons = groupBy(lessonsOf(school), ({ classes }) => idsOf(classes));
  const groups = [
    ...school.apartCourses.map((group) => groupBy(group, (id) => combinations.get(id) ?? [])),
    ...school.apart.map((group) => groupBy(group, (id) => lessons.get(id) ?? [])),
  ];
  for (const both of groups.flatMap((group) => [...group.values()])) {
    if (both.length > 1)
      yield `${listOf(both)} are combined, but must also be kept apart, so they never share a lesson.`;
  }
}

function* impossibleOrders(school: School): Iterable<string> {
  if (school.before.length === 0) return;
  const places = new Places(school);
  const offers = byId(school.courses);
  const terms = school.terms.map(({ blocks }) => places.maskOf(blocks));
  const opensIn = (course: string, some: readonly Mask[]): boolean => {
    const blocks = some.reduce((all, mask) => all | mask, 0);
    return lookUp(offers, course).classes.some((candidate) => places.canOpen(candidate, blocks));
  };
  /** The first term by which a class can be over, and the last in which one can start: -1 if none can open. */
  const reaches = new Map(
    [...new Set(school.before.flat())].map((course) => [
      course,
      {
        end: terms.findIndex((_, term) => opensIn(course, terms.slice(0, term + 1))),
        start: terms.findLastIndex((_, term) => opensIn(course, terms.slice(term))),
      },
    ]),
  );
  for (const [earlier, later] of school.before) {
    const [{ end }, { start }] = [lookUp(reaches, earlier), lookUp(reaches, later)];
    if (start < 0 || end < start) continue;
    const [over, begun] = [school.terms[end].id, school.terms[start].id];
    yield `Nobody can get both ${earlier} and ${later}: ${earlier} must come first, but ends in the term ${over} at the earliest, and ${later} starts in ${begun} at the latest.`;
  }
}
