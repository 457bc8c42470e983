import { type CandidateClass, lessonsByClass, type School, teacherChoices } from "@blockplan/solver";
import { type ClassView, compareClasses } from "../plan-view/classes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { hasPools } from "../plan-view/staffing.ts";
import { describeTerms } from "../plan-view/terms.ts";
import { columnLetter } from "../sheets/sheet.ts";
import type { Column, Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { recordDetails, SPARE_ROWS, withNotes } from "./editable-parts.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, SHEETS, STUDENT_DETAILS } from "./headers.ts";
import { labelOf } from "./labels.ts";
import { TEACHER_DROP_DOWN } from "./teacher-choices.ts";

const FIRST_BLOCK_COLUMN = 1 + STUDENT_DETAILS.length;
const HINT =
  "Edit the yellow cells. Change a block to move the class with its students. A class with no block is closed.";
const POOL_HINT = `A teacher can be changed only where "${COLUMNS.pool}" offers a choice.`;

/** A class of the school, and how it runs if it is open. */
interface Entry {
  offer: CandidateClass;
  open?: ClassView;
}

type Detail = [header: string, cellOf: (entry: Entry) => Value];

/** Where each class sits, and who teaches it. The closed classes follow the open ones, so that a planner can open one. */
export function classSheet({ school, classes, notes }: PlanView, written: Fingerprints): Sheet {
  const opened = new Set(classes.map(({ offer }) => offer));
  const closed = school.classes.filter((offer) => !opened.has(offer)).sort(compareClasses);
  const entries: Entry[] = [
    ...classes.map((open) => ({ offer: open.offer, open })),
    ...closed.map((offer) => ({ offer })),
  ];
  const blockColumns = blockColumnsOf(school);
  const details = detailsOf(school, entries);
  const headers = details.map(([header]) => header);
  const isPooled = hasPools(school);
  if (isPooled) written.add("column", SHEETS.classes, COLUMNS.pool);

  const rows = entries.map((entry): Value[] => {
    const { offer, open } = entry;
    const blocks = open?.blocks ?? [];
    written.add("class", offer.id);
    for (const block of blocks) written.add("placed", offer.id, block);
    const labels = blocks.map(labelOf);
    const [course, ...shown] = recordDetails(
      written,
      offer.id,
      headers,
      details.map(([, cellOf]) => cellOf(entry)),
    );
    const [teacher] = isPooled
      ? [recordTeacher(written, entry)]
      : recordDetails(written, offer.id, [COLUMNS.teacher], [offer.teacher]);
    const placement = blockColumns.map((_, index) => labels[index]);
    return [labelOf(offer.id), ...placement, course, teacher, ...shown, notes.class.get(offer.id)];
  });
  const teacherColumn: Column = {
    header: COLUMNS.teacher,
    ...(isPooled && { style: "editable", choices: TEACHER_DROP_DOWN }),
  };
  return {
    name: SHEETS.classes,
    hint: isPooled ? `${HINT} ${POOL_HINT}` : HINT,
    columns: withNotes(
      [COLUMNS.class, ...blockColumns, COLUMNS.course, teacherColumn, ...headers.slice(1)],
      notes.class,
    ),
    rows: [...rows, ...SPARE_ROWS],
    frozenColumns: 1,
    sortable: true,
  };
}

/** As many as the longest span or pattern needs. Their drop-down list is the student sheet's row of block headers. */
function blockColumnsOf({ classes, blocks }: School): Column[] {
  const lengths = classes.flatMap(({ span, patterns }) => patterns?.map(({ length }) => length) ?? span);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 1);
  const ends = [FIRST_BLOCK_COLUMN, FIRST_BLOCK_COLUMN + blocks.length - 1].map((index) => `$${columnLetter(index)}$1`);
  const choices = `'${SHEETS.students}'!${ends.join(":")}`;
  return Array.from({ length: Math.min(longest, blocks.length) }, (_, index) => ({
    header: index === 0 ? COLUMNS.block : COLUMNS.furtherBlock,
    style: "editable",
    choices,
  }));
}

/** The columns for reading, the course first. One that would be empty for want of pools, terms or the like is left out. */
function detailsOf(school: School, entries: Entry[]): Detail[] {
  const lessons = lessonsByClass(school);
  const ifUsed = (...details: Detail[]): Detail[] => details.filter(([, cellOf]) => entries.some(cellOf));
  const partnersOf = ({ id }: CandidateClass): string[] =>
    lessons.get(id)?.classes.flatMap((other) => (other.id === id ? [] : other.id)) ?? [];
  const lessonFill = ({ offer, open }: Entry): Value =>
    open && lessons.has(offer.id) ? `${open.lesson.size} of ${open.lesson.seats}` : undefined;
  return [
    [COLUMNS.course, ({ offer }) => offer.course],
    ...ifUsed(
      [COLUMNS.pool, ({ offer }) => teacherChoices(offer)?.join(", ")],
      [COLUMNS.coTeachers, ({ offer }) => offer.coTeachers.join(", ")],
      [COLUMNS.room, ({ offer }) => offer.room],
      [COLUMNS.term, ({ open }) => open && describeTerms(school, open.blocks)],
    ),
    [COLUMNS.size, ({ open }) => open?.students.length],
    [COLUMNS.seats, ({ offer }) => offer.maxSize],
    ...ifUsed([COLUMNS.lesson, ({ offer }) => partnersOf(offer).join(", ")], [COLUMNS.lessonSize, lessonFill]),
  ];
}

/** A teacher who is read back stands as an id does, so that any name comes back the same. */
function recordTeacher(written: Fingerprints, { offer, open }: Entry): Value {
  const teacher = open?.teacher ?? offer.teacher;
  if (offer.teacherPool) written.add("pool", offer.id);
  written.add("teacher", offer.id, teacher ?? "");
  return teacher && labelOf(teacher);
}
