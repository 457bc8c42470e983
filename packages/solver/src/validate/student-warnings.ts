import { byId, groupBy, lookUp } from "../model/collections.ts";
import { coursesOf, covers, type School } from "../model/school.ts";
import { countOf, listOf, quote } from "../text/words.ts";

/** Rules on students that will not do what they seem to. */
export const STUDENT_WARNINGS = [loneStudents, togetherAndApart, tooFewTagSeats, barredFromAll];

function* loneStudents({ studentsApart, studentsTogether, apartCourses }: School): Iterable<string> {
  const groups = [...studentsApart, ...studentsTogether];
  const students = groups.flatMap((group) => (group.students.length === 1 ? group.students : []));
  if (students.length > 0)
    yield `A group of one student has no effect: see the apart or together rule of ${listOf(students)}.`;
  const courses = apartCourses.filter((group) => group.length === 1).flat();
  if (courses.length > 0) yield `A group of one course has no effect: see the apart rule of ${listOf(courses)}.`;
}

function* togetherAndApart({ students, studentsApart, studentsTogether }: School): Iterable<string> {
  const known = byId(studentsTogether.length > 0 ? students : []);
  const apartGroupsOf = groupBy(studentsApart, (group) => group.students);
  for (const together of studentsTogether) {
    for (const [apart, both] of groupBy(together.students, (id) => apartGroupsOf.get(id) ?? [])) {
      const shared = [...groupBy(both, (id) => coursesOf(lookUp(known, id)))]
        .filter(([course, askers]) => askers.length > 1 && covers(apart, course) && covers(together, course))
        .map(([course]) => course);
      if (shared.length > 0)
        yield `${listOf(both)} must both sit together and be kept apart, so only one of them can get ${listOf(shared, "or")}.`;
    }
  }
}

function* tooFewTagSeats({ students, courses, tagLimits }: School): Iterable<string> {
  const tagged = groupBy(tagLimits.length > 0 ? students : [], ({ tags }) => tags);
  const offers = byId(courses);
  for (const limit of tagLimits) {
    for (const [course, askers] of groupBy(tagged.get(limit.tag) ?? [], ({ requests }) =>
      requests.map((each) => each.course),
    )) {
      const seats = limit.most * lookUp(offers, course).classes.length;
      // A limit of 0 is meant to shut them out.
      if (seats === 0 || askers.length <= seats || !covers(limit, course)) continue;
      yield `${countOf(askers.length, "student")} with the tag ${quote(limit.tag)} asked for ${course}, but its classes take at most ${seats} of them.`;
    }
  }
}

function* barredFromAll({ students, courses }: School): Iterable<string> {
  const known = byId(courses.some(({ classes }) => classes[0]?.barred.length) ? students : []);
  for (const { id: course, classes } of courses) {
    const shutOut = [...groupBy(classes, ({ barred }) => barred)]
      .filter(
        ([id, own]) =>
          own.length === classes.length && lookUp(known, id).requests.some((each) => each.course === course),
      )
      .map(([id]) => id);
    if (shutOut.length > 0) yield `Every class of ${course} is barred to ${listOf(shutOut)}, who asked for it.`;
  }
}
