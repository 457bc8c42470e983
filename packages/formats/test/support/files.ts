import { readFileSync } from "node:fs";
import { InputError } from "@blockplan/solver";
import { strToU8, zipSync } from "fflate";
import { expect } from "vitest";
import { readSchools } from "../../src/index.ts";
import { addressOf } from "../../src/sheets/sheet.ts";

export const example = (name) => readFileSync(new URL(`../../../../examples/${name}`, import.meta.url));
export const fixture = (name) => readFileSync(new URL(`../school-workbook/fixtures/${name}`, import.meta.url));
export const nordby = JSON.parse(example("nordby.json").toString());

export const lines = (...rows) => `${rows.join("\n")}\n`;
const toBytes = (content) => (typeof content === "string" ? strToU8(content) : content);

export async function readAll(content, fileName, settings = {}) {
  const schools = [];
  for await (const school of readSchools(toBytes(content), fileName, settings)) schools.push(school);
  return schools;
}

/** The one school of a file. `choices` has each student's requests by id. */
export async function read(content, settings = {}, fileName = "school") {
  const schools = await readAll(content, fileName, settings);
  expect(schools).toHaveLength(1);
  if (schools[0].error) throw schools[0].error;
  const { students } = schools[0].instance;
  return { ...schools[0], students, choices: Object.fromEntries(students.map(({ id, requests }) => [id, requests])) };
}

/** The message with which a file is refused. */
export async function refusal(content, settings = {}, fileName = "school") {
  const outcome = await read(content, settings, fileName).catch((error) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return outcome.message;
}

export const zip = (files, options = {}) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, toBytes(content)])), options);

/** The styles that `xlsx` defines. */
export const STYLE = { padded: 1, date: 2, time: 3, prefixed: 4 };

const escapeXml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function cellXml(cell, address) {
  if (cell === null || cell === "") return "";
  if (typeof cell === "string") return `<c r="${address}" t="inlineStr"><is><t>${escapeXml(cell)}</t></is></c>`;
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
  return `<c r="${address}" t="${cell.type ?? "n"}" s="${cell.style ?? 0}">${cell.xml ?? `<v>${cell.value}</v>`}</c>`;
}

/**
 * A workbook written by hand, to hold what our own writer never would. A sheet is its rows, or
 * `{ rows, hidden, hiddenRows, merges, moreRows }`. A cell is a value, or `{ value | xml, type, style }`.
 */
export function xlsx(sheets, parts = {}) {
  const list = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;
  const sheetXml = ({ rows, hiddenRows = [], merges = [], moreRows = "" }) => {
    const body = rows.map((cells, row) => {
      const content = cells.map((cell, column) => cellXml(cell, addressOf(row, column))).join("");
      return `<row r="${row + 1}" hidden="${hiddenRows.includes(row + 1)}">${content}</row>`;
    });
    const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join("");
    return `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${body.join("")}${moreRows}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
  };
  const listed = list.map(
    ({ name, hidden }, at) => `<x:sheet name="${name}" state="${hidden ? "hidden" : "visible"}" r:id="s${at}"/>`,
  );
  return zip({
    "_rels/.rels": `<Relationships>${link("w", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<x:workbook><x:sheets>${listed.join("")}</x:sheets></x:workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${link("y", "styles", "styles.xml")}${list.map((_, at) => link(`s${at}`, "worksheet", `/xl/${at}.xml`)).join("")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/><numFmt numFmtId="165" formatCode="&quot;S&quot;000"/></numFmts>' +
      `<cellXfs>${[0, 164, 22, 18, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(list.map((sheet, at) => [`xl/${at}.xml`, sheetXml(sheet)])),
    ...parts,
  });
}
