import { blockNames } from "../choices/defaults.ts";
import type { Locator } from "../choices/origins.ts";
import { type Findings, quote } from "../common/findings.ts";
import { exactText, readText } from "../sheets/cell-text.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { readValue, type Value } from "./cells.ts";
import { didYouMean, fieldCalled, readRecords } from "./records.ts";
import { SETTING_ROWS, SETTINGS } from "./setting-formats.ts";

export interface WorkbookSettings {
  blocks?: string[];
  /** Whether the sheets and columns for staff, rooms and terms are ours to read. */
  hasStaff: boolean;
  /** The other top-level parts of the instance. */
  values: Record<string, unknown>;
  locate: Locator;
}

export function readSettingsSheet(sheet: Sheet | undefined, findings: Findings): WorkbookSettings {
  const values: Record<string, unknown> = {};
  const places = new Map<string, string>();
  for (const record of readRecords(sheet, SETTINGS, findings)) {
    const label = String(record.values.setting);
    const field = fieldCalled(label, SETTING_ROWS);
    const column = record.columnOf("value");
    if (!field) {
      findings.reject(
        record.placeOf("setting"),
        `${quote(label)} is not a setting. ${didYouMean(label, SETTING_ROWS)}`,
      );
    } else if (places.has(field.key)) {
      findings.reject(record.placeOf("setting"), `${quote(label)} is also set in ${places.get(field.key)}. Keep one.`);
    } else if (sheet && column !== undefined) {
      places.set(field.key, record.placeOf("value"));
      setPath(values, field.key, readValue(sheet, record.row, column, field, findings));
    }
  }
  warnOfReplacedWeights(Object(values.weights), places, findings);
  const { blocks, staff, ...others } = values;
  return {
    blocks: Array.isArray(blocks) ? readBlocks(blocks) : undefined,
    hasStaff: staff === true,
    values: others,
    locate: (path) => places.get(path.slice(0, 2).join(".")) ?? places.get(String(path[0])),
  };
}

/** A new template has weights by rank, so a planner who fills in the plain weight would see no effect. */
function warnOfReplacedWeights(weights: object, places: ReadonlyMap<string, string>, findings: Findings): void {
  for (const kind of ["request", "reserve"]) {
    const [plain, ranked] = [places.get(`weights.${kind}`), places.get(`weights.${kind}Ranks`)];
    if (!plain || !(kind in weights && `${kind}Ranks` in weights)) continue;
    const message = `This is not used, because ${ranked} gives the ${kind} weights by rank. Empty one of the two.`;
    findings.warn("unused settings", plain, message);
  }
}

function setPath(values: Record<string, unknown>, key: string, value: Value): void {
  if (value === undefined) return;
  const [outer, inner] = key.split(".");
  values[outer] = inner ? { ...(values[outer] as object | undefined), [inner]: value } : value;
}

/** A cell without semicolons is a count, or names with commas between them. */
function readBlocks(items: readonly string[]): string[] {
  if (items.length !== 1 || exactText(items[0]) !== undefined) return items.map(readText);
  return /^\d+$/.test(items[0]) ? blockNames(Number(items[0])) : items[0].split(",").map(readText).filter(Boolean);
}
