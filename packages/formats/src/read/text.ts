import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { type Findings, quote, refuse } from "./findings.ts";

const BYTE_ORDER_MARKS: readonly [start: string, encoding: string][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const SAVE_AS_UTF8 = 'Save the file as UTF-8 (in Excel, "CSV UTF-8") or as xlsx.';

/** Decodes by the byte-order mark, else as UTF-8 if it is that, else as windows-1252. Line ends become "\n". */
export function decodeText(bytes: Uint8Array, findings?: Findings): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = wideEncoding(buffer) ?? (isUtf8(buffer) ? "utf-8" : "windows-1252");
  if (encoding.startsWith("utf-16") && buffer.length % 2 === 1) {
    refuse("file", "The file ends in the middle of a character, so it was cut off. Save or download it again.");
  }
  const text = iconv
    .decode(buffer, encoding)
    .replace(/\r{1,2}\n|\r/g, "\n")
    .replace(/^\uFEFF+/, "");
  if (text.includes("\0")) refuse("file", "The file is not text or a workbook. Save the table as xlsx or CSV.");

  // UTF-8 shows like this when it is read as windows-1252, and no code page gives U+FFFD for a letter.
  const garbled = text.search(/\uFFFD|Ã[\u00A0-\u00BF…˜†„–œŸ]|^ï»¿/);
  if (encoding === "windows-1252") {
    if (garbled >= 0) {
      refuse(lineOf(text, garbled), `The text is neither all UTF-8 nor windows-1252. ${SAVE_AS_UTF8}`);
    }
    const example = quote(wordAt(text, text.search(/[^\p{ASCII}]/u)));
    findings?.assume(
      `The text is not UTF-8, so it was read as windows-1252. If ${example} is spelled wrongly, save it as UTF-8.`,
    );
  } else if (garbled >= 0) {
    const message = `${quote(wordAt(text, garbled))} seems to have been garbled by an earlier save. Check the spelling.`;
    findings?.warn("garbled words", lineOf(text, garbled), message);
  }
  return text;
}

/** UTF-16 without a mark gives itself away by the zero half of each Latin letter. */
function wideEncoding(buffer: Buffer): string | undefined {
  const start = buffer.toString("hex", 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^(?:(?!00)..00){2}$/.test(start)) return "utf-16le";
  return /^(?:00(?!00)..){2}$/.test(start) ? "utf-16be" : undefined;
}

function lineOf(text: string, offset: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return `line ${line}`;
}

function wordAt(text: string, offset: number): string {
  const boundary = /[\n\t ,;"]/;
  const before = text.slice(Math.max(0, offset - 30), offset).split(boundary);
  return before[before.length - 1] + text.slice(offset, offset + 30).split(boundary)[0];
}
