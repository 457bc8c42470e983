import { courseField, type Field, type SheetFormat } from "./sheet-formats.ts";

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
    kind: "name",
    help: `One teacher's classes never share a block. Empty: ${otherwise ?? "nobody in particular"}.`,
    aliases: ["Lærer", "Lehrer", "Lehrkraft"],
    offers: "teachers",
  },
  ...staffTerms(otherwise).map((field) => ({ ...field, needsStaffSetting: true })),
];

const staffTerms = (otherwise?: string): Field[] => [
  {
    key: "teacherPool",
    header: "Teacher pool",
    kind: "list",
    help: `In place of Teacher: those who could teach it, with ; between them. The plan picks one. Empty: ${otherwise ?? "no pool"}.`,
    aliases: ["Pool", "Possible teachers"],
    offers: "teachers",
  },
  {
    key: "coTeachers",
    header: "Co-teachers",
    kind: "list",
    help: `Those who teach beside the teacher, with ; between them. Empty: ${otherwise ? `${otherwise}. Write [] for none` : "none"}.`,
    aliases: ["Co-teacher"],
    offers: "teachers",
  },
  {
    key: "room",
    header: "Room",
    kind: "name",
    help: `The kind of room that a class needs, such as Lab. Empty: ${otherwise ?? "no special room"}.`,
    aliases: ["Kind of room", "Lokale", "Raum"],
    offers: "rooms",
  },
  {
    key: "allYear",
    header: "All year",
    kind: "flag",
    help: `yes if a class runs at the same time in every term. Empty: ${otherwise ?? "no"}.`,
    aliases: ["Year-long", "Full year"],
    hasThreeStates: true,
  },
  {
    key: "patterns",
    header: "Patterns",
    kind: "patterns",
    help: `In place of Span: the sets of blocks of which a class takes one, as in Mon + Wed; Tue + Thu. Empty: ${otherwise ?? "any"}.`,
    aliases: ["Pattern", "Block patterns"],
    width: 30,
  },
];

const maxPerBlock: Field = {
  key: "maxPerBlock",
  header: "Max per block",
  kind: "number",
  help: "The most of its classes in one block. Empty: no limit.",
};

export const COURSES: SheetFormat = {
  name: "Courses",
  aliases: ["Electives", "Fag", "Valgfag", "Kurse"],
  fields: [
    courseField("One row for each course. With no rows here, the courses are those that students chose.", "id"),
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
    courseField("Optional sheet: a row for every class of a course whose classes differ."),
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
      help: "The ids of a ready-made class, with ; between them. To place one student, use Student rules.",
      aliases: ["Locked"],
    },
    ...classTerms("as its course"),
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
      help: "Optional sheet: a subject of the Courses sheet of which a block may hold only so many classes.",
      aliases: ["ID", "Name"],
    },
    maxPerBlock,
  ],
};
