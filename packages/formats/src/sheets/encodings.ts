// TextDecoder serves for UTF-8 and the code pages that users name. It lacks UTF-32 and code page 850, and some releases of Node 20 and 22 read
// windows-1252 as Latin-1, which loses the euro sign, curly quotes and Š.
import { viewOf } from "./bytes.ts";

export type Encoding = "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | keyof typeof CODE_PAGES;

/** The characters from byte 0x80 on. Any other byte is its own code point. U+FFFD stands for one without a meaning. */
const CODE_PAGES = {
  "windows-1252": "€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ",
  cp850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00AD±‗¾¶§÷¸°¨·¹³²■\u00A0",
};
/** Names in common use that the Encoding Standard lacks. */
const WINDOWS_NAMES = new Map(
  Object.entries({ cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5", macroman: "macintosh" }),
);
const REPLACEMENT = 0xfffd;
/** Few enough to pass as the arguments of one call. */
const CHUNK = 8192;

/** Gives undefined for bytes that are not valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** The standard name of an encoding that a user may give, such as "shift_jis" for "SJIS". Undefined if there is none. */
export function encodingCalled(name: string): string | undefined {
  const label = name.trim().toLowerCase();
  try {
    return label === "cp850" ? label : new TextDecoder(WINDOWS_NAMES.get(label) ?? label).encoding;
  } catch {
    return undefined;
  }
}

/** Decodes by a name that `encodingCalled` gave. Bytes without a meaning become U+FFFD. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const isOurs = encoding === "windows-1252" || encoding === "cp850";
  return isOurs ? decode(bytes, encoding) : new TextDecoder(encoding).decode(bytes);
}

/** Keeps a byte-order mark, and drops the bytes of an unfinished last character. */
export function decode(bytes: Uint8Array, encoding: Encoding): string {
  if (encoding === "windows-1252" || encoding === "cp850") {
    const page = CODE_PAGES[encoding];
    const codes = Array.from({ length: 256 }, (_, byte) => page.codePointAt(byte - 0x80) ?? byte);
    return textOf(bytes.length, (at) => codes[bytes[at]]);
  }
  const view = viewOf(bytes);
  const isLittleEndian = encoding.endsWith("le");
  if (encoding.startsWith("utf-16")) return textOf(bytes.length >> 1, (at) => view.getUint16(2 * at, isLittleEndian));
  return textOf(bytes.length >> 2, (at) => {
    const code = view.getUint32(4 * at, isLittleEndian);
    return code <= 0x10ffff ? code : REPLACEMENT;
  });
}

function textOf(length: number, codeAt: (index: number) => number): string {
  const chunks: string[] = [];
  for (let start = 0; start < length; start += CHUNK) {
    const codes = new Array<number>(Math.min(CHUNK, length - start));
    for (let at = 0; at < codes.length; at++) codes[at] = codeAt(start + at);
    chunks.push(String.fromCodePoint(...codes));
  }
  return chunks.join("");
}
