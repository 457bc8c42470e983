import { seatRemarks } from "../plan-view/choices.ts";
import { type ClassView, seatsLeftTo } from "../plan-view/classes.ts";
import { CHANGE_LABELS, changesByClass } from "../plan-view/moves.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { describeTeachers, hasPools, hasStaffRoomsOrTerms } from "../plan-view/staffing.ts";
import { blocksByTerm, describeTerms } from "../plan-view/terms.ts";
import { lessonsIn } from "../plan-view/timetables.ts";
import { formatSeat } from "../plan-view/wording.ts";
import type { Column, Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { recordDetails } from "./editable-parts.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { boardEntry, COLUMNS, LIST_DETAILS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { blockHeaders, blocksText, detailText, labelOf } from "./labels.ts";

export const STUDENT_HEADERS = [COLUMNS.student, ...STUDENT_DETAILS];
export const NOT_READ_BACK =
  "For reading. This sheet describes the plan as it was made, and blockplan does not read it back.";

export function boardSheet({ school, terms, lessons }: PlanView): Sheet {
  const entries = blocksByTerm(school).map((block) =>
    lessonsIn(block, lessons)
      .flatMap(({ classes }) => classes)
      .map((open) => boardEntry(labelOf(open.offer.id), open.students.length, seatsLeftTo(open))),
  );
  const height = Math.max(...entries.map(({ length }) => length));
  return {
    name: SHEETS.board,
    hint: `For reading: each block's classes, with (students/seats). To move a class, use the sheet "${SHEETS.classes}".`,
    columns: toColumns(blockHeaders(terms)),
    rows: Array.from({ length: height }, (_, row) => entries.map((column) => column[row])),
  };
}

export function listSheet(view: PlanView, written: Fingerprints): Sheet {
  const details = listDetails(view);
  const headers = details.map(([header]) => header);
  for (const header of headers) written.add("column", SHEETS.lists, header);
  const rows = view.classes.flatMap((open) => {
    const { offer, blocks, students } = open;
    const placement = blocksText(blocks);
    written.add("detail", offer.id, COLUMNS.block, placement);
    const shown = recordDetails(
      written,
      offer.id,
      headers,
      details.map(([, cellOf]) => cellOf(open)),
    );
    const particulars = [labelOf(offer.id), detailText(offer.course), placement, ...shown];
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
      ...headers,
      ...STUDENT_HEADERS,
      ...(rows.some((row) => row.at(-1)) ? ["Choice"] : []),
    ]),
    rows,
    sortable: true,
  };
}

function listDetails({ school, classes }: PlanView): [header: string, cellOf: (open: ClassView) => Value][] {
  if (!hasStaffRoomsOrTerms(school) && !hasPools(school)) return [];
  const cells: Record<(typeof LIST_DETAILS)[number], (open: ClassView) => Value> = {
    [COLUMNS.taughtBy]: ({ staffing }) => describeTeachers(staffing),
    [COLUMNS.room]: ({ staffing }) => staffing.rooms.join(", "),
    [COLUMNS.term]: ({ blocks }) => describeTerms(school, blocks),
  };
  return LIST_DETAILS.filter((header) => classes.some(cells[header])).map((header) => [header, cells[header]]);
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
