import * as fc from "fast-check";
import { asJson, between, listOf, oneOf, some, sometimes } from "./arbitraries.ts";
import { idsOf } from "./schools.ts";

const TEACHERS = ["AB", "CD", "EF"];
const nothing = fc.constant(undefined);

/** Two or three terms. Their blocks need not be in the school's order. */
const termsOf = (blocks) =>
  fc.tuple(oneOf(2, 2, 2, 3), sometimes(3, some(blocks, blocks.length))).map(([wanted, order = blocks]) => {
    const count = Math.min(wanted, blocks.length);
    return Array.from({ length: count }, (_, term) => ({
      id: `T${term + 1}`,
      blocks: order.filter((_, index) => Math.floor((index * count) / order.length) === term),
    }));
  });

const patternsOf = (blocks) =>
  listOf(
    oneOf(1, 1, 2).chain((length) => some(blocks, length, length)),
    1,
    3,
  ).map((patterns) => [...new Map(patterns.map((pattern) => [pattern.toSorted().join(), pattern])).values()]);

/** A course or a class with more terms. Neither states both a teacher and a pool, or both patterns and `allYear`. */
const withClassTerms = (own, blocks, terms, often) => {
  const hasEqualTerms = terms?.every((term) => term.blocks.length === terms[0].blocks.length);
  return fc
    .record({
      teacherPool: sometimes(
        2 * often,
        oneOf(1, 2, 2, 2, 3).chain((size) => some(TEACHERS, size, size)),
      ),
      coTeachers: sometimes(often, oneOf([], ["CD"], ["EF"], ["EF"], ["GH"], ["EF", "GH"])),
      room: sometimes(2 * often, oneOf("Lab", "Lab", "Lab", "Gym")),
      patterns: sometimes(often, patternsOf(blocks)),
      allYear: hasEqualTerms ? sometimes(often, oneOf(true, true, true, false)) : nothing,
    })
    .map((more) => ({
      ...own,
      ...more,
      teacher: more.teacherPool ? undefined : own.teacher,
      allYear: more.patterns ? undefined : more.allYear,
    }));
};

const withCourseTerms = (course, blocks, terms, often) =>
  fc
    .tuple(
      withClassTerms(course, blocks, terms, often),
      Array.isArray(course.classes)
        ? fc.tuple(...course.classes.map((own) => sometimes(2 * often, withClassTerms(own, blocks, terms, 2))))
        : nothing,
    )
    .map(([more, classes]) => ({
      ...more,
      classes: classes?.map((own, index) => own ?? course.classes[index]) ?? course.classes,
    }));

const teachersOf = (blocks) =>
  some(TEACHERS, 1).chain((ids) =>
    fc.tuple(
      ...ids.map((id) =>
        fc.record({
          id: fc.constant(id),
          unavailable: sometimes(5, some(blocks, 1, Math.ceil(blocks.length / 2))),
          maxClasses: sometimes(6, oneOf(0, 1, 1, 1, 1, 2, 2)),
        }),
      ),
    ),
  );

const roomsOf = (blocks) =>
  fc.tuple(
    fc.record({
      id: fc.constant("Lab"),
      count: sometimes(6, oneOf(0, 1, 1, 1, 2, 2)),
      countIn: sometimes(6, listOf(fc.tuple(oneOf(...blocks), between(0, 2)), 1, 2).map(Object.fromEntries)),
    }),
  );

/** One combination of two or three courses, or two of two. */
const combinationsOf = (courses) => {
  const sizes = fc
    .record({ minSize: sometimes(5, between(1, 3)), maxSize: sometimes(6, between(1, 4)) })
    .filter(({ minSize = 0, maxSize = Infinity }) => minSize <= maxSize);
  return fc
    .tuple(some(courses, courses.length), oneOf(2, 2, 3), sizes, sometimes(5, sizes))
    .map(([order, count, first, second]) => [
      { courses: order.slice(0, count), ...first },
      ...(second && order.length - count > 1 ? [{ courses: order.slice(count), ...second }] : []),
    ]);
};

/** Pairs that all follow one order of the courses, so that they make no circle. */
const pairsInOrder = (courses) =>
  some(courses, courses.length).chain((order) =>
    some(
      order.flatMap((first, index) => order.slice(index + 1).map((second) => [first, second])),
      1,
      2,
    ),
  );

/** Courses drawn one by one can seldom share a lesson. This gives them the same blocks, and lifts what parts them. */
function withEasyLessons({ courses, apart, apartCourses, ...rest }) {
  const leaderOf = (id) => rest.combined?.find((combination) => combination.courses.includes(id))?.courses[0];
  const eased = courses.map((course) => {
    const leader = courses.find(({ id }) => id === leaderOf(course.id));
    if (!leader) return course;
    const { blocks, span, patterns, allYear } = leader;
    return { ...course, blocks, span, patterns, allYear, minSize: undefined };
  });
  return { ...rest, courses: eased, ...(!rest.combined && { apart, apartCourses }) };
}

/** An instance of two or more blocks, with rules on staff, rooms, terms and lessons added. `often` is 1 or 2. */
export function withWholeSchoolRules(instance, often) {
  const { blocks, courses } = instance;
  return sometimes(4 * often, termsOf(blocks)).chain((terms) =>
    fc
      .record({
        courses: fc.tuple(...courses.map((course) => withCourseTerms(course, blocks, terms, often))),
        teachers: sometimes(4 * often, teachersOf(blocks)),
        rooms: sometimes(3 * often, roomsOf(blocks)),
        combined: sometimes(4 * often, combinationsOf(idsOf(courses))),
        before: terms ? sometimes(6, pairsInOrder(idsOf(courses))) : nothing,
        isEased: oneOf(true, true, false),
      })
      .map(({ isEased, ...rules }) => {
        const whole = { ...instance, terms, ...rules };
        return asJson(isEased ? withEasyLessons(whole) : whole);
      }),
  );
}
