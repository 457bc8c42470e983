/** The names in plan.xlsx. Workbooks that planners keep are read by them, so none may change. */
export const SHEETS = {
  summary: "Summary",
  board: "Block board",
  classes: "Class blocks",
  students: "Students by block",
  lists: "Class lists",
  teachers: "Teachers",
  rooms: "Rooms",
  followUp: "Follow up",
  unmet: "Unmet requests",
  waiting: "Waiting lists",
  moves: "Who moved",
  classChanges: "Who moved by class",
  score: "What if and score",
  leftOverNotes: "Left-over notes",
  fingerprints: "Fingerprints",
  teacherChoices: "Teacher choices",
  readWith: "Read with",
} as const;

export const COLUMNS = {
  class: "Class",
  block: "Block",
  furtherBlock: "Also in block",
  course: "Course",
  teacher: "Teacher",
  pool: "Teacher pool",
  coTeachers: "Co-teachers",
  taughtBy: "Taught by",
  room: "Kind of room",
  term: "Term as planned",
  lesson: "One lesson with",
  lessonSize: "Lesson as planned",
  size: "Students as planned",
  seats: "Seats",
  student: "Student",
  name: "Name",
  form: "Form",
  choices: "Asked for",
  missing: "Missing as planned",
  pins: "Pinned to",
  place: "Place on the list",
  notes: "Notes",
} as const;

/** Columns that repeat the school's file for the planner's convenience. Editing them cannot change the plan. */
export const CLASS_DETAILS = [
  COLUMNS.course,
  COLUMNS.pool,
  COLUMNS.coTeachers,
  COLUMNS.room,
  COLUMNS.term,
  COLUMNS.size,
  COLUMNS.seats,
  COLUMNS.lesson,
  COLUMNS.lessonSize,
] as const;
export const LIST_DETAILS = [COLUMNS.taughtBy, COLUMNS.room, COLUMNS.term] as const;
export const STUDENT_DETAILS = [COLUMNS.name, COLUMNS.form] as const;
/** They stand beside the blocks. No block of an older workbook is likely to have one of these names. */
export const CHOICE_DETAILS = [COLUMNS.choices, COLUMNS.missing, COLUMNS.pins] as const;

/** On the student sheet, every column but these is a block. */
export const STUDENT_COLUMNS = [COLUMNS.student, ...STUDENT_DETAILS, ...CHOICE_DETAILS, COLUMNS.notes] as const;

export function boardEntry(classLabel: string, size: number, seats: number): string {
  return `${classLabel} (${size}/${seats})`;
}

export function classOfBoardEntry(entry: string): string {
  return entry.replace(/ ?\(\d+\/\d+\)$/, "");
}
