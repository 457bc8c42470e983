import {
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
import { type ClassView, type LessonView, viewClasses } from "./classes.ts";
import { type NotesView, viewNotes } from "./notes.ts";
import type { Outcome } from "./outcomes.ts";
import { blocksByTerm, type TermView, viewTerms } from "./terms.ts";
import { type RoomView, type TeacherView, viewRooms, viewTeachers } from "./timetables.ts";
import { compareText } from "./wording.ts";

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

/** A plan joined with its school, in the order in which people look things up. Every result file but the JSON shows it. */
export interface PlanView {
  school: School;
  plan: Plan;
  outcomes: Outcomes;
  /** The open classes, by course. */
  classes: ClassView[];
  /** The same classes as they are taught, and counted. */
  lessons: LessonView[];
  /** All students, by form and then by name. */
  students: StudentView[];
  terms: TermView[];
  teachers: TeacherView[];
  rooms: RoomView[];
  /** By course, and in each the next in turn first. */
  waiting: { course: string; students: StudentView[] }[];
  notes: NotesView;
}

export function viewPlan(instance: Instance, plan: Plan): PlanView {
  const school = resolveSchool(instance, plan);
  const { classes, lessons } = viewClasses(school, plan);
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

  return {
    school,
    plan,
    outcomes: plan.outcomes ?? outcomesOf(instance, plan),
    classes,
    lessons,
    students,
    terms: viewTerms(school),
    teachers: viewTeachers(school, lessons),
    rooms: viewRooms(school, lessons),
    waiting,
    notes: viewNotes(school, plan.plannerNotes),
  };
}

function viewStudents(school: School, plan: Plan, open: ClassView[]): StudentView[] {
  const classesById = new Map(open.map((view) => [view.offer.id, view]));
  const inOrder = blocksByTerm(school);
  const firstBlocks = open.map(({ blocks }) => inOrder.indexOf(blocks[0]));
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
