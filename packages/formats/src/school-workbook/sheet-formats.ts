// The full workbook, format version 1. Reader and writer share one description of it: the `-formats` files beside this.

export type FieldKind = "text" | "number" | "flag" | "list" | "numbers";

export interface Field {
  /** Its key in the instance. */
  key: string;
  header: string;
  kind: FieldKind;
  help: string;
  required?: boolean;
  /** Other headers that mean the same. Letter case, spaces and punctuation never matter. */
  aliases?: readonly string[];
  /** What its drop-down list holds: these words, or the rows of another sheet. A flag offers yes and no. */
  offers?: readonly string[] | "courses" | "students";
  /** In characters, where the help needs more room than usual. */
  width?: number;
}

export interface SheetFormat {
  name: string;
  aliases?: readonly string[];
  fields: readonly Field[];
}

export const courseField = (help: string, key = "course"): Field => ({
  key,
  header: "Course",
  kind: "text",
  required: true,
  help,
  ...(key === "course" && { offers: "courses" }),
  aliases: ["Course ID", "Course name", "Elective", "Fag", "Valgfag", "Kurs", ...(key === "id" ? ["ID", "Name"] : [])],
});
