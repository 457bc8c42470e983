import { SCHOOL_LIMITS, searchSchema } from "@blockplan/solver";
import { z } from "zod";
import type { Findings } from "../common/findings.ts";

/** What a column of a table can be said to hold. */
export const COLUMN_ROLES = [
  "id",
  "name",
  "form",
  "choice",
  "reserve",
  "tick",
  "unavailable",
  "level",
  "rank",
  "weight",
  "time",
  "ignore",
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

const text = z.string().trim().min(1);
const blocksRule = `Give a number from 1 to ${SCHOOL_LIMITS.blocks}, or a list of that many different names.`;
const blockNames = z
  .array(text)
  .min(1, blocksRule)
  .max(SCHOOL_LIMITS.blocks, blocksRule)
  .refine((names) => new Set(names).size === names.length, blocksRule);
const headers = z.union([text, z.array(text)], "Give a header or a column letter, or a list of them.");

/** The shape of `settings.json`. */
export const settingsSchema = z.strictObject({
  version: z.literal(1).optional(),
  blocks: z
    .union([z.int().min(1, blocksRule).max(SCHOOL_LIMITS.blocks, blocksRule), blockNames], blocksRule)
    .optional()
    .describe("How many blocks there are, or their names"),
  maxSize: z.int("Give a whole number of seats.").min(1, "Give 1 or more.").optional().describe("Seats in a class"),
  columns: z.partialRecord(z.enum(COLUMN_ROLES), headers).optional().describe("Headers or column letters, by role"),
  sheets: z.array(text).optional().describe("The sheets of a workbook that hold the choices"),
  search: searchSchema.optional(),
  keepBlocks: z.boolean().optional().describe("When re-planning, leave every class where it is"),
});

/** What a table of choices leaves unsaid. `search` and `keepBlocks` are for whoever runs the solver. */
export type ReadSettings = z.infer<typeof settingsSchema>;

const FLAGS = { blocks: "--blocks", maxSize: "--max-size", columns: "--column", sheets: "--sheet" } as const;
export type TableSetting = keyof typeof FLAGS;

/** A setting under both of its names, as a reader cannot tell which of them the user has at hand. */
export function settingName(setting: TableSetting): string {
  return `${FLAGS[setting]} ("${setting}" in settings.json)`;
}

/** Warns of those `unused` settings that the user gave. */
export function warnOfUnused(
  settings: ReadSettings,
  unused: readonly TableSetting[],
  reason: string,
  findings: Findings,
): void {
  for (const setting of unused) {
    const value = settings[setting];
    if (value === undefined || (typeof value === "object" && Object.keys(value).length === 0)) continue;
    findings.warn("unused settings", settingName(setting), `This was not used, because ${reason}.`);
  }
}
