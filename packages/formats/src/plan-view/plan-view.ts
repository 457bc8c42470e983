import {
  type CandidateClass,
  type Instance,
  type Move,
  type Plan,
  resolveSchool,
  type School,
  type Student,
  type UnmetRequest,
} from "@blockplan/solver";
import { type NotesView, viewNotes } from "./notes.ts";
import { compareText } from "./wording.ts";

export interface StudentView {
  student: Student;
  /** The name or, failing that, the id. */
  label: string;
  /** In the order of their first blocks. */
  classes: ClassView[];
  unmet: UnmetRequest[];
  moves: Move[];
}

export interface ClassView {
  offer: CandidateClass;
  /** Its place in `PlanView.classes`. Links use this, so that no user's text goes into a URL. */
  index: number;
  blocks: string[];
  students: StudentView[];
}

/** A plan joined with its school, in the order in which people look things up. The report and workbook both show it. */
export interface PlanView {
  school: School;
  plan: Plan;
  /** The open classes, by course. */
  classes: ClassView[];
  /** All students, by form and then by name. */
  students: StudentView[];
  board: { block: string; classes: ClassView[] }[];
  notes: NotesView;
}

export function viewPlan(instance: Instance, plan: Plan): PlanView {
  const school = resolveSchool(instance, plan);
  const classes = viewClasses(school, plan);
  const students = school.students
    .map((student): StudentView => ({ student, label: student.name || student.id, classes: [], unmet: [], moves: [] }))
    .sort((a, b) => compareText(a.student.form ?? "", b.student.form ?? "") || compareText(a.label, b.label));

  const studentsById = new Map(students.map((view) => [view.student.id, view]));
  const classesById = new Map(classes.map((view) => [view.offer.id, view]));
  for (const open of plan.classes) {
    for (const id of open.students) studentsById.get(id)?.classes.push(classesById.get(open.id) as ClassView);
  }
  for (const request of plan.unmet) studentsById.get(request.student)?.unmet.push(request);
  for (const move of plan.moves ?? []) studentsById.get(move.student)?.moves.push(move);
  for (const student of students) {
    student.classes.sort((a, b) => school.blocks.indexOf(a.blocks[0]) - school.blocks.indexOf(b.blocks[0]));
    for (const seated of student.classes) seated.students.push(student);
  }

  const board = school.blocks.map((block) => ({ block, classes: classes.filter((c) => c.blocks.includes(block)) }));
  return { school, plan, classes, students, board, notes: viewNotes(school, plan.plannerNotes) };
}

function viewClasses(school: School, plan: Plan): ClassView[] {
  const placed = new Map(plan.classes.map(({ id, blocks }) => [id, blocks]));
  return school.classes
    .filter(({ id }) => placed.has(id))
    .sort(compareClasses)
    .map((offer, index) => {
      const blocks = school.blocks.filter((block) => placed.get(offer.id)?.includes(block));
      return { offer, index, blocks, students: [] };
    });
}

export function compareClasses(a: CandidateClass, b: CandidateClass): number {
  return compareText(a.course, b.course) || compareText(a.id, b.id);
}
