import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export interface BenchSchool {
  name: string;
  file: string;
  bestKnown?: number;
}

const BEST_KNOWN = "best-known.json";

/** The instances in a folder. Best-known scores come from a file in the folder or beside it, or else from our own. */
export function findSchools(folder: string, only: RegExp): BenchSchool[] {
  const own = fileURLToPath(new URL(`../${BEST_KNOWN}`, import.meta.url));
  const source = [join(folder, BEST_KNOWN), join(folder, "..", BEST_KNOWN)].find(existsSync) ?? own;
  const known = new Map(Object.entries<{ score: number }>(JSON.parse(readFileSync(source, "utf8"))));
  return readdirSync(folder)
    .filter((file) => file.endsWith(".json"))
    .sort()
    .map((file) => ({ name: basename(file, ".json"), file: join(folder, file) }))
    .filter(({ name, file }) => only.test(name) && isInstance(file))
    .map((school) => ({ ...school, bestKnown: known.get(school.name)?.score }));
}

function isInstance(file: string): boolean {
  return Array.isArray(JSON.parse(readFileSync(file, "utf8")).courses);
}
