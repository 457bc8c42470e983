import { courseField, type Field, type SheetFormat } from "./sheet-formats.ts";

export const TAGS: Field = {
  key: "tags",
  header: "Tags",
  kind: "list",
  help: "Your own labels, with ; between them, for a limit in Student rules. Optional.",
  aliases: ["Tag"],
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
    TAGS,
    { key: "unavailable", header: "Unavailable", kind: "list", help: "Blocks to keep free, with ; between them." },
  ],
  choice: { header: "Choice", help: "One course from the Courses sheet, the most wanted first. Add columns for more." },
  reserve: { header: "Reserve", help: "A course to give if a choice cannot be met. Add columns for more." },
} as const;

export const OWN_RESERVES: SheetFormat = {
  name: "Own reserves",
  fields: [
    {
      key: "student",
      header: "Student",
      kind: "text",
      required: true,
      help: "Optional sheet: the id or name of a student with reserves for one choice alone.",
      aliases: ["Student ID"],
      offers: "students",
    },
    { ...courseField("One of that student's choices."), header: "Instead of", aliases: [] },
    {
      key: "reserves",
      header: "Reserves",
      kind: "list",
      required: true,
      help: "The courses that may replace that choice and no other, the best first, with ; between them. Leave them out of the Students sheet.",
      aliases: ["Reserve"],
      offers: "courses",
      width: 36,
    },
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
    courseField("One of that student's choices."),
    { key: "class", header: "Class", kind: "text", help: "Empty, unless the weight is for one class of the course." },
    { key: "weight", header: "Weight", kind: "number", required: true, help: "The points for granting it." },
  ],
};
