import { SCHOOL_LIMITS, searchSchema } from "@blockplan/solver";
import * as z from "zod";
import type { Findings } from "../common/findings.ts";
import { encodingCalled } from "../sheets/encodings.ts";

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
  "block",
  "ignore",
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** What a word in a cell can be said to mean. */
const MARK_MEANINGS = ["request", "reserve", "none"] as const;
export type MarkMeaning = (typeof MARK_MEANINGS)[number];

const text = z.string().trim().min(1);
const blocksRule = `Give a number from 1 to ${SCHOOL_LIMITS.blocks}, or a list of that many different names.`;
const blockNames = z
  .array(text)
  .min(1, blocksRule)
  .max(SCHOOL_LIMITS.blocks, blocksRule)
  .refine((names) => new Set(names).size === names.length, blocksRule);
const takeRule = `Give a whole number from 1 to ${SCHOOL_LIMITS.requestsPerStudent}.`;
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
  take: z
    .int(takeRule)
    .min(1, takeRule)
    .max(SCHOOL_LIMITS.requestsPerStudent, takeRule)
    .optional()
    .describe("How many courses each student gets"),
  unranked: z.boolean().optional().describe("The order of a student's choices means nothing"),
  marks: z
    .record(text, z.enum(MARK_MEANINGS, `Give one of ${MARK_MEANINGS.join(", ")}.`))
    .optional()
    .describe("What words in the cells mean"),
  encoding: text
    .refine(encodingCalled, "Give an encoding such as windows-1250, macintosh, shift_jis or gbk.")
    .optional()
    .describe("The encoding of a text file that is not in Unicode"),
  search: searchSchema.optional(),
  keepBlocks: z.boolean().optional().describe("When re-planning, leave every class where it is"),
});

/** What a table of choices leaves unsaid. `search` and `keepBlocks` are for whoever runs the solver. */
export type ReadSettings = z.infer<typeof settingsSchema>;

const FLAGS = {
  blocks: "--blocks",
  maxSize: "--max-size",
  columns: "--column",
  sheets: "--sheet",
  take: "--take",
  unranked: "--unranked",
  marks: "--mark",
  encoding: "--encoding",
} as const;
export type TableSetting = keyof typeof FLAGS;
export const TABLE_SETTINGS = Object.keys(FLAGS) as TableSetting[];

/** A setting under both of its names, as a reader cannot tell which of them the user has at hand. */
export function settingName(setting: TableSetting): string {
  return `${FLAGS[setting]} ("${setting}" in settings.json)`;
}

/** Settings as the flags that give them, ready to paste into a shell. */
export function asFlags(settings: ReadSettings): string[] {
  const { columns = {}, marks = {}, sheets = [], unranked } = settings;
  const flag = (setting: TableSetting, value: string): string => `${FLAGS[setting]} ${shellWord(value)}`;
  const plain = (setting: TableSetting): string[] => (settings[setting] ? [flag(setting, `${settings[setting]}`)] : []);
  return [
    ...plain("blocks"),
    ...plain("maxSize"),
    ...Object.entries(columns).flatMap(([role, names]) =>
      [names].flat().map((name) => flag("columns", `${role}=${name}`)),
    ),
    ...sheets.map((name) => flag("sheets", name)),
    ...plain("take"),
    ...(unranked ? [FLAGS.unranked] : []),
    ...Object.entries(marks).map(([word, meaning]) => flag("marks", `${word}=${meaning}`)),
    ...plain("encoding"),
  ];
}

/** Double quotes work in every shell, but leave a few signs live, and a file's own text must never run. */
function shellWord(text: string): string {
  if (/^[\p{L}\d,=:._-]+$/u.test(text)) return text;
  return /["$`!\\]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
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
    if (!value || (typeof value === "object" && Object.keys(value).length === 0)) continue;
    findings.warn("unused settings", settingName(setting), `This was not used, because ${reason}.`);
  }
}
