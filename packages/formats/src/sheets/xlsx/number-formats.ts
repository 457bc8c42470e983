import type { ZipEntry } from "../zip.ts";
import { decodeXml, walkXml } from "./read-xml.ts";

/** Turns a stored number into the text that it stands for. */
export type NumberFormat = (value: number) => string;

const DAY = 86_400_000;
const LAST_DAY = 2_958_465;

/** Every digit that is stored, however few of them the cell shows. */
export const generalFormat: NumberFormat = (value) => String(value);

/** The number format of each cell style, by the style's index. */
export function readNumberFormats(styles: ZipEntry, countsFrom1904: boolean): NumberFormat[] {
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const dateFormat: NumberFormat = (days) => formatDate(days, epoch);
  const custom = new Map<number, NumberFormat>();
  const formats: NumberFormat[] = [];
  let section = "";
  walkXml(styles, {
    open(tag, attributes) {
      if (tag === "numFmts" || tag === "cellXfs") section = tag;
      if (tag !== "numFmt" && tag !== "xf") return;
      const id = Number(attributes().numFmtId);
      if (section === "numFmts") custom.set(id, customFormat(decodeXml(attributes().formatCode ?? ""), dateFormat));
      if (section === "cellXfs") formats.push(custom.get(id) ?? (isBuiltInDate(id) ? dateFormat : generalFormat));
    },
    close(tag) {
      if (tag === section) section = "";
    },
  });
  return formats;
}

function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
}

function customFormat(code: string, dateFormat: NumberFormat): NumberFormat {
  const [positive] = code.slice(0, 255).split(";");
  const symbols = positive.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
  if (/[dmyhs]/i.test(symbols)) return dateFormat;
  return /^0[0 -]*0$/.test(symbols) ? paddedFormat(positive) : generalFormat;
}

/** For ids kept as numbers under a format such as 0000, "S"000 or 000000-0000. */
function paddedFormat(code: string): NumberFormat {
  const tokens = code.replace(/\[[^\]]*\]|[_*]./g, "").match(/"[^"]*"|\\.|./g) ?? [];
  const width = tokens.filter((token) => token === "0").length;
  return (value) => {
    if (!Number.isSafeInteger(value) || value < 0) return generalFormat(value);
    const digits = String(value).padStart(width, "0");
    let used = 0;
    const take = (): string => {
      const count = used === 0 ? digits.length - width + 1 : 1;
      used += count;
      return digits.slice(used - count, used);
    };
    return tokens.map((token) => (token === "0" ? take() : token.replace(/^\\|"/g, ""))).join("");
  };
}

/** One spelling, whatever the locale: 2027-01-09, 2027-01-09 08:02:11, or 8:00 for a time of day. */
function formatDate(days: number, epoch: number): string {
  if (days < 0 || days > LAST_DAY) return generalFormat(days);
  const [date, time] = new Date(epoch + Math.round((days * DAY) / 1000) * 1000).toISOString().split(/[T.]/);
  if (days < 1) return time.replace(/^0|:00$/g, "");
  return time === "00:00:00" ? date : `${date} ${time}`;
}
