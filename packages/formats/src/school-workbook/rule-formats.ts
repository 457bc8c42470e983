import type { SheetFormat } from "./sheet-formats.ts";

/** What the Rule cell of a row may say. */
export interface Rule<Key extends string = string> {
  /** Its key in the instance. */
  key: Key;
  header: string;
  aliases?: readonly string[];
}

export type PinKind = "pinned" | "barred";
export type GroupKind = "studentsApart" | "studentsTogether" | "tagLimits";

export interface SeatRule extends Rule<PinKind | GroupKind> {
  help: string;
  /** The keys of the columns that its row must fill, and of the others that it may. */
  needs: readonly string[];
  allows?: readonly string[];
}

export const COURSES_APART: Rule<"apartCourses"> = {
  key: "apartCourses",
  header: "courses apart",
  aliases: ["apart courses"],
};

export const BLOCK_RULES: readonly Rule<"apart" | "together" | "apartCourses">[] = [
  { key: "apart", header: "apart" },
  { key: "together", header: "together" },
  COURSES_APART,
];

export const RULES: SheetFormat = {
  name: "Rules",
  fields: [
    {
      key: "rule",
      header: "Rule",
      kind: "text",
      required: true,
      help: [
        "apart: the classes never share a block.",
        "together: all are closed, or all are in the same blocks.",
        "courses apart: no two of the courses share a block.",
      ].join("\n"),
      aliases: ["Type", "Kind"],
      offers: BLOCK_RULES.map(({ header }) => header),
      width: 46,
    },
    {
      key: "members",
      header: "Classes or courses",
      kind: "list",
      required: true,
      help: "With ; between them. A course's classes are Drama-1, Drama-2 and so on, unless named.",
      aliases: ["Classes"],
      width: 36,
    },
  ],
};

export const PIN: SeatRule = {
  key: "pinned",
  header: "must be in",
  aliases: ["pin", "pinned", "pin to", "pinned to"],
  help: "the class opens, with them in it (a pin).",
  needs: ["students", "class"],
};

export const BAR: SeatRule = {
  key: "barred",
  header: "must not be in",
  aliases: ["bar", "barred", "bar from", "barred from"],
  help: "they stay out of the class (a bar).",
  needs: ["students", "class"],
};

export const SEAT_RULES: readonly SeatRule[] = [
  PIN,
  BAR,
  {
    key: "studentsApart",
    header: "keep apart",
    aliases: ["apart", "students apart"],
    help: "no two of them share a class.",
    needs: ["students"],
    allows: ["courses"],
  },
  {
    key: "studentsTogether",
    header: "keep together",
    aliases: ["together", "students together"],
    help: "those who get a course share its class.",
    needs: ["students"],
    allows: ["courses"],
  },
  {
    key: "tagLimits",
    header: "limit per class",
    aliases: ["limit", "tag limit"],
    help: "at most so many students with a tag.",
    needs: ["tag", "most"],
    allows: ["courses"],
  },
];

export const STUDENT_RULES: SheetFormat = {
  name: "Student rules",
  fields: [
    {
      key: "rule",
      header: "Rule",
      kind: "text",
      required: true,
      help: SEAT_RULES.map(({ header, help }) => `${header}: ${help}`).join("\n"),
      offers: SEAT_RULES.map(({ header }) => header),
      width: 46,
    },
    {
      key: "students",
      header: "Students",
      kind: "list",
      help: "Their ids or names, all in one cell with ; between them. Empty for a limit.",
      aliases: ["Student", "Student ID", "Student IDs"],
      offers: "students",
    },
    {
      key: "class",
      header: "Class",
      kind: "text",
      help: "For a pin or a bar: one class, such as Drama-1.",
    },
    {
      key: "courses",
      header: "Courses",
      kind: "list",
      help: "For the other rules: where they hold, with ; between the courses. Empty: in all.",
      aliases: ["Course"],
      offers: "courses",
    },
    { key: "tag", header: "Tag", kind: "text", help: "For a limit: one of the tags in the Students sheet." },
    {
      key: "most",
      header: "At most",
      kind: "number",
      help: "For a limit: how many in a class.",
      aliases: ["Most", "Max"],
    },
    { key: "note", header: "Note", kind: "text", help: "For yourself. Not read.", aliases: ["Notes", "Reason"] },
  ],
};
