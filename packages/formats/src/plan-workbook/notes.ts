import type { PlannerNote } from "../plan-view/notes.ts";
import type { Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { idOf, labelOf } from "./labels.ts";
import type { Table } from "./table.ts";

type Subject = PlannerNote["about"];

/** Keeps the notes that have no row to stand in. Each goes back to its row if the student or class returns. */
export function leftOverSheet(notes: readonly PlannerNote[]): Sheet {
  return {
    name: SHEETS.leftOverNotes,
    hint: "Notes on students and classes that the school no longer has. They are carried from plan to plan until you delete their rows.",
    columns: [{ header: COLUMNS.student }, { header: COLUMNS.class }, { header: COLUMNS.notes, style: "prose" }],
    rows: notes.map(({ about, id, text }) => (about === "student" ? [labelOf(id), "", text] : ["", labelOf(id), text])),
    sortable: true,
  };
}

/** The notes in a sheet whose rows each name one of the `subjects`. */
export function readNotes(table: Table, subjects: readonly Subject[]): PlannerNote[] {
  const idColumns = subjects.flatMap((about) => table.columns(COLUMNS[about]).map((column) => ({ about, column })));
  const noteColumns = table.columns(COLUMNS.notes);
  return table.rows.flatMap((row) => {
    const filled = noteColumns.filter((column) => row.cells[column]);
    const [subject] = idColumns.filter(({ column }) => row.cells[column]);
    if (subject)
      return filled.map((column) => ({
        about: subject.about,
        id: idOf(row.cells[subject.column]),
        text: row.cells[column],
      }));
    if (filled.length > 0)
      table.refuse(row, filled[0], "This note names no student or class. Type the id, or delete the row.");
    return [];
  });
}
