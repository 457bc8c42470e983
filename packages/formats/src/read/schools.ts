import { kindOf, stemOf } from "./file-kind.ts";
import { refuse } from "./findings.ts";
import { readJsonSchools } from "./json-schools.ts";
import type { ReadSchool } from "./school.ts";
import type { ReadSettings } from "./settings.ts";

/** Reads the schools of an upload, one at a time. */
export async function* readSchools(
  bytes: Uint8Array,
  fileName: string,
  settings: ReadSettings = {},
): AsyncGenerator<ReadSchool> {
  if (kindOf(bytes, fileName) !== "json") refuse("file", "Give the school as JSON.");
  yield* readJsonSchools(bytes, stemOf(fileName), settings);
}
