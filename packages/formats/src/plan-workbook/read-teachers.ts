import type { OpenClass } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import { describeErrorValue } from "../sheets/cell-text.ts";
import type { Names } from "../sheets/names.ts";
import type { Fingerprints } from "./fingerprints.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { idOf } from "./labels.ts";
import type { Row, Table } from "./table.ts";

/** Reads the column of teachers on the sheet of classes. Whether a teacher is of the pool is for `checkPlan` to say. */
export class TeacherColumn {
  readonly #table: Table;
  readonly #names: Names;
  readonly #written: Fingerprints;
  readonly #isEditable: boolean;
  readonly #column: number | undefined;

  constructor(table: Table, names: Names, written: Fingerprints) {
    this.#table = table;
    this.#names = names;
    this.#written = written;
    this.#isEditable = written.has("column", SHEETS.classes, COLUMNS.pool);
    this.#column = this.#isEditable ? table.keyColumn(COLUMNS.teacher) : table.columns(COLUMNS.teacher)[0];
  }

  /** The teacher whom a row chooses for its class. Refuses a choice that could not take effect. */
  read(row: Row, { id, blocks }: OpenClass): string | undefined {
    if (this.#column === undefined) return undefined;
    const written = this.#written;
    const label = row.cells[this.#column] ?? "";
    const isKnown = written.has("class", id);
    if (isKnown && !this.#isEditable) {
      this.#table.checkDetails(row, "class", id, [COLUMNS.teacher]);
      return undefined;
    }
    const teacher = label ? this.#names.resolve(idOf(label)) : undefined;
    const isUnchanged = written.has("teacher", id, teacher ?? "");
    const isFixed = isKnown && !written.has("pool", id);
    let problem = describeErrorValue(label);
    if (isFixed && !isUnchanged) {
      const edit = label ? `changed to ${quote(label)}` : "cleared";
      problem ??= `The teacher of ${quote(id)} was ${edit}, but the class has no pool to choose from. Undo the edit. To give it another teacher or a pool, edit the school's file.`;
    } else if (isKnown && blocks.length === 0 && label && !isUnchanged) {
      problem ??= `${quote(id)} was given the teacher ${quote(label)}, but is closed. Give it a block, or clear this cell.`;
    }
    if (problem) this.#table.refuse(row, this.#column, problem);
    return isFixed ? undefined : teacher;
  }
}
