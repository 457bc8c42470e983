// The full workbook, format version 1. Reader and writer share this one description of it.

export type FieldKind = "text" | "number" | "flag" | "list";

export interface Field {
  /** Its key in the instance. */
  key: string;
  header: string;
  kind: FieldKind;
  help: string;
  required?: boolean;
  /** Other headers that mean the same. Letter case, spaces and punctuation never matter. */
  aliases?: readonly string[];
}

export interface SheetFormat {
  name: string;
  aliases?: readonly string[];
  fields: readonly Field[];
}

const course = (help: string, key = "course"): Field => ({
  key,
  header: "Course",
  kind: "text",
  required: true,
  help,
  aliases: ["Course ID", "Course name", "Elective", "Fag", "Valgfag", "Kurs", ...(key === "id" ? ["ID", "Name"] : [])],
});

/** What a class inherits from its course. `otherwise` replaces the note of what an empty cell means. */
const classTerms = (otherwise?: string): Field[] => [
  {
    key: "maxSize",
    header: "Max size",
    kind: "number",
    help: `The most students in a class. Empty: ${otherwise ?? 28}.`,
    aliases: ["Max", "Maximum", "Maximum size", "Max students", "Class size", "Seats", "Capacity", "Pladser", "Plätze"],
  },
  {
    key: "minSize",
    header: "Min size",
    kind: "number",
    help: `The fewest students that a class opens with. Empty: ${otherwise ?? "no least size"}.`,
    aliases: ["Min", "Minimum", "Minimum size", "Min students"],
  },
  {
    key: "cost",
    header: "Cost",
    kind: "number",
    help: `The points that opening a class costs. Empty: ${otherwise ?? "the class cost in Settings"}.`,
    aliases: ["Pris", "Kosten"],
  },
  { key: "span", header: "Span", kind: "number", help: `How many blocks a class takes. Empty: ${otherwise ?? 1}.` },
  {
    key: "blocks",
    header: "Blocks",
    kind: "list",
    help: `The blocks that a class may be in, with ; between them. Empty: ${otherwise ?? "any"}.`,
    aliases: ["Block", "Allowed blocks", "Blokke", "Blöcke"],
  },
  {
    key: "teacher",
    header: "Teacher",
    kind: "text",
    help: `One teacher's classes never share a block. Empty: ${otherwise ?? "nobody in particular"}.`,
    aliases: ["Lærer", "Lehrer", "Lehrkraft"],
  },
];

const maxPerBlock: Field = {
  key: "maxPerBlock",
  header: "Max per block",
  kind: "number",
  help: "The most of its classes in one block. Empty: no limit.",
};

/** The Students sheet is read like any table of choices. These are the columns that are written. */
export const STUDENTS = {
  name: "Students",
  aliases: ["Pupils", "Elever", "Schüler"],
  fields: [
    { key: "id", header: "Student ID", kind: "text", help: "Different for every student. Keep it when you re-plan." },
    { key: "name", header: "Name", kind: "text", help: "Shown in the results. Optional." },
    {
      key: "form",
      header: "Form",
      kind: "text",
      help: "The home class, which is kept together if it can be. Optional.",
    },
    { key: "unavailable", header: "Unavailable", kind: "list", help: "Blocks to keep free, with ; between them." },
  ],
  choice: { header: "Choice", help: "One course from the Courses sheet. Add columns for more." },
  reserve: { header: "Reserve", help: "A course to give if a choice cannot be met. Add columns for more." },
} as const;

export const COURSES: SheetFormat = {
  name: "Courses",
  aliases: ["Electives", "Fag", "Valgfag", "Kurse"],
  fields: [
    course("One row for each course. With no rows here, the courses are those that students chose.", "id"),
    { key: "subject", header: "Subject", kind: "text", help: "Groups courses for the Subjects sheet. Empty: its own." },
    {
      key: "classes",
      header: "Classes",
      kind: "number",
      help: "The most classes that may open. Empty: its rows in the Classes sheet or, with none, enough and one more.",
      aliases: ["Max classes", "Number of classes", "Sections"],
    },
    ...classTerms(),
    maxPerBlock,
  ],
};

export const CLASSES: SheetFormat = {
  name: "Classes",
  fields: [
    course("Optional sheet: a row for each class of a course whose classes differ."),
    {
      key: "id",
      header: "Class",
      kind: "text",
      help: "Its name. Empty: the course and a number, as in Drama-1.",
      aliases: ["Class ID", "Class name", "ID"],
    },
    { key: "required", header: "Required", kind: "flag", help: "yes if the class must open." },
    {
      key: "locked",
      header: "Locked students",
      kind: "list",
      help: "The ids of students who are in it if it opens, with ; between them.",
      aliases: ["Locked"],
    },
    ...classTerms("as its course"),
  ],
};

export const RULES: SheetFormat = {
  name: "Rules",
  fields: [
    {
      key: "rule",
      header: "Rule",
      kind: "text",
      required: true,
      help: "apart: never in the same block. together: all closed, or all in the same blocks.",
      aliases: ["Type", "Kind"],
    },
    {
      key: "classes",
      header: "Classes",
      kind: "list",
      required: true,
      help: "The classes, with ; between them. A course's classes are Drama-1, Drama-2 and so on, unless named.",
    },
  ],
};

export const SUBJECTS: SheetFormat = {
  name: "Subjects",
  fields: [
    {
      key: "id",
      header: "Subject",
      kind: "text",
      required: true,
      help: "Optional sheet: a subject of the Courses sheet that has few rooms.",
      aliases: ["ID", "Name"],
    },
    maxPerBlock,
  ],
};

export const WEIGHTS: SheetFormat = {
  name: "Weights",
  fields: [
    {
      key: "student",
      header: "Student ID",
      kind: "text",
      required: true,
      help: "Optional sheet: a student with a request that counts more or less than others.",
      aliases: ["Student"],
    },
    course("One of that student's choices."),
    { key: "class", header: "Class", kind: "text", help: "Empty, unless the weight is for one class of the course." },
    { key: "weight", header: "Weight", kind: "number", required: true, help: "The points for granting it." },
  ],
};

export const SETTINGS: SheetFormat = {
  name: "Settings",
  fields: [
    {
      key: "setting",
      header: "Setting",
      kind: "text",
      required: true,
      help: "Leave these as they are.",
      aliases: ["Key"],
    },
    { key: "value", header: "Value", kind: "text", help: "Empty: the default." },
    { key: "meaning", header: "Meaning", kind: "text", help: "Not read." },
  ],
};

const setting = (key: string, header: string, help: string, kind: FieldKind = "number"): Field => {
  return { key, header, kind, help, aliases: [key] };
};

/** The rows of the Settings sheet. A key with a dot is a path in the instance. */
export const SETTING_ROWS: readonly Field[] = [
  setting("name", "School name", "Shown in the results. Empty: the name of the file.", "text"),
  setting(
    "blocks",
    "Blocks",
    "Their names with ; between them, or how many. Empty: the most that a student needs.",
    "list",
  ),
  setting("maxClasses", "Max classes", "The most classes that may open in all. Empty: no limit."),
  setting("weights.request", "Request weight", "The points for a granted request. Empty: 100."),
  setting("weights.reserve", "Reserve weight", "The points for a granted reserve. Empty: 50."),
  setting("weights.class", "Class cost", "The points that an open class costs. Empty: 250."),
  setting("weights.form", "Form weight", "The points lost for each form in a class. Empty: 2."),
  setting("weights.balance", "Balance weight", "The points lost per student of difference in class size. Empty: 1."),
  setting("weights.change", "Change weight", "When re-planning, the points lost for each moved seat. Empty: 20."),
  setting("search.seconds", "Seconds", "How long one run searches."),
  setting("search.runs", "Runs", "How many runs to take the best of."),
  setting("search.seed", "Seed", "Another number gives another search."),
  setting("version", "Format version", "Leave this at 1."),
];
