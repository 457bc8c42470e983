import { type Findings, quote, refuse } from "../common/findings.ts";
import { decode, decodeUtf8, type Encoding } from "./encodings.ts";

const BYTE_ORDER_MARKS: readonly [start: string, encoding: Encoding][] = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const LINE_END = /\r{1,2}\n|\r/g;
/** What becomes of UTF-8 that is read as windows-1252, and of a byte that has no meaning in the encoding. */
const MISREAD_UTF8 = /\uFFFD|Ã[\u00A0-\u00BF…˜†„–œŸ]|^ï»¿/;
/** Letters of the Mac, DOS and other code pages turn into signs within a word, or into a run of accented letters. */
const OTHER_CODE_PAGE = /[a-z][¾¿³¹›†‡‚„”ŒŠŸŽ§][a-z]|[À-ÿ]{4}/;
const SAVE_AS_UTF8 = 'Save the file as UTF-8 (in Excel, "CSV UTF-8") or as xlsx.';

/** Decodes by the byte-order mark, else as UTF-8 if it is that, else as windows-1252. Line ends become "\n". */
export function decodeText(bytes: Uint8Array, findings?: Findings): string {
  const wide = wideEncoding(bytes);
  const utf8 = wide ? undefined : decodeUtf8(bytes);
  if (wide?.startsWith("utf-16") && bytes.length % 2 === 1) {
    refuse("file", "The file ends in the middle of a character, so it was cut off. Save or download it again.");
  }
  const text = (utf8 ?? decode(bytes, wide ?? "windows-1252")).replace(LINE_END, "\n").replace(/^\uFEFF+/, "");
  // A few NULs are the padding of an old export. Many, or other control characters with them, mean a binary file.
  const content = text.includes("\0") ? text.replaceAll("\0", "") : text;
  if (content !== text && (content.length < text.length / 2 || /[^\P{Cc}\s]/u.test(content))) {
    refuse("file", "The file is not text or a workbook. Save the table as xlsx or CSV.");
  }
  if (!wide && utf8 === undefined) checkLegacyText(content, bytes, findings);
  else
    warnIfGarbled(
      content,
      MISREAD_UTF8,
      "seems to have been garbled by an earlier save. Check the spelling.",
      findings,
    );
  return content;
}

function checkLegacyText(text: string, bytes: Uint8Array, findings?: Findings): void {
  if (MISREAD_UTF8.test(text)) {
    const asUtf8 = new TextDecoder().decode(bytes).replace(LINE_END, "\n");
    refuse(lineOf(asUtf8, asUtf8.indexOf("\uFFFD")), `The text is neither all UTF-8 nor windows-1252. ${SAVE_AS_UTF8}`);
  }
  const example = quote(wordAt(text, text.search(/[^\p{ASCII}]/u)));
  findings?.assume(
    `The text is not UTF-8, so it was read as windows-1252. If ${example} is spelled wrongly, save it as UTF-8.`,
  );
  warnIfGarbled(text, OTHER_CODE_PAGE, `looks like text in another encoding. ${SAVE_AS_UTF8}`, findings);
}

function warnIfGarbled(text: string, sign: RegExp, message: string, findings?: Findings): void {
  const at = findings ? text.search(sign) : -1;
  if (at >= 0) findings?.warn("garbled words", lineOf(text, at), `${quote(wordAt(text, at))} ${message}`);
}

/** UTF-16 without a mark gives itself away by the zero half of each Latin letter. */
function wideEncoding(bytes: Uint8Array): Encoding | undefined {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join("");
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
