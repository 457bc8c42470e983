import { DEFAULT_MAX_SIZE, SCHOOL_LIMITS } from "@blockplan/solver";
import type { Findings } from "../common/findings.ts";
import { type ReadSettings, settingName } from "./settings.ts";

/** Blocks that are given as a number are called 1, 2, 3 and so on. */
export function blockNames(blocks: number | readonly string[]): string[] {
  // One past the limit is enough for validation to refuse.
  const count = (wanted: number): number => Math.min(wanted, SCHOOL_LIMITS.blocks + 1);
  return typeof blocks === "number" ? Array.from({ length: count(blocks) }, (_, at) => String(at + 1)) : [...blocks];
}

/** The blocks of a school whose file names none. */
export function assumeBlocks({ blocks }: ReadSettings, mostRequests: number, findings: Findings): string[] {
  const names = blockNames(blocks ?? Math.min(Math.max(1, mostRequests), SCHOOL_LIMITS.blocks));
  const count = names.length === 1 ? "is 1 block" : `are ${names.length} blocks`;
  if (blocks === undefined) {
    const reason = "as many as the most requests that any student has";
    findings.assume(`There ${count}, ${reason}. Change this with ${settingName("blocks")}.`);
  }
  return names;
}

/** The class size of the courses that have none of their own. */
export function assumeMaxSize({ maxSize }: ReadSettings, findings: Findings): { maxSize?: number } {
  if (maxSize !== undefined) return { maxSize };
  const advice = `Change this with ${settingName("maxSize")}.`;
  findings.assume(`Where the file gives no size, a class has ${DEFAULT_MAX_SIZE} seats. ${advice}`);
  return {};
}
