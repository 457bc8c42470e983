// Who teaches a class or a lesson, and in which kind of room.
import type { CandidateClass, School } from "@blockplan/solver";
import { formatList } from "./wording.ts";

export interface Staffing {
  teachers: string[];
  coTeachers: string[];
  rooms: string[];
}

/** A class, and its own teacher or the one who was chosen from its pool. */
interface Staffed {
  offer: CandidateClass;
  teacher?: string;
}

/** Names each teacher and room once, however many of the classes share them. */
export function staffingOf(classes: readonly Staffed[]): Staffing {
  const teachers = [...new Set(classes.flatMap(({ teacher }) => teacher ?? []))];
  const coTeachers = [...new Set(classes.flatMap(({ offer }) => offer.coTeachers))];
  return {
    teachers,
    coTeachers: coTeachers.filter((teacher) => !teachers.includes(teacher)),
    rooms: [...new Set(classes.flatMap(({ offer }) => offer.room ?? []))],
  };
}

/** A school may name the teacher or room of a combined lesson on just one of its courses. It then holds for all. */
export function staffingWithin(lesson: Staffing, open: Staffed): Staffing {
  const own = staffingOf([open]);
  const teachers = own.teachers.length > 0 ? own.teachers : lesson.teachers;
  return {
    teachers,
    coTeachers: [...new Set([...own.coTeachers, ...lesson.coTeachers])].filter((each) => !teachers.includes(each)),
    rooms: own.rooms.length > 0 ? own.rooms : lesson.rooms,
  };
}

/** "AB", or "AB with CD and EF". */
export function describeTeachers({ teachers, coTeachers }: Staffing): string | undefined {
  return [formatList(teachers), formatList(coTeachers)].filter(Boolean).join(" with ") || undefined;
}

/** No line breaks after the colon, where the room would seem to be missing. */
export function describeRooms({ rooms }: Staffing): string | undefined {
  return rooms.length > 0 ? `Room:\u00a0${formatList(rooms)}` : undefined;
}

/** "AB with EF · Room: Lab". It is empty if there is nothing to say. */
export function describeStaffing(staffing: Staffing): string {
  return [describeTeachers(staffing), describeRooms(staffing)].filter(Boolean).join(" · ");
}

export function hasPools({ classes }: School): boolean {
  return classes.some(({ teacherPool }) => teacherPool);
}

/** Whether a list of seats needs more than one teacher's name to say by whom, where and when a class is taught. */
export function hasStaffRoomsOrTerms({ terms, classes }: School): boolean {
  return terms.length > 0 || classes.some(({ room, coTeachers }) => room !== undefined || coTeachers.length > 0);
}
