/// <reference path="./saxen.d.ts" />
import { Parser } from "saxen";
import { quote, refuse } from "../../common/findings.ts";
import type { ZipEntry } from "../zip.ts";

export type Attributes = Record<string, string | undefined>;

export interface XmlListener {
  open?(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const DEEPEST = 64;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function refuseDamaged(part: string): never {
  refuse("file", `The workbook is damaged at ${quote(part)}. Open it in a spreadsheet program and save it again.`);
}

/** Walks one part of a workbook. Tags come without their prefix; attributes come as written, see `decodeXml`. */
export function walkXml(part: ZipEntry, { open, close, text }: XmlListener): void {
  const bytes = part.read();
  let depth = 0;
  new Parser()
    .on("openTag", (tag, attributes) => {
      if (++depth > DEEPEST) refuseDamaged(part.path);
      open?.(withoutPrefix(tag), attributes);
    })
    .on("closeTag", (tag) => {
      depth--;
      close?.(withoutPrefix(tag));
    })
    .on("text", (raw) => text?.(decodeXml(raw)))
    .on("cdata", (raw) => text?.(raw))
    .on("error", () => refuseDamaged(part.path))
    .write(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes))
    .end();
  if (depth !== 0) refuseDamaged(part.path);
}

/** saxen's own decoder garbles character references beyond U+FFFF. */
export function decodeXml(raw: string): string {
  if (!raw.includes("&")) return raw;
  return raw.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name, digits) => {
    if (name) return ENTITIES[name];
    const code = Number(`0${digits}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  });
}

/** Office writes a character that XML cannot hold as `_x000D_`. */
export function decodeOfficeEscapes(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function withoutPrefix(tag: string): string {
  return tag.slice(tag.indexOf(":") + 1);
}
