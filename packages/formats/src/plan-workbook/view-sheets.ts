import { seatRemarks } from "../plan-view/choices.ts";
import { CHANGE_LABELS, changesByClass } from "../plan-view/moves.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { formatSeat } from "../plan-view/wording.ts";
import type { Column, Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { boardEntry, COLUMNS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { blocksText, detailText, labelOf } from "./labels.ts";

export const STUDENT_HEADERS = [COLUMNS.student, ...STUDENT_DETAILS];
export const NOT_READ_BACK =
  "For reading. This sheet describes the plan as it was made, and blockplan does not read it back.";

export function boardSheet({ board }: PlanView): Sheet {
  const entries = board.map(({ classes }) =>
    classes.map(({ offer, students }) => boardEntry(labelOf(offer.id), students.length, offer.maxSize)),
  );
  const height = Math.max(...entries.map(({ length }) => length));
  return {
    name: SHEETS.board,
    hint: `For reading: each block's classes, with (students/seats). To move a class, use the sheet "${SHEETS.classes}".`,
    columns: toColumns(board.map(({ block }) => labelOf(block))),
    rows: Array.from({ length: height }, (_, row) => entries.map((column) => column[row])),
  };
}

export function listSheet(view: PlanView, written: Fingerprints): Sheet {
  const rows = view.classes.flatMap((open) => {
    const { offer, blocks, students } = open;
    const placement = blocksText(blocks);
    written.add("detail", offer.id, COLUMNS.block, placement);
    const particulars = [labelOf(offer.id), detailText(offer.course), placement];
    return students.map((student) => [
      ...particulars,
      ...identify(student),
      detailText(seatRemarks(view, student, open).join(", ")),
    ]);
  });
  return {
    name: SHEETS.lists,
    hint: `For reading: filter by class to get its list. To move a student, use the sheet "${SHEETS.students}".`,
    columns: toColumns([
      COLUMNS.class,
      COLUMNS.course,
      COLUMNS.block,
      ...STUDENT_HEADERS,
      ...(rows.some((row) => row.at(-1)) ? ["Choice"] : []),
    ]),
    rows,
    sortable: true,
  };
}

export function moveSheet({ students }: PlanView): Sheet {
  const rows = students.flatMap((student) =>
    student.moves.map(({ course, from, to }) => [
      ...identify(student),
      ...[course, formatSeat(from), formatSeat(to)].map(detailText),
    ]),
  );
  const columns = toColumns([...STUDENT_HEADERS, COLUMNS.course, "From", "To"]);
  return { name: SHEETS.moves, hint: NOT_READ_BACK, columns, rows, sortable: true };
}

export function classChangeSheet(view: PlanView): Sheet {
  const rows = changesByClass(view).flatMap(({ id, whereabouts, entries }) =>
    entries.map(({ kind, student, move }) => [
      labelOf(id),
      detailText(whereabouts),
      CHANGE_LABELS[kind],
      ...identify(student),
      ...[move.from, move.to].map(formatSeat).map(detailText),
    ]),
  );
  const columns = toColumns([COLUMNS.class, COLUMNS.block, "Change", ...STUDENT_HEADERS, "From", "To"]);
  return { name: SHEETS.classChanges, hint: NOT_READ_BACK, columns, rows, sortable: true };
}

export function identify({ student }: StudentView): Value[] {
  return [labelOf(student.id), detailText(student.name ?? ""), detailText(student.form ?? "")];
}

export function toColumns(headers: string[]): Column[] {
  return headers.map((header) => ({ header }));
}
