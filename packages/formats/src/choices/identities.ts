import { type Findings, quote } from "../common/findings.ts";
import { describeErrorValue, describeFault, exactText, meansNothing, tidy } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { Columns } from "./columns.ts";
import { type Column, repeatsHeader, type Table } from "./table.ts";
import { isTotalsLabel } from "./vocabulary.ts";

/** Who one row is about. It has an id, a name or both. */
export interface Identity {
  row: number;
  id?: string;
  name?: string;
  form?: string;
}

export interface IdentityOptions {
  /** Whether a row may leave out its student, as in a list of requests that names each student once. */
  mayContinue: boolean;
  /** Whether any text may be an id, as in a full workbook. */
  isExact: boolean;
}

const ROUNDED_NUMBER = /^\d([.,]\d+)?E\+\d\d$/i;
/** How a program that took the ids for numbers writes them back. */
const ZERO_DECIMALS = /^(\d+)[.,]0+$/;
const MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[yij]|jun|jul|aug|sep|o[ck]t|nov|de[cz])";
const DATE_OR_TIME = new RegExp(
  `^(\\d{4}-\\d\\d-\\d\\d( .*)?|\\d\\d?[-./]\\d\\d?[-./]\\d{4}|\\d\\d?:\\d\\d(:\\d\\d)?( [ap]m)?|\\d\\d?(-|\\. ?)${MONTH}|${MONTH}-\\d\\d)$`,
  "i",
);

/** Whether a spreadsheet seems to have converted what was typed, as it makes a time of "1 a" and a number of "5e1". */
export function seemsConverted(cell: string): boolean {
  return DATE_OR_TIME.test(cell) || ROUNDED_NUMBER.test(cell);
}

/** Says who each row is about, and passes over the rows that are about nobody: totals, headings and notes. */
export function* readIdentities(
  table: Table,
  columns: Columns,
  options: IdentityOptions,
  findings: Findings,
): Generator<Identity> {
  const { sheet } = table;
  const identifying = [...columns.id, ...columns.name];
  const converted = new Set<string>();
  const hasDecimalIds =
    !options.isExact && columns.id.some(({ sample }) => sample.every((cell) => ZERO_DECIMALS.test(cell)));
  let previous: Identity | undefined;
  let numbered = 0;
  for (const row of table.rows) {
    const cells = sheet.rows[row];
    const aside = repeatsHeader(table, row) ? "the header again" : describeAside(cells, columns, options);
    if (aside) {
      findings.warn("skipped rows", placeOf(sheet, row), `The row was skipped, as it seems to be ${aside}.`);
      previous = undefined;
      continue;
    }
    const read = ({ index }: Column): string | undefined => {
      const cell = cells[index] ?? "";
      const fault = describeFault(cell);
      if (fault) findings.reject(placeOf(sheet, row, index), fault);
      else if (seemsConverted(cell) && !converted.has(cell)) {
        converted.add(cell);
        const advice = "Format the column as text, and type or paste it again.";
        if (ROUNDED_NUMBER.test(cell) && index === columns.id[0]?.index) {
          findings.reject(placeOf(sheet, row, index), `A spreadsheet has rounded this id to ${quote(cell)}. ${advice}`);
        } else {
          const message = `A spreadsheet seems to have turned the text into ${quote(cell)}. It was read so. ${advice}`;
          findings.warn("converted cells", placeOf(sheet, row, index), message);
        }
      }
      return /^[-–—]*$/.test(cell) ? undefined : (exactText(cell) ?? (tidy(cell) || undefined));
    };
    const names = columns.name.map(read).filter((part) => part !== undefined);
    const [id] = columns.id.map((column) =>
      hasDecimalIds ? read(column)?.replace(ZERO_DECIMALS, "$1") : read(column),
    );
    const [form] = columns.form.map((column) => (meansNothing(cells[column.index] ?? "") ? undefined : read(column)));
    const identity = { row, id, name: names.length > 0 ? names.join(" ") : undefined, form };
    if (identifying.length === 0) identity.id = String(++numbered);

    const continues = !identity.id && (!identity.name || identity.name === previous?.name);
    if (continues && previous && options.mayContinue && (!form || form === previous.form)) {
      if (!identity.name) findings.assume("A row that names no student continues the row above it.");
      yield { ...previous, row };
    } else if (identity.id || identity.name) {
      if (!id && columns.id.length > 0) {
        const message = "The id is missing, so the student's name serves as one.";
        findings.warn("missing ids", placeOf(sheet, row, columns.id[0].index), message);
      }
      previous = identity;
      yield identity;
    } else {
      const message = "The row does not say which student it is about. Add an id or a name, or delete the row.";
      findings.reject(placeOf(sheet, row, identifying[0].index), message);
    }
  }
}

/** What a row is, if it is not a student's. */
function describeAside(cells: readonly string[], columns: Columns, { isExact }: IdentityOptions): string | undefined {
  const at = ({ index }: Column): string => cells[index] ?? "";
  const labels = [...columns.id, ...columns.name].map(at).filter(Boolean);
  const said = [...columns.choice, ...columns.reserve, ...columns.tick].map(at).filter(Boolean);
  const areCounts = said.every((cell) => /^\d+$/.test(cell) || describeErrorValue(cell));
  const [first = "", second = "0"] = labels.length > 0 ? labels : cells.filter(Boolean);
  if (areCounts && isTotalsLabel(first) && !first.startsWith('"') && /^\d+$/.test(second)) return "a row of totals";
  const isWord = (label: string): boolean => isExact || /[\p{L}\p{N}]/u.test(label);
  if (said.length === 0 && !labels.some(isWord)) return "a note";
  if (labels.length === 0 && columns.tick.length > 0 && areCounts && said.some((cell) => Number(cell) > 1)) {
    return "a row of totals";
  }
  // A phrase that stands alone in a column of one-word ids is no id.
  const isLone = columns.id.length > 0 && cells.filter(Boolean).length === 1 && at(columns.id[0]) !== "";
  const isPhrase = isLone && !isExact && first.includes(" ") && !columns.id[0].sample[0]?.includes(" ");
  return isPhrase ? `a heading or a note (${quote(first)})` : undefined;
}
