import type { Sheet as ReadSheet } from "../sheets/sheet.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { CLASSES, COURSES, SUBJECTS } from "./course-formats.ts";
import { RULES, STUDENT_RULES } from "./rule-formats.ts";
import { SETTINGS } from "./setting-formats.ts";
import { COMBINED, COURSE_ORDER, ROOMS, TEACHERS, TERMS } from "./staff-formats.ts";
import { OWN_RESERVES, STUDENTS, WEIGHTS } from "./student-formats.ts";

const NAME = "Start here";
/** Stored workbooks are recognised by this, so it must not change. */
const TITLE = "blockplan";

/** Whose rows a new workbook holds. */
type Contents = "example" | "school";

const FIRST_STEP: Record<Contents, string[]> = {
  example: [
    "1. Clear the example",
    "It is a synthetic school. Delete its rows, from row 3 down, on every sheet but this and Settings.",
  ],
  school: ["1. Look it over", "Your school is filled in. The grey line above each column says what goes there."],
};

const STEPS = [
  [`2. ${COURSES.name}`, "A row for each course. Only the name is needed. The drop-down lists follow this sheet."],
  [`3. ${STUDENTS.name}`, "A row for each student, with their choices. Paste them in, or pick from the lists."],
  [`4. ${SETTINGS.name}`, "Name your blocks: the times when electives run, in every term. The rest can stay as it is."],
  ["5. Check", 'Save the file, and run "blockplan check" with its name. It names the cell of each mistake.'],
  ["6. Plan", 'Run "blockplan solve" with its name, or hand it to whoever does that at your school.'],
];

const OPTIONAL = [
  [TEACHERS.name, "When each teacher is away, and their most classes. Who teaches what goes in Courses."],
  [ROOMS.name, "How many rooms of a kind there are, such as two labs. Who needs one goes in Courses."],
  [TERMS.name, "Which blocks are in which term. All-year courses and the course order need this."],
  [COMBINED.name, "Small courses that are taught as one lesson, such as two years of Latin."],
  [COURSE_ORDER.name, "Courses that must come in an earlier term than another, for a student who gets both."],
  [STUDENT_RULES.name, "Who must or must not be in a class, who to keep apart or together, and limits by tag."],
  [OWN_RESERVES.name, "Reserves for one choice alone, such as Spanish only in place of French."],
  [CLASSES.name, "Classes of one course that differ, for instance in teacher or size."],
  [RULES.name, "Classes or courses that must not share a block, and classes that must."],
  [SUBJECTS.name, "Subjects of which a block may hold only so many classes, such as two of all the sciences."],
  [WEIGHTS.name, "Requests that count more or less than the others."],
];

const RESULTS = [
  ["report.html", "The plan to read: the classes in each block, who is in them, and who missed a choice and why."],
  ["plan.xlsx", "The plan as a workbook. You can move students in it, check it, and plan again from it."],
  ["slips.html", "A slip for each student, ready to print."],
  ["class-lists.html", "A page for each class, ready to print."],
  ["seats.csv", "A row for each seat, for the school's own system."],
  ["plan.json", "The whole plan, for other programs."],
];

/** The first sheet of a workbook: what to do, in which order, and what comes back. */
export function startSheet(contents: Contents): Sheet {
  const parts = {
    "What to do": [FIRST_STEP[contents], ...STEPS],
    "Optional sheets": OPTIONAL,
    "What comes back": RESULTS,
  };
  const rows = Object.entries(parts).flatMap(([heading, lines]) => [[], [heading], ...lines]);
  return {
    name: NAME,
    columns: [
      { header: TITLE, width: 24 },
      { header: "Plans which elective classes run, in which blocks, and with whom", style: "prose", width: 98 },
    ],
    rows,
    headings: rows.flatMap((cells, at) => (cells.length === 1 ? at : [])),
  };
}

/** A sheet of the school's own may have the same name. */
export function isStartSheet({ name, rows }: ReadSheet): boolean {
  return name === NAME && rows[0]?.[0] === TITLE;
}
