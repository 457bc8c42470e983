import type { Outcome } from "@blockplan/formats";
import { signal } from "@preact/signals";

export type Step = "choices" | "school" | "board" | "students" | "clashes" | "variants" | "late-changes" | "publish";
export type SchoolPart = "courses" | "blocks" | "teachers" | "rooms" | "students" | "rules" | "priorities";

/** Where the planner is, and what is picked there. None of it is work, so undo leaves it alone. */
export const step = signal<Step>("choices");
export const schoolPart = signal<SchoolPart>("courses");
export const editedCourse = signal<string | undefined>(undefined);
export const pickedStudent = signal<string | undefined>(undefined);
export const shownOutcome = signal<Outcome | undefined>(undefined);
/** `from` is the block in which a class of several was picked up. */
export const pickedClass = signal<{ id: string; from?: string } | undefined>(undefined);

export function showSchool(part: SchoolPart): void {
  step.value = "school";
  schoolPart.value = part;
}

export function showCourse(id: string): void {
  showSchool("courses");
  editedCourse.value = id;
}

export function showClass(id: string): void {
  step.value = "board";
  pickedClass.value = { id };
}

export function showStudent(id: string): void {
  step.value = "students";
  shownOutcome.value = undefined;
  pickedStudent.value = id;
}

export function clearPicks(): void {
  editedCourse.value = pickedStudent.value = pickedClass.value = shownOutcome.value = undefined;
  schoolPart.value = "courses";
}
