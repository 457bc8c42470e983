import { addressOf } from "../sheet.ts";
import { type Style, styleIndex } from "./styles.ts";
import { escapeXml, SPREADSHEET_NAMESPACE } from "./write-xml.ts";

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
  /** Offers a drop-down list of the cells in this range. */
  choices?: string;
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
  frozenColumns?: number;
  sortable?: boolean;
  hidden?: boolean;
}

/** The workbook's texts, each with its position among them. */
export type SharedStrings = Map<string, number>;

const WIDTH = { least: 9, most: 44, prose: 80, padding: 4 };
const HEIGHT = { line: 15, help: 64, most: 409 };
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
  const tab = columns.some(({ style }) => style === "editable") ? '<tabColor rgb="FFF2C200"/>' : "";
  return [
    `<worksheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    `<sheetPr>${tab}<pageSetUpPr fitToPage="1"/></sheetPr>`,
    `<sheetViews><sheetView workbookViewId="0">${frozenPane(sheet)}</sheetView></sheetViews>`,
    `<cols>${columns.map((_, index) => columnXml(sheet, index)).join("")}</cols>`,
    `<sheetData>${rowsXml(sheet, strings)}</sheetData>`,
    sortable ? `<autoFilter ref="A${top + 1}:${addressOf(top + rows.length, columns.length - 1)}"/>` : "",
    validationsXml(sheet),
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
    const height = rowStyle === "help" ? ` ht="${HEIGHT.help}" customHeight="1"` : heightOf(values[prose]);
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
function heightOf(prose: Value): string {
  const lines = Math.ceil(String(prose ?? "").length / WIDTH.prose);
  return lines > 1 ? ` ht="${Math.min(lines * HEIGHT.line, HEIGHT.most)}" customHeight="1"` : "";
}

function cellXml(address: string, value: Value, style: Style, strings: SharedStrings): string {
  if (typeof value === "number") return `<c r="${address}" s="${styleIndex(style, false)}"><v>${value}</v></c>`;
  if (!value) return style === "plain" ? "" : `<c r="${address}" s="${styleIndex(style, true)}"/>`;
  if (!strings.has(value)) strings.set(value, strings.size);
  const format = styleIndex(style, value.length <= LONGEST_IN_TEXT_FORMAT);
  return `<c r="${address}" s="${format}" t="s"><v>${strings.get(value)}</v></c>`;
}

function validationsXml(sheet: Sheet): string {
  const { columns, rows, hint } = sheet;
  const top = headerRowOf(sheet);
  const rules = columns.flatMap(({ choices }, index) => {
    if (!choices) return [];
    const cells = `${addressOf(top + 1, index)}:${addressOf(top + rows.length, index)}`;
    return `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${escapeXml(choices)}</formula1></dataValidation>`;
  });
  if (hint) {
    const headers = `A${top + 1}:${addressOf(top, columns.length - 1)}`;
    rules.push(`<dataValidation showInputMessage="1" prompt="${escapeXml(hint)}" sqref="${headers}"/>`);
  }
  return rules.length > 0 ? `<dataValidations count="${rules.length}">${rules.join("")}</dataValidations>` : "";
}
