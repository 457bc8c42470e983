import type { ReadSettings } from "../choices/settings.ts";
import { openArchive } from "./archive.ts";
import { kindOf } from "./file-kind.ts";
import type { OpenedSchool, ReadSchool } from "./school.ts";
import { openSchoolFile } from "./school-file.ts";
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
  for await (const school of openUpload(bytes, fileName, settings)) yield school.read();
}

/** As `readSchools`, for a caller that may have an earlier plan of each school to read it by. */
export async function* openUpload(
  bytes: Uint8Array,
  fileName: string,
  settings: ReadSettings,
): AsyncGenerator<OpenedSchool> {
  const checked = checkSettings(settings);
  const kind = kindOf(bytes, fileName);
  yield* kind === "zip" ? openArchive(bytes, checked) : openSchoolFile({ bytes, fileName, kind }, checked);
}
