import { type Findings, quote } from "../common/findings.ts";
import { describeFault, exactText, fold, meansNothing, readText } from "../sheets/cell-text.ts";
import { readNumber } from "../sheets/numbers.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { ChoiceTable } from "./choose-tables.ts";
import { type Mark, readMark } from "./marks.ts";
import { settingName } from "./settings.ts";
import type { Column } from "./table.ts";
import { gridLabel, meaningOf, positionIn, STRENGTH } from "./vocabulary.ts";

/** One course that a student asks for, and the cell that says so. */
export interface Choice {
  /** As the cell spells it. */
  course: string;
  isReserve: boolean;
  rank?: number;
  weight?: number;
  /** The request that a reserve stands in for, if it stands in for only one. */
  standsInFor?: Choice;
  row: number;
  column: number;
}

export interface ChoiceContext extends ChoiceTable {
  /** The folded names of the courses, where a workbook lists them. */
  courses: ReadonlySet<string>;
  /** The names in one cell of a choice or reserve column. */
  namesIn(cell: string, column: Column): string[];
  findings: Findings;
}

/** The 2 of a header that is just "Choice 2". A question's numbers, as in "Choose 3", are no position. */
export function positionOf({ index, header }: Column, known?: ChoiceTable["positions"]): number | undefined {
  const isTerm = (meaningOf(header)?.strength ?? 0) > STRENGTH.loose;
  return known?.get(index) ?? (isTerm ? positionIn(header) : undefined);
}

export function courseOfColumn({ header }: Column): string {
  return readText(gridLabel(header) ?? header);
}

/** Makes the function that reads what one row asks for. */
export function choiceReader(context: ChoiceContext): (row: number) => Choice[] {
  const { table, columns, findings } = context;
  const { sheet } = table;
  const marks = new Map<string, Mark | undefined>();

  /** A faulty cell is rejected here, and then reads as empty. */
  const cellAt = (row: number, { index }: Column): string => {
    const cell = sheet.rows[row][index] ?? "";
    const fault = describeFault(cell);
    if (fault) findings.reject(placeOf(sheet, row, index), fault);
    return fault ? "" : cell;
  };
  const markAt = (row: number, column: Column): Mark | undefined => {
    const cell = cellAt(row, column);
    if (cell === "") return undefined;
    if (!marks.has(cell)) marks.set(cell, context.marks?.get(fold(cell)) ?? readMark(cell));
    const mark = cell === column.header ? { kind: "request" as const } : marks.get(cell);
    if (!mark) {
      const message = `${quote(cell)} under ${quote(column.header)} is unclear. Write x or a rank for a request, R for a reserve, or nothing.`;
      const advice = context.marks ? ` Or say what it means with ${settingName("marks")}.` : "";
      findings.reject(placeOf(sheet, row, column.index), message + advice);
    }
    return mark;
  };

  const ticks = columns.tick.map((column) => ({ column, course: courseOfColumn(column) }));
  const readTicks = (row: number): Choice[] =>
    ticks.flatMap(({ column, course }) => {
      const mark = markAt(row, column);
      if (!mark || mark.kind === "no") return [];
      if ((mark.rank ?? 1) > 1) findings.assume("The numbers in the grid are ranks, with 1 first.");
      return { course, isReserve: mark.kind === "reserve", rank: mark.rank, row, column: column.index };
    });

  const flags = context.reserveFlags ?? columns.rank.filter(({ header }) => meaningOf(header)?.role === "reserve");
  const qualify = (choice: Choice): Choice | [] => {
    for (const column of columns.rank) {
      const mark = markAt(choice.row, column);
      if (mark?.isGiven && mark.kind === "no") return [];
      // Under a header such as "Reserve", a tick means that the row is one.
      const isFlagged = mark?.kind === "request" && !mark.isGiven && flags.includes(column);
      if (mark?.kind === "reserve" || isFlagged) choice.isReserve = true;
      choice.rank = mark?.rank ?? choice.rank;
    }
    for (const column of columns.level) {
      const level = readText(cellAt(choice.row, column));
      if (!meansNothing(level) && !fold(choice.course).endsWith(` ${fold(level)}`)) choice.course += ` ${level}`;
    }
    for (const column of columns.weight) {
      if (cellAt(choice.row, column) !== "") choice.weight = readNumber(sheet, choice.row, column.index, findings);
    }
    return choice;
  };

  const naming = [...columns.choice, ...columns.reserve].map((column, at) => {
    return { column, isReserve: at >= columns.choice.length, rank: positionOf(column, context.positions) };
  });
  const readNames = (row: number): Choice[] =>
    naming.flatMap(({ column, isReserve, rank }) => {
      const cell = cellAt(row, column);
      const names = cell === "" ? [] : context.namesIn(cell, column).filter((name) => isCourse(name, context));
      const choices = names.map((name) => ({ course: readText(name), isReserve, rank, row, column: column.index }));
      return isReserve ? choices : choices.flatMap(qualify);
    });

  return (row) => [...readTicks(row), ...readNames(row)];
}

function isCourse(name: string, { courses, marks, findings }: ChoiceContext): boolean {
  const text = fold(readText(name));
  const mark = marks?.get(text);
  if (mark?.isGiven) return mark.kind !== "no";
  if (!(meansNothing(name) || mark?.kind === "no") || courses.has(text)) return exactText(name) !== "";
  if (text !== "") findings.assume(`${quote(text)} means no choice.`);
  return false;
}
