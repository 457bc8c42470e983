// The one value that holds all the planner's work. It is never changed in place, so undo is going back to an earlier one.

import type { Project, Variant } from "@blockplan/formats";
import { batch, computed, signal } from "@preact/signals";
import type { Reading, Source } from "../worker/reading.ts";
import { refusal, refuse, status } from "./notices.ts";

export interface Work {
  /** Tells one school's work from another's, in this tab. */
  id: string;
  /** There is none until a file has been read as a school. */
  project?: Project;
  /** The file that the choices came from. It is no part of the project, since it may hold more about students. */
  file?: { source: Source; reading: Omit<Reading, "school"> };
  /** Whether the school is more than its file says, so that reading the file again must keep its rules. */
  hasOwnRules: boolean;
}

/** The work on the other side of a step, and what the step was. */
interface Step {
  work?: Work;
  label: string;
}

const MOST_STEPS = 200;

export const work = signal<Work | undefined>(undefined);
export const past = signal<readonly Step[]>([]);
export const future = signal<readonly Step[]>([]);

/** While a search runs, the work stays as the search found it. */
export const isLocked = signal(false);

export const project = computed(() => work.value?.project);
export const working = computed(() => project.value?.working);

/** Takes a step that can be undone. Returns false if it cannot be taken now. */
export function commit(label: string, next: Work | undefined): boolean {
  if (isLocked.value) {
    refuse("A search is running", "Stop it, or wait for it to end, and then make the change.");
    return false;
  }
  batch(() => {
    past.value = [...past.value, { work: work.value, label }].slice(-MOST_STEPS);
    future.value = [];
    work.value = next;
    status.value = label;
    refusal.value = undefined;
  });
  return true;
}

export function changeProject(label: string, change: Partial<Project>, rest: Partial<Work> = {}): boolean {
  const now = work.value;
  return now?.project !== undefined && commit(label, { ...now, ...rest, project: { ...now.project, ...change } });
}

export function changeWorking(label: string, change: Partial<Variant>): boolean {
  const now = working.value;
  if (!now) return false;
  const next = { ...now, ...change };
  return changeProject(label, { working: next }, next.school === now.school ? {} : { hasOwnRules: true });
}

export function undo(): void {
  travel(past, future, "Undone");
}

export function redo(): void {
  travel(future, past, "Done again");
}

/** Starts again from some work, with nothing to undo. */
export function reset(next?: Work): void {
  batch(() => {
    past.value = future.value = [];
    work.value = next;
  });
}

function travel(from: typeof past, to: typeof past, verb: string): void {
  const step = from.value.at(-1);
  if (!step || isLocked.value) return;
  batch(() => {
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, { work: work.value, label: step.label }];
    work.value = step.work;
    status.value = `${verb}: ${step.label}`;
  });
}

export function newWorkId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}
