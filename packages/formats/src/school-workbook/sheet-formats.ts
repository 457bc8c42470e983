// The full workbook, format version 1. Reader and writer share one description of it: the `-formats` files beside this.

/** A "name" is a text that keeps its quotes until it is resolved. */
export type FieldKind = "text" | "name" | "patterns" | "number" | "flag" | "list" | "numbers";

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
  offers?: readonly string[] | "courses" | "students" | "teachers" | "rooms";
  /** Whether it is read only where the setting "Staff, rooms and terms" is on. */
  needsStaffSetting?: boolean;
  /** Whether "no" differs from an empty cell. A dash is then an empty cell. */
  hasThreeStates?: boolean;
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
