import { courseField, type SheetFormat } from "./sheet-formats.ts";

export const TEACHERS: SheetFormat = {
  name: "Teachers",
  aliases: ["Lærere", "Lehrer", "Lehrkräfte"],
  fields: [
    {
      key: "id",
      header: "Teacher",
      kind: "text",
      required: true,
      help: "Optional sheet: a teacher's name or initials, as in Courses. One without limits needs no row.",
      aliases: ["ID", "Name", "Initials", "Lærer", "Lehrer", "Lehrkraft"],
    },
    {
      key: "unavailable",
      header: "Unavailable",
      kind: "list",
      help: "The blocks in which they cannot teach, with ; between them. Empty: none.",
    },
    {
      key: "maxClasses",
      header: "Max classes",
      kind: "number",
      help: "The most classes that they teach in all. An all-year class counts as one. Empty: no limit.",
      aliases: ["Load", "Max load", "Max"],
    },
  ],
};

export const ROOMS: SheetFormat = {
  name: "Rooms",
  aliases: ["Lokaler", "Räume"],
  fields: [
    {
      key: "id",
      header: "Room",
      kind: "name",
      required: true,
      help: "Optional sheet: a kind of room, as in Courses. If there is just one of it, it needs no row.",
      aliases: ["ID", "Name", "Kind of room", "Lokale", "Raum"],
    },
    {
      key: "count",
      header: "How many",
      kind: "number",
      help: "How many such rooms there are, and so how many classes can use them at once. Empty: 1.",
      aliases: ["Count", "Number of rooms"],
    },
    {
      key: "blocks",
      header: "In blocks",
      kind: "list",
      help: "Usually empty. If some blocks have another number, add a second row for the room, and name them here with ; between them.",
      aliases: ["Blocks", "Block"],
      width: 30,
    },
  ],
};

export const TERMS: SheetFormat = {
  name: "Terms",
  aliases: ["Semesters"],
  fields: [
    {
      key: "id",
      header: "Term",
      kind: "text",
      required: true,
      help: "Optional sheet: a row for each term, in the order of the year.",
      aliases: ["ID", "Name", "Semester"],
    },
    {
      key: "blocks",
      header: "Blocks",
      kind: "list",
      required: true,
      help: "Its blocks from Settings, with ; between them. Every block is in one term. An all-year class takes the first block of every term, or the second, and so on.",
      width: 46,
    },
  ],
};

export const COMBINED: SheetFormat = {
  name: "Combined courses",
  aliases: ["Combined"],
  fields: [
    {
      key: "courses",
      header: "Courses",
      kind: "list",
      required: true,
      help: "Optional sheet: courses that are taught as one lesson, all in one cell with ; between them. Their first classes share a lesson, as do their second, and so on.",
      offers: "courses",
      width: 46,
    },
    { key: "maxSize", header: "Max size", kind: "number", help: "The most students in the whole lesson. Empty: 28." },
    {
      key: "minSize",
      header: "Min size",
      kind: "number",
      help: "The fewest students that the whole lesson opens with. Empty: no least size.",
    },
  ],
};

export const COURSE_ORDER: SheetFormat = {
  name: "Course order",
  fields: [
    {
      ...courseField("Optional sheet: a student who gets both courses has this one in an earlier term.", "earlier"),
      header: "Earlier course",
      aliases: ["Earlier", "First"],
      offers: "courses",
    },
    {
      ...courseField("The course that builds on it. A student may also get this one alone.", "later"),
      header: "Later course",
      aliases: ["Later", "Then"],
      offers: "courses",
    },
  ],
};

export const STAFF_SHEETS: readonly SheetFormat[] = [TEACHERS, ROOMS, TERMS, COMBINED, COURSE_ORDER];
