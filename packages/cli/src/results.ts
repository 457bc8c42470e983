import { extname, join } from "node:path";
import { HAND_OUT_NAMES, PLAN_FILE_NAMES } from "@blockplan/formats";
import { fileError, inspect, isSameFile, type OutputFile, prepareFolder, readInput, writeAtomically } from "./files.ts";

const RESULT_NAMES = [...PLAN_FILE_NAMES, ...HAND_OUT_NAMES];

/** Finds now whatever would stop the writing later, and refuses to let a result replace the user's input. */
export async function prepareResultFolder(folder: string, input: string): Promise<void> {
  if (await isAmongResults(input, folder)) {
    throw fileError(input, "The results would overwrite this file. Rename it, or give another --out.");
  }
  await prepareFolder(folder, RESULT_NAMES);
}

/** Writes a school's results and, if they replace the previous plan, a copy of that. Returns the paths written. */
export async function writeResults(
  folder: string,
  results: readonly { name: string; bytes: Uint8Array }[],
  previous: string | undefined,
): Promise<string[]> {
  const files = results.map(({ name, bytes }) => ({ path: join(folder, name), bytes }));
  const copies = previous && (await isAmongResults(previous, folder)) ? [await numberedCopy(previous, folder)] : [];
  await writeAtomically([...copies, ...files]);
  return [...files, ...copies].map((file) => file.path);
}

async function numberedCopy(previous: string, folder: string): Promise<OutputFile> {
  for (let number = 1; ; number++) {
    const path = join(folder, `previous-${number}${extname(previous)}`);
    if (!(await inspect(path))) return { path, bytes: await readInput(previous) };
  }
}

async function isAmongResults(file: string, folder: string): Promise<boolean> {
  const matches = await Promise.all(RESULT_NAMES.map((name) => isSameFile(file, join(folder, name))));
  return matches.includes(true);
}
