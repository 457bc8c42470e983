import { parseInstance } from "@blockplan/solver";
import * as fc from "fast-check";

/** Text that some part of the reader would take for something else. */
const AWKWARD = [
  ..."a|A| a|a |a  b|0|7|007|1.0|1,5|1E+10|-|none|NA|x|R|TRUE|Total|#N/A|=1+1|'7|[]|a;b|a, b|a/b|3".split("|"),
  ...'"|"a"|a"b|\\|_x0041_|&amp;|<b>|__proto__|constructor|Choice 1|Student ID|Course|Name|2027-01-09|8:00|a-1'.split(
    "|",
  ),
  ..."must be in|Rule|Tags|Students|a-2|1.234|a+b|a + b|+|A+|1+2|1|2|a,|Lab|lab".split("|"),
  ...["a|b", "a\nb", "a\r\nb", "\t", "\0", "\u00A0", "\u200B", "é", "e\u0301", "🎭", "\uD800", "\uFFFF"],
];
const id = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1 }),
  fc.string({ minLength: 1, unit: "binary" }),
);
const label = fc.oneof(id, fc.constant(""));
const ids = (minLength, maxLength) => fc.uniqueArray(id, { minLength, maxLength });
const count = (min) => fc.integer({ min, max: 40 });
const amount = fc.oneof(count(0), fc.constant(1.234), fc.double({ min: Number.MIN_VALUE, max: 1e9, noNaN: true }));
const record = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const filled = (fields) => record(fields).filter((value) => Object.keys(value).length > 0);
const several = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const nonEmpty = (key, items) => (items.length > 0 ? { [key]: items } : {});

/** Few enough names that one is often listed, used, and nearly the same as another. */
const staffName = fc.oneof(id, fc.constantFrom("AB", "ab", "CD", "AB, CD", "7", "07"));
const staffNames = (minLength) => fc.uniqueArray(staffName, { minLength, maxLength: 3 });

/** Divides the blocks, in any order, into terms. */
function anyTerms(blocks, draw) {
  const shuffled = draw(fc.shuffledSubarray, blocks, { minLength: blocks.length });
  const names = draw(ids, 0, blocks.length);
  return names.map((id, term) => ({ id, blocks: shuffled.filter((_, at) => at % names.length === term) }));
}

function anyStaffRules({ blocks, courses, terms }, draw) {
  const listed = (fields) => draw(staffNames, 0).map((id) => ({ id, ...draw(record, fields) }));
  const countIn = fc
    .uniqueArray(fc.tuple(fc.constantFrom(...blocks), fc.nat(2)), { minLength: 1, selector: ([block]) => block })
    .map(Object.fromEntries);
  const courseIds = courses.map(({ id }) => id);
  const spare = [...draw(fc.shuffledSubarray, courseIds)];
  const combined = Array.from({ length: draw(fc.nat, 2) }, () => ({
    courses: spare.splice(0, draw(fc.nat, 3)),
    ...draw(record, { minSize: count(0), maxSize: count(1) }),
  }));
  const chain = terms.length > 0 ? draw(fc.shuffledSubarray, courseIds) : [];
  return {
    ...nonEmpty("terms", terms),
    ...nonEmpty("teachers", listed({ unavailable: fc.shuffledSubarray(blocks), maxClasses: count(0) })),
    ...nonEmpty("rooms", listed({ count: count(0), countIn })),
    ...nonEmpty("combined", combined),
    ...nonEmpty(
      "before",
      chain.slice(1).map((later, at) => [chain[at], later]),
    ),
  };
}

function anyCourse(course, blocks, hasEvenTerms) {
  const terms = {
    maxSize: count(1),
    minSize: count(0),
    cost: amount,
    span: count(1),
    blocks: fc.shuffledSubarray(blocks),
    teacher: staffName,
    teacherPool: staffNames(1),
    coTeachers: staffNames(0),
    room: staffName,
    patterns: several(fc.shuffledSubarray(blocks, { minLength: 1 })),
    allYear: hasEvenTerms ? fc.boolean() : fc.constant(false),
  };
  const plain = several(record({}));
  const classes = fc.oneof(count(0), plain, several(record({ id, required: fc.boolean(), ...terms })));
  return record({ id: fc.constant(course), subject: id, maxPerBlock: count(0), classes, ...terms }, ["id"]);
}

function classIdsOf({ id, classes = 1 }) {
  const listed = Array.isArray(classes) ? classes : Array.from({ length: Math.min(classes, 2) }, () => ({}));
  return listed.map((terms, at) => terms.id ?? `${id}-${at + 1}`);
}

/** Takes the request's own reserves out of `spare`, as a student names a course once in all. */
function anyRequest(course, spare, draw) {
  const weighted = draw(fc.subarray, classIdsOf(course)).map((classId) => [classId, draw(() => amount)]);
  const terms = {
    ...draw(record, { weight: amount }),
    ...(weighted.length > 0 && { classWeights: Object.fromEntries(weighted) }),
  };
  const own = { ...(draw(fc.boolean) && terms), ...nonEmpty("reserves", spare.splice(0, draw(fc.nat, 2))) };
  return Object.keys(own).length > 0 ? { course: course.id, ...own } : course.id;
}

function anyStudent(student, { blocks, courses, tags, names }, draw) {
  const wanted = draw(fc.shuffledSubarray, courses);
  const requested = draw(fc.nat, wanted.length);
  const spare = wanted.slice(requested).map((course) => course.id);
  return {
    id: student,
    ...draw(record, { name: fc.oneof(label, fc.constantFrom(...names)), form: label }),
    ...nonEmpty("tags", draw(fc.shuffledSubarray, tags)),
    ...nonEmpty("unavailable", draw(fc.shuffledSubarray, blocks)),
    requests: wanted.slice(0, requested).map((course) => anyRequest(course, spare, draw)),
    ...nonEmpty("reserves", spare),
  };
}

/** A class may have drawn the id of another, or one that a class without an id goes by. */
function dropTakenClassIds(courses) {
  const taken = new Set(courses.flatMap((course) => Array.from({ length: 40 }, (_, at) => `${course.id}-${at + 1}`)));
  for (const terms of courses.flatMap(({ classes }) => (Array.isArray(classes) ? classes : []))) {
    if (taken.has(terms.id)) delete terms.id;
    else taken.add(terms.id);
  }
}

const coursesNamedBy = ({ requests, reserves = [] }) => [
  ...requests.flatMap((request) =>
    typeof request === "string" ? request : [request.course, ...(request.reserves ?? [])],
  ),
  ...reserves,
];

function addPinsAndBars(course, students, draw) {
  const asking = students.filter((student) => coursesNamedBy(student).includes(course.id)).map(({ id }) => id);
  for (const terms of course.classes.filter(() => draw(fc.boolean))) {
    const pinned = draw(fc.shuffledSubarray, asking);
    const free = students.map(({ id }) => id).filter((id) => !pinned.includes(id) && !terms.locked?.includes(id));
    Object.assign(terms, nonEmpty("pinned", pinned), nonEmpty("barred", draw(fc.shuffledSubarray, free)));
  }
}

function anyPeopleRules({ courses, students }) {
  const someOf = (items) => fc.shuffledSubarray(items.map(({ id }) => id));
  const groups = several(record({ students: someOf(students), courses: someOf(courses) }, ["students"]));
  const tags = students.flatMap(({ tags = [] }) => tags);
  const limit = () =>
    record({ tag: fc.constantFrom(...tags), most: count(0), courses: someOf(courses) }, ["tag", "most"]);
  return {
    lottery: fc.boolean(),
    apartCourses: several(someOf(courses)),
    studentsApart: groups,
    studentsTogether: groups,
    ...(tags.length > 0 && { tagLimits: several(limit()) }),
  };
}

function build(draw) {
  const blocks = draw(ids, 1, 4);
  const terms = anyTerms(blocks, draw);
  const hasEvenTerms = blocks.length % terms.length === 0;
  const courses = draw(ids, 0, 5).map((course) => structuredClone(draw(anyCourse, course, blocks, hasEvenTerms)));
  dropTakenClassIds(courses);
  // One student's name may be another's name, or id.
  const [names, tags] = [draw(ids, 0, 6), draw(ids, 0, 3)];
  const students = names.map((student) => anyStudent(student, { blocks, courses, tags, names }, draw));
  for (const course of courses.filter(({ classes }) => Array.isArray(classes))) {
    const asking = students.filter(({ requests }) => requests.includes(course.id)).map((student) => student.id);
    if (draw(fc.boolean)) course.classes[0].locked = draw(fc.shuffledSubarray, asking);
    addPinsAndBars(course, students, draw);
  }
  const groups = several(fc.shuffledSubarray([...new Set(courses.flatMap(classIdsOf))]));
  const subjects = fc.uniqueArray(record({ id, maxPerBlock: count(0) }, ["id"]), {
    minLength: 1,
    maxLength: 3,
    selector: (subject) => subject.id,
  });
  const weights = filled({
    request: amount,
    reserve: amount,
    class: amount,
    form: amount,
    balance: amount,
    change: amount,
    fairness: amount,
    requestRanks: several(amount),
    reserveRanks: several(amount),
  });
  const search = filled({ seconds: fc.constantFrom(0.5, 60), runs: count(1), seed: count(0) });
  const rest = draw(
    record,
    { name: id, maxClasses: count(0), weights, search, subjects, apart: groups, together: groups },
    ["name"],
  );
  return {
    version: 1,
    blocks,
    courses,
    students,
    ...rest,
    ...anyStaffRules({ blocks, courses, terms }, draw),
    ...draw(record, anyPeopleRules({ courses, students })),
  };
}

/** Valid instances that use every field, with awkward text in all of them. */
export const anyInstance = fc.noBias(fc.gen()).map((generate) => {
  // Given the arguments, fast-check would compare them with all earlier ones, in quadratic time.
  const draw = (make, ...values) => generate(() => make(...values));
  return parseInstance(build(draw));
});
