import type { Plan, School } from "@blockplan/solver";

export type PlannerNote = NonNullable<Plan["plannerNotes"]>[number];

/** A planner's notes, by where they can be shown. */
export interface NotesView {
  student: Map<string, string>;
  class: Map<string, string>;
  /** Those whose student or class the school does not have. */
  leftOver: PlannerNote[];
}

/** Several notes on one student or class become one, a line each. */
export function viewNotes(school: School, notes: readonly PlannerNote[] = []): NotesView {
  const known = {
    student: new Set(school.students.map(({ id }) => id)),
    class: new Set(school.classes.map(({ id }) => id)),
  };
  const view: NotesView = { student: new Map(), class: new Map(), leftOver: [] };
  for (const note of notes) {
    const { about, id, text } = note;
    const earlier = view[about].get(id);
    if (known[about].has(id)) view[about].set(id, earlier ? `${earlier}\n${text}` : text);
    else view.leftOver.push(note);
  }
  return view;
}
