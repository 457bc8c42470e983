import * as fc from "fast-check";
import { asJson, oneOf, sometimes } from "../support/arbitraries.ts";

const upTo = (max, min = 0) => fc.noBias(fc.integer({ min, max }));
const listOf = (arbitrary, length) => fc.array(arbitrary, { minLength: length, maxLength: length });
const some = (items, minLength, maxLength = items.length) => fc.noBias(fc.subarray(items, { minLength, maxLength }));
const blocks = ["B1", "B2", "B3"];
const studentIds = ["S0", "S1", "S2", "S3"];
const courseIds = ["A", "B", "C", "D"];

/** Schools with few kinds of rule but little slack, which counting cannot settle and the search has to backtrack on. */
export const crowdedTask = fc
  .record({
    terms: listOf(fc.record({ minSize: upTo(2), span: upTo(5), blocks: some(blocks, 2) }), 4),
    students: listOf(fc.record({ requests: some(courseIds, 2), unavailable: some(blocks, 0, 1) }), 4),
    apart: listOf(some(["A-1", "A-2", "B-1", "C-1", "D-1"], 2, 2), 4),
  })
  .map(({ terms, students, apart }) => ({
    instance: {
      version: 1,
      blocks,
      courses: courseIds.map((id, index) => ({
        id,
        ...terms[index],
        span: terms[index].span === 0 ? 2 : 1,
        classes: Array(index === 0 ? 2 : 1).fill({ required: true }),
      })),
      students: students.map((student, index) => ({ id: `S${index}`, ...student })),
      apart,
    },
  }));

/** Schools whose classes must be filled from few students, between whom there are rules. */
export const sociableTask = fc
  .record({
    minSizes: listOf(upTo(2, 1), 3),
    students: listOf(fc.record({ tags: some(["support"], 0), hasReserve: fc.boolean() }), 4),
    barred: listOf(some(studentIds, 0, 1), 3),
    studentsApart: listOf(fc.record({ students: some(studentIds, 2, 2) }), 1),
    studentsTogether: listOf(fc.record({ students: some(studentIds, 2, 3) }), 1),
    apartCourses: some([["A", "B"]], 0),
  })
  .map(({ minSizes, students, barred, ...rules }) => {
    const classes = minSizes.map((minSize, index) => ({ required: true, minSize, barred: barred[index] }));
    return {
      instance: {
        version: 1,
        blocks: blocks.slice(1),
        courses: [
          { id: "A", classes: classes.slice(1) },
          { id: "B", classes: classes.slice(0, 1) },
          { id: "C", classes: 0 },
        ],
        students: students.map(({ tags, hasReserve }, index) => ({
          id: studentIds[index],
          tags: index === 0 ? ["support"] : tags,
          requests: hasReserve ? [{ course: "A", reserves: ["B"] }, "C"] : ["A", "B"],
        })),
        tagLimits: [{ tag: "support", most: 1, courses: ["A"] }],
        ...rules,
      },
    };
  });

const year = ["1A", "1B", "2A", "2B"];
const terms = [
  { id: "Autumn", blocks: ["1A", "1B"] },
  { id: "Spring", blocks: ["2A", "2B"] },
];
const staff = ["AB", "CD", "EF"];
const shape = oneOf(
  {},
  {},
  {},
  { allYear: true },
  { span: 2 },
  { blocks: ["1A", "2B"] },
  { patterns: [["1A"], ["1B", "2A"]] },
);
const asTask = (parts) => ({ instance: asJson({ version: 1, blocks: year, terms, students: [], ...parts }) });

/** Schools with barely enough teachers and rooms. */
export const staffedTask = fc
  .record({
    shapes: listOf(shape, 4),
    needs: listOf(
      fc.record({
        teacherPool: some(staff, 1),
        coTeachers: sometimes(1, some(staff, 1, 1)),
        room: sometimes(5, oneOf("Lab")),
      }),
      4,
    ),
    teachers: listOf(fc.record({ unavailable: some(year, 0, 2), maxClasses: oneOf(1, 2, 2, undefined) }), 3),
    countIn: sometimes(6, fc.record({ [year[1]]: upTo(2), [year[2]]: upTo(2) })),
    combined: sometimes(5, some(courseIds, 2, 3)),
  })
  .map(({ shapes, needs, teachers, countIn, combined }) =>
    asTask({
      courses: courseIds.map((id, index) => ({
        id,
        ...shapes[combined?.includes(id) ? 0 : index],
        ...needs[index],
        classes: Array(index === 0 ? 2 : 1).fill({ required: true }),
      })),
      teachers: teachers.map((teacher, index) => ({ id: staff[index], ...teacher })),
      rooms: [{ id: "Lab", countIn }],
      combined: combined && [{ courses: combined }],
    }),
  );

/** Schools whose lessons must be filled from few students, often by classes that need not open for their own sake. */
export const lessonTask = fc
  .record({
    classes: listOf(
      fc.record({
        required: oneOf(true, false),
        minSize: oneOf(0, 0, 1, 2),
        maxSize: oneOf(1, 2, 4, 4),
        blocks: sometimes(3, some(year, 1, 2)),
        teacher: sometimes(2, oneOf("AB")),
      }),
      4,
    ),
    sizes: listOf(fc.record({ minSize: upTo(3, 1), maxSize: oneOf(3, 3, 4) }), 2),
    requests: listOf(some(courseIds, 2, 3), 4),
    studentsApart: sometimes(4, listOf(fc.record({ students: some(studentIds, 2, 3) }), 1)),
    together: sometimes(2, listOf(some(["A-1", "B-1", "C-1", "D-1"], 2, 2), 1)),
    before: sometimes(
      5,
      some(
        [
          ["A", "C"],
          ["D", "B"],
          ["B", "C"],
        ],
        1,
      ),
    ),
    isKept: oneOf(true, false, false, false, false),
  })
  .map(({ classes, sizes, requests, isKept, ...rules }) => ({
    ...asTask({
      courses: courseIds.map((id, index) => ({ id, classes: [classes[index]] })),
      students: requests.map((own, index) => ({ id: studentIds[index], requests: own })),
      combined: sizes.map((size, index) => ({ courses: courseIds.slice(2 * index, 2 * index + 2), ...size })),
      ...rules,
    }),
    previous: isKept ? { classes: [{ id: "A-1", blocks: ["1A"], students: [] }] } : undefined,
  }));

/** Schools in which pinned students, and those needed for a minimum size, take courses in an order. */
export const orderedTask = fc
  .record({
    shapes: listOf(shape, 3),
    classes: listOf(
      fc.record({ required: oneOf(true), minSize: upTo(2), pinned: sometimes(4, some(["S0", "S1"], 1, 1)) }),
      4,
    ),
    unavailable: listOf(some(year, 0, 1), 3),
    before: some(
      [
        ["A", "B"],
        ["B", "C"],
        ["A", "C"],
      ],
      1,
      2,
    ),
  })
  .map(({ shapes, classes, unavailable, before }) =>
    asTask({
      courses: shapes.map((own, index) => ({
        id: courseIds[index],
        ...own,
        classes: index === 0 ? [classes[0], classes[3]] : [classes[index]],
      })),
      students: unavailable.map((own, index) => ({
        id: studentIds[index],
        requests: ["A", "B", "C"],
        unavailable: own,
      })),
      before,
    }),
  );
