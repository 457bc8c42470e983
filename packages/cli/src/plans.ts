import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import { readSavedPlan, type SavedPlan, within } from "@blockplan/formats";
import { UsageError } from "./failure.ts";
import { inspect, readInput } from "./files.ts";

/** Several schools cannot share one plan, so for them a plan's path must name a folder that `solve` wrote. */
export async function assertPlanFolder(path: string | undefined): Promise<void> {
  if (path === undefined || (await subfoldersWithPlans(path)).length > 0) return;
  throw new UsageError(
    `the file holds several schools, so ${path} must be a folder with a <school>/plan.json for each`,
  );
}

/** The subfolders that hold a plan.json. There are none when the path is not a folder. */
export async function subfoldersWithPlans(path: string): Promise<string[]> {
  const found: string[] = [];
  for (const name of await readdir(path).catch(() => [])) {
    if (await inspect(planPath(path, name))) found.push(name);
  }
  return found;
}

/** The path given or, for one of several schools, the plan.json in its subfolder. */
export function planPath(given: string, subfolder: string): string {
  return subfolder ? join(given, subfolder, "plan.json") : given;
}

export async function readPlan(path: string): Promise<SavedPlan> {
  const bytes = await readInput(path);
  return readSavedPlan(bytes, basename(path)).catch((error) => Promise.reject(within(path, error)));
}
