// write-excel-file has no filters, drop-down lists or hidden sheets, and works out each cell's style anew, which for a
// large school costs seconds and hundreds of megabytes. Our workbooks need six styles and no formulas.
import { strToU8, type Zippable, zipSync } from "fflate";
import { columnLetter } from "../sheet.ts";
import { escapeCell } from "./escape-cell.ts";
import { stylesXml } from "./styles.ts";
import { headerRowOf, type SharedStrings, type Sheet, worksheetXml } from "./write-worksheet.ts";
import { escapeXml, SPREADSHEET_NAMESPACE } from "./write-xml.ts";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** The same plan gives the same bytes. */
const ZIP_OPTIONS = { level: 4, mtime: new Date(2000, 0, 1) } as const;
/** Only a school of thousands has a part of so many bytes. Packing it tightly would take seconds of its time limit. */
const LARGE_PART = 2 ** 21;

/** A file in the zip, under `xl/`. */
interface Part {
  path: string;
  type: string;
  bytes: Uint8Array;
}

export function writeSheets(sheets: Sheet[]): Uint8Array {
  const strings: SharedStrings = new Map();
  const worksheets = sheets.map((sheet, index) =>
    part(`worksheets/sheet${index + 1}.xml`, "worksheet", worksheetXml(sheet, strings)),
  );
  // The worksheets come first, because the workbook refers to each by its position.
  const linked = [
    ...worksheets,
    part("styles.xml", "styles", stylesXml()),
    part("sharedStrings.xml", "sharedStrings", sharedStringsXml(strings)),
  ];
  const parts = [part("workbook.xml", "sheet.main", workbookXml(sheets)), ...linked];
  const files: Zippable = {
    "[Content_Types].xml": encode(contentTypesXml(parts)),
    "_rels/.rels": encode(relationshipsXml([{ path: "xl/workbook.xml", type: "officeDocument" }])),
    "xl/_rels/workbook.xml.rels": encode(relationshipsXml(linked)),
  };
  for (const { path, bytes } of parts) files[`xl/${path}`] = [bytes, bytes.length > LARGE_PART ? { level: 1 } : {}];
  return zipSync(files, ZIP_OPTIONS);
}

function part(path: string, type: string, xml: string): Part {
  return { path, type, bytes: encode(xml) };
}

function encode(xml: string): Uint8Array {
  return strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`);
}

function workbookXml(sheets: Sheet[]): string {
  const entries = sheets.map(({ name, hidden }, index) => {
    const state = hidden ? "hidden" : "visible";
    return `<sheet name="${escapeXml(name)}" sheetId="${index + 1}" state="${state}" r:id="rId${index + 1}"/>`;
  });
  return [
    `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">`,
    "<bookViews><workbookView/></bookViews>",
    `<sheets>${entries.join("")}</sheets>`,
    `<definedNames>${sheets.map(definedNamesXml).join("")}</definedNames>`,
    "</workbook>",
  ].join("");
}

/** The header repeats on every printed page, and Excel expects a name for the range of each filter. */
function definedNamesXml(sheet: Sheet, index: number): string {
  const { name, columns, rows, sortable } = sheet;
  const header = headerRowOf(sheet) + 1;
  const define = (title: string, range: string, hidden: number): string =>
    `<definedName name="_xlnm.${title}" localSheetId="${index}" hidden="${hidden}">'${escapeXml(name)}'!${range}</definedName>`;
  const filtered = `$A$${header}:$${columnLetter(columns.length - 1)}$${header + rows.length}`;
  return (sortable ? define("_FilterDatabase", filtered, 1) : "") + define("Print_Titles", `$${header}:$${header}`, 0);
}

function sharedStringsXml(strings: SharedStrings): string {
  const items = [...strings.keys()].map(
    (text) => `<si><t xml:space="preserve">${escapeXml(escapeCell(text))}</t></si>`,
  );
  return `<sst xmlns="${SPREADSHEET_NAMESPACE}">${items.join("")}</sst>`;
}

function relationshipsXml(targets: Pick<Part, "path" | "type">[]): string {
  const links = targets.map(
    ({ path, type }, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${links.join("")}</Relationships>`;
}

function contentTypesXml(parts: Part[]): string {
  return [
    `<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(
      ({ path, type }) => `<Override PartName="/xl/${path}" ContentType="${SPREADSHEET_TYPE}.${type}+xml"/>`,
    ),
    "</Types>",
  ].join("");
}
