import writeExcelFile, { type CellObject, type Feature } from "write-excel-file/universal";
import {
  getCellAddress,
  getOrderOfSiblings,
  getSelfClosingTagMarkup,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeAttributeValue,
} from "write-excel-file/utility";
import { xlsxText } from "../xlsx-text.ts";

const STYLES = {
  plain: { alignVertical: "top" },
  prose: { alignVertical: "top", wrap: true },
  header: { fontWeight: "bold", textColor: "#FFFFFF", backgroundColor: "#17403C", alignVertical: "top", wrap: true },
  heading: { fontWeight: "bold", textColor: "#17403C", bottomBorderStyle: "thin", bottomBorderColor: "#17403C" },
  editable: { alignVertical: "top", backgroundColor: "#FFF8D6", borderStyle: "thin", borderColor: "#E3D9A6" },
} satisfies Record<string, Partial<CellObject>>;

type Style = keyof typeof STYLES;
export type Value = string | number | undefined;

export interface Column {
  header: string;
  style?: Style;
  /** Offers a drop-down list of the cells in this range. */
  choices?: string;
}

/** A sheet with one frozen row of headers. */
export interface Sheet {
  name: string;
  columns: Column[];
  rows: Value[][];
  /** Shown when a header is selected, as one is when the sheet is first opened. At most 255 characters. */
  hint?: string;
  /** The rows, counted in `rows`, that head a part of the sheet. */
  headings?: number[];
  frozenColumns?: number;
  sortable?: boolean;
  hidden?: boolean;
}

const WORKSHEET = "xl/worksheets/sheet{id}.xml";
const WIDTH = { least: 9, most: 44, prose: 100, padding: 4 };

export async function writeSheets(sheets: Sheet[]): Promise<Uint8Array> {
  const contents = sheets.map((sheet) => ({
    sheet: sheet.name,
    data: toCells(sheet),
    columns: sheet.columns.map((_, index) => ({ width: fitWidth(sheet, index) })),
    stickyRowsCount: 1,
    stickyColumnsCount: sheet.frozenColumns,
    orientation: "landscape" as const,
  }));
  const options = { fontFamily: "Calibri", fontSize: 11, features: [sheetFeatures(sheets)] };
  const blob = await writeExcelFile(contents, options).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function toCells({ columns, rows, headings }: Sheet): CellObject[][] {
  const body = rows.map((row, rowIndex) =>
    columns.map(({ style = "plain" }, index) => toCell(row[index], headings?.includes(rowIndex) ? "heading" : style)),
  );
  return [columns.map(({ header }) => toCell(header, "header")), ...body];
}

/** The text format keeps "0042" and "=A1" as they are, also when the planner types them. */
function toCell(value: Value, style: Style): CellObject {
  if (typeof value === "number") return { ...STYLES[style], type: Number, value, align: "left" };
  // Some versions of Excel show a long cell of the text format as a row of # signs.
  const format = value && value.length > 255 ? undefined : "@";
  return { ...STYLES[style], type: String, value: value && xlsxText(value), format };
}

function fitWidth({ columns, rows }: Sheet, index: number): number {
  const { header, style } = columns[index];
  const longest = rows.reduce((most, row) => Math.max(most, String(row[index] ?? "").length), header.length);
  return Math.min(Math.max(longest + WIDTH.padding, WIDTH.least), style === "prose" ? WIDTH.prose : WIDTH.most);
}

/** Adds what the library has no option for: tab colours, page fitting, filters, hints, lists and hidden sheets. */
function sheetFeatures(sheets: Sheet[]): Feature<Blob> {
  const order = getOrderOfSiblings(WORKSHEET, "worksheet") as string[];
  const insert = (xml: string, element: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(xml, element, order, "worksheet");
  return {
    files: {
      transform: {
        [WORKSHEET]: {
          transform: (xml, _, { sheetIndex }) => extraElements(sheets[sheetIndex]).reduce(insert, xml),
          transformElementAttributes: (tag, attributes) =>
            tag === "pageSetup" ? { ...attributes, fitToHeight: 0 } : attributes,
        },
        "xl/workbook.xml": {
          transformElementAttributes: (tag, attributes, index = 0) =>
            tag === "sheet" && sheets[index].hidden ? { ...attributes, state: "hidden" } : attributes,
        },
      },
    },
  };
}

function extraElements({ columns, rows, hint, sortable }: Sheet): string[] {
  const tab = columns.some(({ style }) => style === "editable") ? '<tabColor rgb="FFF2C200"/>' : "";
  const elements = [`<sheetPr>${tab}<pageSetUpPr fitToPage="1"/></sheetPr>`];
  const lastColumn = columns.length - 1;
  if (sortable) {
    elements.push(getSelfClosingTagMarkup("autoFilter", { ref: `A1:${getCellAddress(rows.length, lastColumn)}` }));
  }
  const validations = columns.flatMap(({ choices }, index) => {
    const cells = `${getCellAddress(1, index)}:${getCellAddress(rows.length, index)}`;
    const list = `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${choices}</formula1>`;
    return choices ? [`${list}</dataValidation>`] : [];
  });
  if (hint) {
    const headers = `A1:${getCellAddress(0, lastColumn)}`;
    validations.push(
      `<dataValidation showInputMessage="1" prompt="${sanitizeAttributeValue(hint)}" sqref="${headers}"/>`,
    );
  }
  if (validations.length > 0) elements.push(`<dataValidations>${validations.join("")}</dataValidations>`);
  return elements;
}
