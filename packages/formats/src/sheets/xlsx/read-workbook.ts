import { lastSegment } from "../../common/file-names.ts";
import { refuse } from "../../common/findings.ts";
import { TABLE_LIMITS } from "../../common/limits.ts";
import type { Sheet } from "../sheet.ts";
import { openZip, type ZipEntry } from "../zip.ts";
import { readNumberFormats } from "./number-formats.ts";
import { readSharedStrings, readWorksheet, type WorkbookContext } from "./read-worksheet.ts";
import { type Attributes, decodeOfficeEscapes, decodeXml, refuseDamaged, walkXml } from "./read-xml.ts";

// Ready-made xlsx readers drop what tells a right reading from a wrong one: error cells, formulas without a result,
// the zeros of a 0000 format, merged cells and hidden sheets.

interface Link {
  id: string;
  /** The last word of the relationship's type, such as "worksheet". */
  type: string;
  part: ZipEntry;
}

/**
 * Reads every worksheet of an xlsx file as text, within the upload limits.
 *
 * @example
 * const [{ name, rows }] = await readSheets(bytes); // rows[0][2] is cell C1
 * @throws InputError when the file is damaged, too large or no workbook.
 */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const parts = new Map(openZip(bytes).map((entry) => [entry.path.toLowerCase(), entry]));
  const workbook = linksOf("", parts).find(({ type }) => type === "officeDocument")?.part;
  if (!workbook) refuse("file", "The file is not an xlsx workbook. Save it as Excel Workbook (.xlsx).");

  const listed: Attributes[] = [];
  let countsFrom1904 = false;
  walkXml(workbook, {
    open(tag, attributes) {
      if (tag === "sheet") listed.push(attributes());
      // Excel's extensions have a workbookPr of their own, which says nothing of dates.
      if (tag === "workbookPr") countsFrom1904 ||= ["1", "true"].includes(attributes().date1904 ?? "");
    },
  });

  const links = linksOf(workbook.path, parts);
  const strings = links.find(({ type }) => type === "sharedStrings");
  const styles = links.find(({ type }) => type === "styles");
  const context: WorkbookContext = {
    strings: strings ? readSharedStrings(strings.part) : [],
    formats: styles ? readNumberFormats(styles.part, countsFrom1904) : [],
    cellsLeft: TABLE_LIMITS.cells,
  };
  const linksById = new Map(links.map((link) => [link.id, link]));
  const unread = new Set(parts.values());
  return listed.flatMap((attributes) => {
    const name = decodeOfficeEscapes(decodeXml(attributes.name ?? "Sheet"));
    const [, id = ""] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
    const link = linksById.get(id);
    // A part that served several sheets would be unzipped again for each, past the limit.
    if (!link || !unread.delete(link.part)) refuseDamaged(name);
    if (link.type !== "worksheet") return [];
    return { ...readWorksheet(link.part, name, context), hidden: (attributes.state ?? "visible") !== "visible" };
  });
}

/** The parts that a part refers to. The package itself has the empty path. */
function linksOf(path: string, parts: ReadonlyMap<string, ZipEntry>): Link[] {
  const list = parts.get(resolve(path, `_rels/${lastSegment(path)}.rels`));
  if (!list) return [];
  const links: Link[] = [];
  walkXml(list, {
    open(_, attributes) {
      const { Id: id = "", Type: type = "", Target: target = "" } = attributes();
      const part = parts.get(resolve(path, decodeXml(target)));
      if (part) links.push({ id, type: lastSegment(type), part });
    },
  });
  return links;
}

/** The path, in lower case, that a target has when it is named by the part at `from`. */
function resolve(from: string, target: string): string {
  const segments = target.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const segment of target.split("/")) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/").toLowerCase();
}
