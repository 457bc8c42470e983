// The hidden sheet behind the drop-down lists of teachers.
import { type CandidateClass, type School, teacherChoices } from "@blockplan/solver";
import { Names } from "../sheets/names.ts";
import type { Sheet as Cells } from "../sheets/sheet.ts";
import type { Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { idOf, labelOf } from "./labels.ts";
import { toColumns } from "./view-sheets.ts";

const TEACHER_COLUMN = 3;
const lookUp = (column: number): string => `VLOOKUP($A2,'${SHEETS.teacherChoices}'!$A:$C,${column},0)`;

/** Finds its list by the class in the row, since a spreadsheet leaves a cell's own list behind when rows are sorted. */
export const TEACHER_DROP_DOWN = `OFFSET('${SHEETS.teacherChoices}'!$D$1,${lookUp(2)},0,${lookUp(3)},1)`;

/** The last column has every different list of teachers, end to end. The others say which stretch of it is a class's. */
export function teacherChoiceSheet({ classes }: School): Sheet {
  const teachers: string[] = [];
  const starts = new Map<string, number>();
  const stretches = classes.flatMap((offer): Value[][] => {
    const choices = choicesFor(offer);
    if (choices.length === 0) return [];
    const key = JSON.stringify(choices);
    if (!starts.has(key)) {
      starts.set(key, teachers.length + 1);
      teachers.push(...choices.map(labelOf));
    }
    return [[labelOf(offer.id), starts.get(key), choices.length]];
  });
  const rows = Array.from({ length: Math.max(stretches.length, teachers.length) }, (_, row) => [
    ...(stretches[row] ?? ["", "", ""]),
    teachers[row],
  ]);
  const columns = toColumns([COLUMNS.class, "First", "Count", COLUMNS.teacher]);
  return { name: SHEETS.teacherChoices, columns, rows, hidden: true };
}

/** The teachers on that sheet, so that one who is typed in other letter case is recognised. */
export function readTeacherNames(sheet: Cells | undefined): Names {
  const labels = sheet?.rows.slice(1).map((row) => row[TEACHER_COLUMN]) ?? [];
  return new Names(labels.filter(Boolean).map(idOf));
}

/** A class without a pool offers just its own teacher, which also lets a planner put that one back. */
function choicesFor(offer: CandidateClass): string[] {
  return teacherChoices(offer) ?? (offer.teacher === undefined ? [] : [offer.teacher]);
}
