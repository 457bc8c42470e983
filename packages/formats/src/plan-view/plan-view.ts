import {
  type CandidateClass,
  type Instance,
  type Move,
  type Outcomes,
  outcomeOf,
  outcomesOf,
  type Plan,
  resolveSchool,
  type School,
  type Student,
  type UnmetRequest,
} from "@blockplan/solver";
import { type NotesView, viewNotes } from "./notes.ts";
import type { Outcome } from "./outcomes.ts";
import { compareText, formatBlocks } from "./wording.ts";

export interface StudentView {
  student: Student;
  /** The name or, failing that, the id. */
  label: string;
  outcome: Outcome;
  /** In the order of their first blocks. */
  classes: ClassView[];
  pinnedTo: ClassView[];
  /** The blocks that they could attend, and have no class in. */
  freeBlocks: string[];
  unmet: UnmetRequest[];
  /** Their place on each waiting list that they are on, from 1. */
  places: { course: string; place: number }[];
  /** The classes that they could join, by block. Undefined if they got everything, or if the plan does not say. */
  openings?: ClassView[];
  moves: Move[];
}

export interface ClassView {
  offer: CandidateClass;
  /** Its place in `PlanView.classes`. Links use this, so that no user's text goes into a URL. */
  index: number;
  blocks: string[];
  /** Its blocks in words. */
  when: string;
  students: StudentView[];
}

/** A plan joined with its school, in the order in which people look things up. Every result file but the JSON shows it. */
export interface PlanView {
  school: School;
  plan: Plan;
  outcomes: Outcomes;
  /** The open classes, by course. */
  classes: ClassView[];
  /** All students, by form and then by name. */
  students: StudentView[];
  board: { block: string; classes: ClassView[] }[];
  /** By course, and in each the next in turn first. */
  waiting: { course: string; students: StudentView[] }[];
  notes: NotesView;
}

export function viewPlan(instance: Instance, plan: Plan): PlanView {
  const school = resolveSchool(instance, plan);
  const classes = viewClasses(school, plan);
  const students = viewStudents(school, plan, classes);
  for (const student of students) for (const seated of student.classes) seated.students.push(student);

  const studentsById = new Map(students.map((view) => [view.student.id, view]));
  for (const open of classes) for (const id of open.offer.pinned) studentsById.get(id)?.pinnedTo.push(open);
  for (const request of plan.unmet) studentsById.get(request.student)?.unmet.push(request);
  for (const move of plan.moves ?? []) studentsById.get(move.student)?.moves.push(move);
  const waiting = (plan.waiting ?? [])
    .map(({ course, students: ids }) => ({ course, students: ids.flatMap((id) => studentsById.get(id) ?? []) }))
    .filter((list) => list.students.length > 0)
    .sort((a, b) => compareText(a.course, b.course));
  for (const { course, students: queue } of waiting) {
    for (const [index, student] of queue.entries()) student.places.push({ course, place: index + 1 });
  }

  const board = school.blocks.map((block) => ({ block, classes: classes.filter((c) => c.blocks.includes(block)) }));
  const outcomes = plan.outcomes ?? outcomesOf(instance, plan);
  return { school, plan, outcomes, classes, students, board, waiting, notes: viewNotes(school, plan.plannerNotes) };
}

function viewClasses(school: School, plan: Plan): ClassView[] {
  const placed = new Map(plan.classes.map(({ id, blocks }) => [id, blocks]));
  return school.classes
    .filter(({ id }) => placed.has(id))
    .sort(compareClasses)
    .map((offer, index) => {
      const blocks = school.blocks.filter((block) => placed.get(offer.id)?.includes(block));
      return { offer, index, blocks, when: formatBlocks(blocks), students: [] };
    });
}

function viewStudents(school: School, plan: Plan, open: ClassView[]): StudentView[] {
  const classesById = new Map(open.map((view) => [view.offer.id, view]));
  const firstBlocks = open.map(({ blocks }) => school.blocks.indexOf(blocks[0]));
  const byBlock = (ids: readonly string[] = []): ClassView[] =>
    ids
      .flatMap((id) => classesById.get(id) ?? [])
      .sort((a, b) => firstBlocks[a.index] - firstBlocks[b.index] || a.index - b.index);
  const seats = new Map(school.students.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, students } of plan.classes) for (const student of students) seats.get(student)?.push(id);
  const openings = plan.openings && new Map(plan.openings.map(({ student, classes }) => [student, classes]));

  return school.students
    .map((student): StudentView => {
      const classes = byBlock(seats.get(student.id));
      const outcome = outcomeOf(
        student,
        classes.map(({ offer }) => offer.course),
      );
      const isFree = (block: string): boolean =>
        !student.unavailable.includes(block) && !classes.some(({ blocks }) => blocks.includes(block));
      return {
        student,
        label: student.name || student.id,
        outcome,
        classes,
        pinnedTo: [],
        freeBlocks: school.blocks.filter(isFree),
        unmet: [],
        places: [],
        openings: openings && outcome !== "everything" ? byBlock(openings.get(student.id)) : undefined,
        moves: [],
      };
    })
    .sort((a, b) => compareText(a.student.form ?? "", b.student.form ?? "") || compareText(a.label, b.label));
}

export function compareClasses(a: CandidateClass, b: CandidateClass): number {
  return compareText(a.course, b.course) || compareText(a.id, b.id);
}

/** The course, when the class's id does not already say it. */
export function courseUnlessObvious({ offer }: ClassView): string | undefined {
  return offer.id.startsWith(offer.course) ? undefined : offer.course;
}
