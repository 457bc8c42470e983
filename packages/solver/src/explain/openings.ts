import { classLimitsOf } from "../model/class-limits.ts";
import { groupBy, range } from "../model/collections.ts";
import type { Plan } from "../model/plan.ts";
import { covers, type StudentGroup } from "../model/school.ts";
import { NONE } from "../problem/problem.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { classId } from "./names.ts";
import { membersOf, openClasses, wishesOf } from "./seats.ts";

/** The students of a plan share this many looks at a class, or a large plan would be too large to write. */
const MOST_CLASSES_LISTED = 100_000;
const LEAST_CLASSES_EACH = 10;

/**
 * For each student who misses a request or chose nothing: the classes with room, of other courses than their own, that lie
 * in blocks that they have free. A student has no wish for most of these, so the rules are read from the school.
 */
export function findOpenings(plan: WorkingPlan): NonNullable<Plan["openings"]> {
  const { problem, seating } = plan;
  const { school, students, wishes, classes } = problem;
  const seekers = range(0, students.count).filter(
    (student) => seating.unmet[student] > 0 || students.requestCount[student] === 0,
  );
  const withRoom = openClasses(plan).filter((klass) => seating.size[klass] < seating.capacity[klass]);
  const byBlocks = [...groupBy(withRoom, (klass) => [seating.blocks[klass]])];
  const most = Math.ceil(Math.max(LEAST_CLASSES_EACH, MOST_CLASSES_LISTED / seekers.length));
  const isAllowed = rulesOf(plan);

  return seekers.flatMap((student) => {
    const { id } = school.students[student];
    const taken = seating.busy[student] | students.unavailable[student];
    const seats = wishesOf(plan, student).filter((wish) => seating.seatOf[wish] !== NONE);
    const fitting = byBlocks
      .flatMap(([blocks, own]) => ((blocks & taken) === 0 ? own.slice(0, most) : []))
      .filter((klass) => seats.every((wish) => wishes.course[wish] !== classes.course[klass]) && isAllowed(id, klass))
      .sort((first, second) => first - second);
    return fitting.length === 0
      ? []
      : { student: id, classes: fitting.slice(0, most).map((klass) => classId(plan, klass)) };
  });
}

/** Whether R12 to R14 let a student into a class. */
function rulesOf(plan: WorkingPlan): (student: string, klass: number) => boolean {
  const { school, wishes } = plan.problem;
  const limitsOf = groupBy(classLimitsOf(school), ({ students }) => students);
  const groupsOf = groupBy(school.studentsTogether, ({ students }) => students);
  const classesOf = groupBy(openClasses(plan), (klass) =>
    membersOf(plan, klass).map((wish) => school.students[wishes.student[wish]].id),
  );
  const tallies = new Map<StudentGroup, Map<number, string[]>>();
  const byClass = (group: StudentGroup): Map<number, string[]> => {
    const tally = tallies.get(group) ?? groupBy(group.students, (id) => classesOf.get(id) ?? []);
    tallies.set(group, tally);
    return tally;
  };
  return (student, klass) => {
    const { course, barred } = school.classes[klass];
    const isElsewhere = (other: number): boolean => other !== klass && school.classes[other].course === course;
    return !(
      barred.includes(student) ||
      limitsOf
        .get(student)
        ?.some((limit) => covers(limit, course) && (byClass(limit).get(klass)?.length ?? 0) >= limit.most) ||
      groupsOf.get(student)?.some((group) => covers(group, course) && [...byClass(group).keys()].some(isElsewhere))
    );
  };
}
