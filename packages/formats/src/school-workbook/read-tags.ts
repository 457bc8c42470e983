import type { Instance } from "@blockplan/solver";
import type { ChoiceTable } from "../choices/choose-tables.ts";
import type { Entry } from "../choices/entries.ts";
import { type Findings, quote } from "../common/findings.ts";
import { describeFault, exactText, fold, tidy } from "../sheets/cell-text.ts";
import { Names } from "../sheets/names.ts";
import { columnLetter, placeOf, type Sheet } from "../sheets/sheet.ts";
import { readValue } from "./cells.ts";
import { fieldCalled } from "./records.ts";
import { TAGS } from "./student-formats.ts";

/** Finds the Tags column of the Students sheet, unless it has another role, and keeps it from the reader of choices. */
export function claimTagColumn({ table, columns }: ChoiceTable, findings: Findings): number | undefined {
  const taken = new Set(Object.values(columns).flatMap((used) => used.map(({ index }) => index)));
  const [column, twin] = table.columns.filter(
    ({ index, header, sample }) => !taken.has(index) && sample.length > 0 && fieldCalled(header, [TAGS]),
  );
  if (!column) return undefined;
  if (twin) {
    const message = `Column ${columnLetter(column.index)} also holds tags. Put them all in one, with ; between them.`;
    findings.reject(placeOf(table.sheet, table.headerRow, twin.index), message);
  }
  columns.ignore = [...columns.ignore, column];
  return column.index;
}

/**
 * Gives each student the tags in their rows.
 *
 * @returns All the tags in use.
 */
export function attachTags(
  students: Instance["students"],
  entries: readonly Entry[],
  column: number | undefined,
  findings: Findings,
): Names {
  if (column === undefined) return new Names([]);
  const used = new Set<string>();
  const firstSpellings = new Map<string, string>();
  for (const [at, { sheet, row: first, choices }] of entries.entries()) {
    const tags = new Set<string>();
    for (const row of new Set([first, ...choices.map(({ row }) => row)])) {
      for (const tag of readTags(sheet, row, column, findings)) {
        const spelling = firstSpellings.get(fold(tag)) ?? tag;
        if (spelling !== tag && !used.has(tag)) {
          const message = `${quote(tag)} and ${quote(spelling)} were read as two tags. If they are one, spell them alike.`;
          findings.warn("similar tags", placeOf(sheet, row, column), message);
        }
        firstSpellings.set(fold(tag), spelling);
        used.add(tag);
        tags.add(tag);
      }
    }
    if (tags.size > 0) students[at].tags = [...tags];
  }
  return new Names(used);
}

/** No list says which tags exist, so a comma outside quotes always divides two. */
function readTags(sheet: Sheet, row: number, column: number, findings: Findings): string[] {
  const items = (readValue(sheet, row, column, TAGS, findings) ?? []) as string[];
  return items
    .flatMap((item) => {
      const exact = exactText(item);
      const fault = exact === undefined && describeFault(item);
      if (fault) findings.reject(placeOf(sheet, row, column), fault);
      return exact ?? item.split(",").map(tidy);
    })
    .filter(Boolean);
}
