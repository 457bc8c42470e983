import { type Findings, quote, refuse } from "../common/findings.ts";
import { decode, decodeAs, decodeUtf8, type Encoding } from "./encodings.ts";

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
const OTHER_CODE_PAGE = /[a-z][¾¿³¹›†‡‚„”ŒŠŸŽ§][a-z]|[^\p{ASCII}]{4}/u;
const SAVE_AS_UTF8 = 'Save the file as UTF-8 (in Excel, "CSV UTF-8") or as xlsx.';
const NAME_IT = '--encoding ("encoding" in settings.json)';
/** Code pages of other scripts, in which nearly every letter takes bytes beyond ASCII. */
const OTHER_SCRIPTS = [
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
  "windows-1251",
  "windows-1253",
  "windows-1255",
  "windows-1256",
];
const OTHER_SCRIPT = /(?:[^\p{ASCII}][@-~]?){4}/gu;
/** With so many runs of such bytes, they are no accents. */
const LEAST_RUNS = 5;
const SAMPLED_CHARACTERS = 20_000;

export interface Decoded {
  /** With "\n" for its line ends. */
  text: string;
  /** Whether the bytes say what they are: by a byte-order mark, or by being UTF-8 or UTF-16. */
  isUnicode: boolean;
}

/** Decodes Unicode as what it is, and anything else in the code page. Refuses only what is no text at all. */
export function decodeUnchecked(bytes: Uint8Array, codePage = "windows-1252"): Decoded {
  const wide = wideEncoding(bytes);
  if (wide?.startsWith("utf-16") && bytes.length % 2 === 1) {
    refuse("file", "The file ends in the middle of a character, so it was cut off. Save or download it again.");
  }
  const unicode = wide ? decode(bytes, wide) : codePage.startsWith("utf-16") ? undefined : decodeUtf8(bytes);
  const padded = (unicode ?? decodeAs(bytes, codePage)).replace(LINE_END, "\n").replace(/^\uFEFF+/, "");
  // A few NULs are the padding of an old export. Many, or other control characters with them, mean a binary file.
  const text = padded.includes("\0") ? padded.replaceAll("\0", "") : padded;
  if (text !== padded && (text.length < padded.length / 2 || /[^\P{Cc}\s]/u.test(text))) {
    refuse("file", "The file is not text or a workbook. Save the table as xlsx or CSV.");
  }
  return { text, isUnicode: unicode !== undefined };
}

/** Decodes by the byte-order mark, else as UTF-8 if it is that, else in the code page or as windows-1252. */
export function decodeText(bytes: Uint8Array, findings?: Findings, codePage?: string): string {
  const { text, isUnicode } = decodeUnchecked(bytes, codePage);
  if (isUnicode) {
    warnIfGarbled(text, MISREAD_UTF8, "seems to have been garbled by an earlier save. Check the spelling.", findings);
  } else if (codePage === undefined) checkGuessedText(text, bytes, findings);
  else if (text.includes("\uFFFD")) {
    refuse(lineOf(text, text.indexOf("\uFFFD")), `The text is not ${codePage}, as ${NAME_IT} says. ${SAVE_AS_UTF8}`);
  }
  return text;
}

function checkGuessedText(text: string, bytes: Uint8Array, findings?: Findings): void {
  refuseOtherScript(text, bytes);
  if (MISREAD_UTF8.test(text)) {
    const asUtf8 = new TextDecoder().decode(bytes).replace(LINE_END, "\n");
    const advice = `${SAVE_AS_UTF8} Or name its encoding with ${NAME_IT}.`;
    refuse(lineOf(asUtf8, asUtf8.indexOf("\uFFFD")), `The text is neither all UTF-8 nor windows-1252. ${advice}`);
  }
  const example = quote(firstForeignWord(text));
  findings?.assume(
    `The text is not UTF-8, so it was read as windows-1252. If ${example} is spelled wrongly, use ${NAME_IT}.`,
  );
  warnIfGarbled(text, OTHER_CODE_PAGE, `looks like text in another encoding. Name it with ${NAME_IT}.`, findings);
}

/** Bytes do not tell such code pages apart, but their owner can, from one word in each. */
function refuseOtherScript(text: string, bytes: Uint8Array): void {
  const runs = text.slice(0, SAMPLED_CHARACTERS).match(OTHER_SCRIPT) ?? [];
  if (runs.length < LEAST_RUNS) return;
  const offers = OTHER_SCRIPTS.flatMap((encoding) => {
    const other = decodeAs(bytes, encoding);
    return other.includes("\uFFFD") ? [] : `--encoding ${encoding} gives ${quote(firstForeignWord(other))}`;
  });
  const advice = [`Name its encoding with ${NAME_IT}`, ...offers].join("; ");
  refuse(
    lineOf(text, text.search(OTHER_SCRIPT)),
    `The text is not UTF-8, and seems to be in another script. ${advice}.`,
  );
}

function firstForeignWord(text: string): string {
  return wordAt(text, text.search(/[^\p{ASCII}]/u));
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
