import { byId, groupBy, lookUp, unique } from "../model/collections.ts";
import { type Move, type OpenClass, sameBlocks, type Timetable } from "../model/plan.ts";
import { coursesOf, parseClassId, type School } from "../model/school.ts";

/**
 * Every seat that a student of the school lost or gained, by student and course, whether or not the score pays for it.
 *
 * @param previous - Without repeats.
 */
export function listMoves(school: School, timetable: Timetable, previous: Timetable): Move[] {
  const [before, after] = [previous, timetable].map(({ classes }) => groupBy(classes, ({ students }) => students));
  const courses = coursesOfClasses(school, previous, before);
  const courseOf = ({ id }: OpenClass): string => lookUp(courses, id);
  const seatIn = (listed?: OpenClass): Move["from"] =>
    listed ? { class: listed.id, blocks: [...listed.blocks] } : null;

  return school.students.flatMap((student) => {
    const [had, has] = [before, after].map((seats) => seats.get(student.id) ?? []);
    return unique([...coursesOf(student), ...had.map(courseOf)]).flatMap((course): Move[] => {
      const old = had.filter((listed) => courseOf(listed) === course);
      const now = has.find((listed) => courseOf(listed) === course);
      const lost = old.filter(({ id, blocks }) => id !== now?.id || !sameBlocks(blocks, now.blocks));
      const to = lost.length < old.length ? null : seatIn(now);
      const move = (from?: OpenClass): Move => ({ student: student.id, course, from: seatIn(from), to });
      return old.length === 0 && to ? [move()] : lost.map(move);
    });
  });
}

/** The course of each class, cancelled ones too. A timetable does not record it, so their ids or students must tell. */
function coursesOfClasses(
  school: School,
  previous: Timetable,
  before: ReadonlyMap<string, OpenClass[]>,
): Map<string, string> {
  const courses = new Map(school.classes.map(({ id, course }) => [id, course]));
  const students = byId(school.students);
  const unexplainedChoices = (id: string): string[] => {
    const student = students.get(id);
    const seated = lookUp(before, id).map((listed) => courses.get(listed.id));
    return student ? coursesOf(student).filter((course) => !seated.includes(course)) : [];
  };
  const cancelled = previous.classes.filter(({ id }) => !courses.has(id));
  for (const { id } of cancelled) {
    const course = parseClassId(id)?.course;
    if (course !== undefined) courses.set(id, course);
  }
  for (const listed of cancelled.filter(({ id }) => !courses.has(id))) {
    const askers = [...groupBy(listed.students, unexplainedChoices)].sort(([, a], [, b]) => b.length - a.length);
    const [course] = askers.find(([, ids]) => ids.length > listed.students.length / 2) ?? [listed.id];
    courses.set(listed.id, course);
  }
  return courses;
}
