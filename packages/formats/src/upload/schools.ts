import type { ReadSettings } from "../choices/settings.ts";
import { readArchive } from "./archive.ts";
import { kindOf } from "./file-kind.ts";
import type { ReadSchool } from "./school.ts";
import { readSchoolFile } from "./school-file.ts";
import { checkSettings } from "./settings-file.ts";

/**
 * Reads the schools of an upload, one at a time: a table of choices as CSV or xlsx, a full workbook, JSON, or a zip of
 * these. The format is told from the content. A school that is not valid comes with its `error`.
 *
 * @param fileName - Names a school that has no name of its own.
 * @throws InputError when the upload as a whole cannot be read.
 * @example
 * for await (const school of readSchools(await readFile("choices.csv"), "choices.csv", { blocks: 4 })) {
 *   if ("error" in school) console.error(school.error.message);
 *   else console.log(school.instance.students.length, school.warnings, school.assumptions);
 * }
 */
export async function* readSchools(
  bytes: Uint8Array,
  fileName: string,
  settings: ReadSettings = {},
): AsyncGenerator<ReadSchool> {
  const checked = checkSettings(settings);
  const kind = kindOf(bytes, fileName);
  yield* kind === "zip" ? readArchive(bytes, checked) : readSchoolFile({ bytes, fileName, kind }, checked);
}
