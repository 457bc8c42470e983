import { extensionOf } from "../common/file-names.ts";
import { refuse } from "../common/findings.ts";
import { megabytes, UPLOAD_LIMITS } from "../common/limits.ts";
import { lastIndexOfSignature } from "../sheets/bytes.ts";
import { decodeUnchecked } from "../sheets/text.ts";
import { openZip } from "../sheets/zip.ts";

export type FileKind = "json" | "csv" | "xlsx" | "zip";

const SAVE_AS = "Open it in a spreadsheet program and save it as Excel Workbook (.xlsx) or CSV.";
const EXPORT = "Export the choices as xlsx or CSV from the program that made it.";
const OFFICE_97 = "\xD0\xCF\x11\xE0";
/** The name, in UTF-16, of the stream that holds a workbook with a password. */
const ENCRYPTED = "EncryptedPackage".replace(/./g, "$&\0");

/** Formats that people bring and that are not read, by their first bytes. */
const FOREIGN_STARTS: readonly [starts: string[], message: string][] = [
  [[OFFICE_97], `This is an old Excel (.xls) or Office file, which is not read. ${SAVE_AS}`],
  [["%PDF"], `This is a PDF, whose tables cannot be read reliably. ${EXPORT}`],
  [["\x89PNG", "\xFF\xD8\xFF", "GIF8"], `This is a picture. ${EXPORT}`],
  [["{\\rtf"], `This is a text document. ${EXPORT}`],
  [["\x1F\x8B", "7z\xBC\xAF", "Rar!"], "This kind of archive is not read. Unpack it, or pack the files as a zip."],
];

/** Formats that are zips inside, by a part that only they have. */
const FOREIGN_PARTS: readonly [part: RegExp, message: string][] = [
  [/^content\.xml$/, `This is an OpenDocument file (.ods), which is not read. ${SAVE_AS}`],
  [/^xl\/workbook\.bin$/, `This is a binary workbook (.xlsb), which is not read. ${SAVE_AS}`],
  [/^Index\/.*\.iwa$/, "This is an Apple Numbers file, which is not read. In Numbers, export it to Excel."],
  [/^(word|ppt)\/.*\.xml$/, `This is a Word or PowerPoint file. ${EXPORT}`],
];

export function assertReadableSize(size: number): void {
  if (size === 0) refuse("file", "The file is empty.");
  if (size <= UPLOAD_LIMITS.bytes) return;
  refuse("file", `The file is ${megabytes(size)}, and the limit is ${megabytes(UPLOAD_LIMITS.bytes)}.`);
}

/** Goes by the content, since extensions are often wrong. Refuses what is empty, too large or of a foreign format. */
export function kindOf(bytes: Uint8Array, fileName: string): FileKind {
  assertReadableSize(bytes.length);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith(OFFICE_97) && lastIndexOfSignature(bytes, ENCRYPTED) >= 0) {
    refuse("file", "The workbook is protected by a password. Save a copy without one.");
  }
  for (const [starts, message] of FOREIGN_STARTS) {
    if (starts.some((signature) => start.startsWith(signature))) refuse("file", message);
  }
  return start.startsWith("PK") && bytes[2] < 9
    ? kindOfZip(bytes)
    : kindOfText(decodeUnchecked(bytes).text.trim(), fileName);
}

function kindOfZip(bytes: Uint8Array): FileKind {
  const paths = openZip(bytes).map(({ path }) => path);
  for (const [part, message] of FOREIGN_PARTS) {
    if (paths.some((path) => part.test(path))) refuse("file", message);
  }
  return paths.includes("_rels/.rels") ? "xlsx" : "zip";
}

function kindOfText(text: string, fileName: string): FileKind {
  if (text === "") refuse("file", "The file is empty.");
  if (/^<(\?xml|!doctype|html|table|head|meta|body)/i.test(text)) {
    refuse("file", `This is a web page or an XML file, whatever its name says. ${SAVE_AS}`);
  }
  if (/^(\{|\[\s*[[{\]])/.test(text)) return "json";
  const looksLikeTable = /^[^\n[{/"]*[,;\t]/.test(text);
  return extensionOf(fileName) === "json" && !looksLikeTable ? "json" : "csv";
}
