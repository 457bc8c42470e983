// The plan as each teacher, and each kind of room, sees it.
import { countOf, type Room, type School, type Teacher } from "@blockplan/solver";
import type { LessonView } from "./classes.ts";
import { compareText, formatNumber } from "./wording.ts";

export interface TeacherView {
  teacher: Teacher;
  /** Its place in `PlanView.teachers`, for links. */
  index: number;
  /** Their number is the teacher's load. */
  lessons: LessonView[];
}

export interface RoomView {
  room: Room;
  lessons: LessonView[];
}

/** By name, and with those who have no class, unless nobody has one. */
export function viewTeachers({ teachers }: School, lessons: LessonView[]): TeacherView[] {
  const taught = byName(lessons, ({ staffing }) => [...staffing.teachers, ...staffing.coTeachers]);
  if (taught.size === 0) return [];
  return teachers
    .toSorted((a, b) => compareText(a.id, b.id))
    .map((teacher, index) => ({ teacher, index, lessons: taught.get(teacher.id) ?? [] }));
}

/** By name, and with those that stand empty, unless all do. */
export function viewRooms({ rooms }: School, lessons: LessonView[]): RoomView[] {
  const held = byName(lessons, ({ staffing }) => staffing.rooms);
  if (held.size === 0) return [];
  return rooms.toSorted((a, b) => compareText(a.id, b.id)).map((room) => ({ room, lessons: held.get(room.id) ?? [] }));
}

export function lessonsIn(block: string, lessons: readonly LessonView[]): LessonView[] {
  return lessons.filter(({ blocks }) => blocks.includes(block));
}

export function roomsIn(block: string, { count, countIn }: Room): number {
  return countIn.get(block) ?? count;
}

/** "4 classes", or "4 of at most 5 classes". */
export function describeLoad({ teacher: { maxClasses }, lessons }: TeacherView): string {
  if (maxClasses === Infinity) return countOf(lessons.length, "class");
  return `${formatNumber(lessons.length)} of at most ${countOf(maxClasses, "class")}`;
}

function byName(lessons: LessonView[], namesOf: (lesson: LessonView) => string[]): Map<string, LessonView[]> {
  const groups = new Map<string, LessonView[]>();
  for (const lesson of lessons) {
    for (const name of namesOf(lesson)) {
      if (!groups.has(name)) groups.set(name, []);
      groups.get(name)?.push(lesson);
    }
  }
  return groups;
}
