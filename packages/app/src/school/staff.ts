import type { Variant } from "@blockplan/formats";
import type { Instance } from "@blockplan/solver";
import { allTerms, type ClassTerms, put, unlessEmpty } from "./parts.ts";

type TeacherEntry = NonNullable<Instance["teachers"]>[number];
type RoomEntry = NonNullable<Instance["rooms"]>[number];

/** A teacher or a room need not be listed to be used. These list one that is not, and return its entry. */
export function teacherEntry(school: Instance, id: string): TeacherEntry {
  school.teachers ??= [];
  return entryIn(school.teachers, id);
}

export function roomEntry(school: Instance, id: string): RoomEntry {
  school.rooms ??= [];
  return entryIn(school.rooms, id);
}

function entryIn<Entry extends { id: string }>(entries: Entry[], id: string): Entry {
  if (!entries.some((entry) => entry.id === id)) entries.push({ id } as Entry);
  return entries.find((entry) => entry.id === id) as Entry;
}

/** The one teacher of a class, or those of whom it gets one. */
export function candidatesOf({ teacher, teacherPool }: ClassTerms): string[] {
  return teacherPool ?? (teacher === undefined ? [] : [teacher]);
}

export function setCandidates(terms: ClassTerms, teachers: string[]): void {
  put(terms, "teacher", teachers.length === 1 ? teachers[0] : undefined);
  put(terms, "teacherPool", teachers.length > 1 ? teachers : undefined);
}

/** Renames a teacher wherever they stand, or without `to` removes them. */
export function replaceTeacher({ school, plan, published }: Variant, from: string, to?: string): void {
  const replaced = (names: readonly string[]): string[] => names.flatMap((name) => (name === from ? (to ?? []) : name));
  // The entry is made first, so that a name that is taken is refused and not merged in silence.
  if (
    to !== undefined &&
    allTerms(school).some((terms) => [...candidatesOf(terms), ...(terms.coTeachers ?? [])].includes(to))
  ) {
    teacherEntry(school, to);
  }
  teacherEntry(school, from);
  school.teachers = school.teachers?.flatMap((entry) => replaced([entry.id]).map((id) => ({ ...entry, id })));
  for (const terms of allTerms(school)) {
    if (terms.teacher === from) put(terms, "teacher", to);
    if (terms.teacherPool?.includes(from)) put(terms, "teacherPool", unlessEmpty(replaced(terms.teacherPool)));
    if (terms.coTeachers?.includes(from)) terms.coTeachers = replaced(terms.coTeachers);
  }
  for (const open of [...(plan?.classes ?? []), ...(published?.plan.classes ?? [])]) {
    if (open.teacher === from) put(open, "teacher", to);
  }
}

export function removeRoom(school: Instance, id: string): void {
  put(school, "rooms", unlessEmpty(school.rooms?.filter((room) => room.id !== id) ?? []));
  for (const terms of allTerms(school)) if (terms.room === id) delete terms.room;
}
