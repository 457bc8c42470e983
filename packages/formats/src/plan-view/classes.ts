import { asTaught, type CandidateClass, countOf, lessonsByClass, type Plan, type School } from "@blockplan/solver";
import type { StudentView } from "./plan-view.ts";
import { type Staffing, staffingOf, staffingWithin } from "./staffing.ts";
import { blocksByTerm, describeWhen } from "./terms.ts";
import { compareText, formatList } from "./wording.ts";

export interface ClassView {
  offer: CandidateClass;
  /** Its place in `PlanView.classes`. Links use this, so that no user's text goes into a URL. */
  index: number;
  blocks: string[];
  /** Its blocks and terms in words. */
  when: string;
  /** Its own teacher, or the one who was chosen from its pool. */
  teacher?: string;
  /** Whom its students meet, and where. */
  staffing: Staffing;
  lesson: LessonView;
  /** Its own limit, unless that of a combined lesson is lower. */
  seats: number;
  /** There are none if its lesson is full. */
  freeSeats: number;
  students: StudentView[];
}

/** What is taught as one: a class, or the open classes of a combined lesson. */
export interface LessonView {
  classes: ClassView[];
  blocks: string[];
  staffing: Staffing;
  size: number;
  /** The lesson's limit, unless its classes' own limits add up to less. */
  seats: number;
}

/** The open classes by course, as yet without students, and their lessons in the order of their first classes. */
export function viewClasses(school: School, plan: Plan): { classes: ClassView[]; lessons: LessonView[] } {
  const placed = new Map(plan.classes.map((open) => [open.id, open]));
  const combined = lessonsByClass(school);
  const inOrder = blocksByTerm(school);
  const opened = school.classes
    .toSorted(compareClasses)
    .flatMap((offer) => {
      const open = placed.get(offer.id);
      return open ? { ...open, offer, teacher: offer.teacherPool ? open.teacher : offer.teacher } : [];
    })
    .map((open, index) => ({ ...open, index, blocks: inOrder.filter((block) => open.blocks.includes(block)) }));

  const lessons = asTaught(opened, combined).map((members): LessonView => {
    const limit = combined.get(members[0].id)?.combination.maxSize ?? Infinity;
    const size = members.reduce((sum, { students }) => sum + students.length, 0);
    const ownSeats = members.reduce((sum, { offer }) => sum + offer.maxSize, 0);
    const staffing = staffingOf(members);
    const seats = Math.min(limit, ownSeats);
    const lesson: LessonView = { classes: [], blocks: members[0].blocks, staffing, size, seats };
    lesson.classes = members.map(({ offer, index, blocks, teacher, students }) => ({
      offer,
      index,
      blocks,
      when: describeWhen(school, blocks),
      teacher,
      staffing: staffingWithin(staffing, { offer, teacher }),
      lesson,
      seats: Math.min(offer.maxSize, limit),
      freeSeats: Math.max(0, Math.min(offer.maxSize - students.length, limit - size)),
      students: [],
    }));
    return lesson;
  });
  return { classes: lessons.flatMap(({ classes }) => classes).sort((a, b) => a.index - b.index), lessons };
}

export function compareClasses(a: CandidateClass, b: CandidateClass): number {
  return compareText(a.course, b.course) || compareText(a.id, b.id);
}

/** The course, when the class's id does not already say it. */
export function courseUnlessObvious({ offer }: ClassView): string | undefined {
  return offer.id.startsWith(offer.course) ? undefined : offer.course;
}

/** The seats that a class could fill, given those that the other classes of its lesson have taken. */
export function seatsLeftTo({ students, freeSeats }: ClassView): number {
  return students.length + freeSeats;
}

/** "Latin 11-1 + Latin 12-1" */
export function nameLesson({ classes }: LessonView): string {
  return classes.map(({ offer }) => offer.id).join(" + ");
}

/** "One lesson with Latin 12-1: 20 students, 24 seats". It is undefined for a class that is taught alone. */
export function describeSharing(open: ClassView): string | undefined {
  const { classes, size, seats } = open.lesson;
  const others = classes.filter((other) => other !== open).map(({ offer }) => offer.id);
  if (others.length === 0) return undefined;
  return `One lesson with ${formatList(others)}: ${countOf(size, "student")}, ${countOf(seats, "seat")}`;
}
