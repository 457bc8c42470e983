import { addressOf } from "../sheet.ts";
import { type Style, styleIndex } from "./styles.ts";
import { type Choices, type DropDown, validationsXml } from "./write-validations.ts";
import { SPREADSHEET_NAMESPACE } from "./write-xml.ts";

export type Value = string | number | undefined;

export interface Column {
  header: string;
  /** Stands in a row of its own above the headers. */
  help?: string;
  style?: Style;
  /** Whether what a planner types into it stays a number. By default it stays text. */
  numeric?: boolean;
  /** In characters. By default, the column fits its contents. */
  width?: number;
  /** Offers a drop-down list in each of its rows. */
  choices?: Choices;
}

/** A sheet that is frozen down to its row of headers. */
export interface Sheet {
  name: string;
  columns: Column[];
  rows: Value[][];
  /** Shown when a header is selected. At most 255 characters. */
  hint?: string;
  /** The rows, counted in `rows`, that head a part of the sheet. */
  headings?: number[];
  /** Whether planners add rows to it. The columns' drop-down lists then reach to the end of the sheet. */
  extensible?: boolean;
  /** Drop-down lists in single cells, whose rows are counted in `rows`. */
  cellChoices?: { row: number; column: number; choices: Choices }[];
  frozenColumns?: number;
  sortable?: boolean;
  hidden?: boolean;
}

/** The workbook's texts, each with its position among them. */
export type SharedStrings = Map<string, number>;

const WIDTH = { least: 9, most: 44, prose: 80, padding: 4 };
const HEIGHT = { line: 15, helpLine: 12, help: 64, most: 409 };
/** How many characters of the help's small type fit into a unit of width, ragged lines allowed for. */
const HELP_DENSITY = 1.2;
const LAST_ROW = 1_048_575;
/** Some versions of Excel show a longer cell of the text format as a row of # signs. */
const LONGEST_IN_TEXT_FORMAT = 255;

/** Counted from 0. */
export function headerRowOf({ columns }: Sheet): number {
  return columns.some(({ help }) => help) ? 1 : 0;
}

/** Excel refuses a worksheet whose elements are in any other order. */
export function worksheetXml(sheet: Sheet, strings: SharedStrings): string {
  const { columns, rows, sortable } = sheet;
  const top = headerRowOf(sheet);
  const headers = `A${top + 1}:${addressOf(top, columns.length - 1)}`;
  const tab = columns.some(({ style }) => style === "editable") ? '<tabColor rgb="FFF2C200"/>' : "";
  return [
    `<worksheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    `<sheetPr>${tab}<pageSetUpPr fitToPage="1"/></sheetPr>`,
    `<sheetViews><sheetView workbookViewId="0">${frozenPane(sheet)}</sheetView></sheetViews>`,
    `<cols>${columns.map((_, index) => columnXml(sheet, index)).join("")}</cols>`,
    `<sheetData>${rowsXml(sheet, strings)}</sheetData>`,
    sortable ? `<autoFilter ref="A${top + 1}:${addressOf(top + rows.length, columns.length - 1)}"/>` : "",
    validationsXml(dropDownsOf(sheet), sheet.hint ? { cells: headers, text: sheet.hint } : undefined),
    '<pageSetup orientation="landscape" fitToHeight="0"/>',
    "</worksheet>",
  ].join("");
}

function frozenPane(sheet: Sheet): string {
  const { frozenColumns = 0 } = sheet;
  const frozenRows = headerRowOf(sheet) + 1;
  const split = frozenColumns > 0 ? `xSplit="${frozenColumns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  return `<pane ySplit="${frozenRows}" ${split} topLeftCell="${addressOf(frozenRows, frozenColumns)}" state="frozen"/>`;
}

/** The whole column has the format, so a row that a planner adds has it too. */
function columnXml({ columns, rows }: Sheet, index: number): string {
  const { header, style, width, numeric } = columns[index];
  const longest = rows.reduce((most, row) => Math.max(most, String(row[index] ?? "").length), header.length);
  const fitted = Math.min(Math.max(longest + WIDTH.padding, WIDTH.least), style === "prose" ? WIDTH.prose : WIDTH.most);
  return `<col min="${index + 1}" max="${index + 1}" width="${width ?? fitted}" customWidth="1" style="${styleIndex("plain", !numeric)}"/>`;
}

function rowsXml(sheet: Sheet, strings: SharedStrings): string {
  const { columns, rows, headings = [] } = sheet;
  const top = headerRowOf(sheet);
  const prose = columns.findIndex(({ style }) => style === "prose");
  const rowXml = (values: Value[], row: number, rowStyle?: Style): string => {
    const cells = columns.map(({ style = "plain" }, column) =>
      cellXml(addressOf(row, column), values[column], rowStyle ?? style, strings),
    );
    const height =
      rowStyle === "help"
        ? ` ht="${helpHeight(columns)}" customHeight="1"`
        : heightOf(values[prose], columns[prose]?.width);
    return `<row r="${row + 1}"${height}>${cells.join("")}</row>`;
  };
  const headers = columns.map(({ header }) => header);
  const helps = columns.map(({ help }) => help);
  const body = rows.map((values, index) =>
    rowXml(values, top + index + 1, headings.includes(index) ? "heading" : undefined),
  );
  return (top > 0 ? rowXml(helps, 0, "help") : "") + rowXml(headers, top, "header") + body.join("");
}

/** Makes room for wrapped text. LibreOffice does not always do so by itself, and then hides all but the first line. */
function heightOf(prose: Value, width = WIDTH.prose): string {
  const lines = Math.ceil(String(prose ?? "").length / width);
  return lines > 1 ? ` ht="${Math.min(lines * HEIGHT.line, HEIGHT.most)}" customHeight="1"` : "";
}

function helpHeight(columns: readonly Column[]): number {
  const lines = columns.map(({ help = "", width = WIDTH.most }) =>
    help.split("\n").reduce((sum, line) => sum + Math.ceil(line.length / (width * HELP_DENSITY)), 0),
  );
  return Math.max(HEIGHT.help, Math.max(...lines) * HEIGHT.helpLine + 4);
}

function cellXml(address: string, value: Value, style: Style, strings: SharedStrings): string {
  if (typeof value === "number") return `<c r="${address}" s="${styleIndex(style, false)}"><v>${value}</v></c>`;
  if (!value) return style === "plain" ? "" : `<c r="${address}" s="${styleIndex(style, true)}"/>`;
  if (!strings.has(value)) strings.set(value, strings.size);
  const format = styleIndex(style, value.length <= LONGEST_IN_TEXT_FORMAT);
  return `<c r="${address}" s="${format}" t="s"><v>${strings.get(value)}</v></c>`;
}

function dropDownsOf(sheet: Sheet): DropDown[] {
  const { columns, rows, extensible, cellChoices = [] } = sheet;
  const first = headerRowOf(sheet) + 1;
  const last = extensible ? LAST_ROW : first + rows.length - 1;
  const inColumns = columns.flatMap(({ choices }, index) =>
    choices && last >= first ? { cells: `${addressOf(first, index)}:${addressOf(last, index)}`, choices } : [],
  );
  const inCells = cellChoices.map(({ row, column, choices }) => ({ cells: addressOf(first + row, column), choices }));
  return [...inColumns, ...inCells];
}
