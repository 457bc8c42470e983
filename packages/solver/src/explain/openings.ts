import { classLimitsOf } from "../model/class-limits.ts";
import { groupBy, range, sumOf } from "../model/collections.ts";
import type { Plan } from "../model/plan.ts";
import { covers, type StudentGroup } from "../model/school.ts";
import { outOfOrder } from "../problem/order.ts";
import { NONE } from "../problem/problem.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { classId } from "./names.ts";
import { hasRoom, membersOf, openClasses, wishesOf } from "./seats.ts";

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
  const withRoom = openClasses(plan).filter((klass) => hasRoom(plan, klass));
  const byBlocks = [...groupBy(withRoom, (klass) => [seating.blocks[klass]])];
  const most = Math.ceil(Math.max(LEAST_CLASSES_EACH, MOST_CLASSES_LISTED / seekers.length));
  const isAllowed = rulesOf(plan);
  const isInOrder = orderOf(plan);

  return seekers.flatMap((student) => {
    const { id } = school.students[student];
    const taken = seating.busy[student] | students.unavailable[student];
    const seats = wishesOf(plan, student).filter((wish) => seating.seatOf[wish] !== NONE);
    const fitting = byBlocks
      .flatMap(([blocks, own]) => ((blocks & taken) === 0 ? own.slice(0, most) : []))
      .filter(
        (klass) =>
          seats.every((wish) => wishes.course[wish] !== classes.course[klass] && isInOrder(wish, klass)) &&
          isAllowed(id, klass),
      )
      .sort((first, second) => first - second);
    return fitting.length === 0
      ? []
      : { student: id, classes: fitting.slice(0, most).map((klass) => classId(plan, klass)) };
  });
}

/** Whether R18 lets the student of a seated wish have a class as well. */
function orderOf({ problem, seating }: WorkingPlan): (seat: number, klass: number) => boolean {
  const { school, wishes, order } = problem;
  const laterThan = groupBy(school.before, ([first]) => [first]);
  const comesFirst = (first: string, second: string): boolean =>
    laterThan.get(first)?.some(([, later]) => later === second) ?? false;
  return (seat, klass) => {
    const [had, offered] = [school.courses[wishes.course[seat]].id, school.classes[klass].course];
    const isFirst = comesFirst(offered, had);
    if (!isFirst && !comesFirst(had, offered)) return true;
    return (seating.blocks[klass] & outOfOrder(order, isFirst, seating.blocksOf(seat))) === 0;
  };
}

/** Whether R12 to R14 let a student into a class. */
function rulesOf(plan: WorkingPlan): (student: string, klass: number) => boolean {
  const { school, wishes, lessons } = plan.problem;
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
  const countBeside = (limit: StudentGroup, klass: number): number =>
    sumOf(lessons.classes[lessons.ofClass[klass]] ?? [klass], (each) =>
      covers(limit, school.classes[each].course) ? (byClass(limit).get(each)?.length ?? 0) : 0,
    );
  return (student, klass) => {
    const { course, barred } = school.classes[klass];
    const isElsewhere = (other: number): boolean => other !== klass && school.classes[other].course === course;
    return !(
      barred.includes(student) ||
      limitsOf.get(student)?.some((limit) => covers(limit, course) && countBeside(limit, klass) >= limit.most) ||
      groupsOf.get(student)?.some((group) => covers(group, course) && [...byClass(group).keys()].some(isElsewhere))
    );
  };
}
