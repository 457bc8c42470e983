import { posix } from "node:path";
import { InputError } from "@blockplan/solver";
import { assertReadableSize, extensionOf, kindOf, stemOf } from "./file-kind.ts";
import { quote, refuse, some } from "./findings.ts";
import { UPLOAD_LIMITS } from "./limits.ts";
import { assertSchoolCount, type ReadSchool, within } from "./school.ts";
import { readSchoolFile } from "./school-file.ts";
import { parseSettings, type ReadSettings } from "./settings.ts";
import { assertUnzippedSize, openZip, unzippedSize, type ZipEntry } from "./zip.ts";

/** What macOS, Windows and Office leave in folders. */
const JUNK = /(^|\/)(__MACOSX\/|\.(?!\.?\/)|~\$)|(^|\/)(Thumbs\.db|desktop\.ini|Icon\r)$/i;
const SETTINGS_FILE = /(^|\/)settings\.json$/i;
const NO_SCHOOL = /(^|\/)(read ?me|licen[cs]e|læs ?mig|lies ?mich)\.txt$|\.previous\.json$/i;
/** With the formats that are refused, so that a school that comes in one of them is not passed over. */
const SCHOOL_EXTENSIONS = new Set("json csv tsv tab txt xlsx xlsm xltx xls xlsb ods numbers pdf zip".split(" "));

/** Reads each file of a zip as one school. A bad file spoils only its own school. */
export async function* readArchive(bytes: Uint8Array, settings: ReadSettings): AsyncGenerator<ReadSchool> {
  const entries = openZip(bytes).filter(({ path }) => !JUNK.test(path));
  const files = entries.filter(({ path }) => !SETTINGS_FILE.test(path));
  const isSchool = ({ path }: ZipEntry): boolean => SCHOOL_EXTENSIONS.has(extensionOf(path)) && !NO_SCHOOL.test(path);
  const schools = files.filter(isSchool);
  if (schools.length === 0) refuse("file", "The zip holds no school. Put a CSV, xlsx or JSON file for each into it.");
  assertSchoolCount(schools.length);
  assertUnzippedSize(schools.reduce((sum, entry) => sum + nestedSize(entry), unzippedSize(entries)));

  const others = files.filter((entry) => !isSchool(entry)).map(({ path }) => quote(path));
  const notes = others.length > 0 ? [`file: These files in the zip were not read: ${some(others)}.`] : [];
  const settingsFor = folderSettings(entries.filter(({ path }) => SETTINGS_FILE.test(path)));
  const distinctName = distinctNames(schools);
  for (const entry of schools) {
    const school = await readEntry(entry, settings, settingsFor);
    const name = distinctName(school.name, entry);
    if ("error" in school) {
      yield { name, error: school.error };
      continue;
    }
    const assumptions = [...school.assumptions];
    if (name !== school.name)
      assumptions.push(`The school of ${quote(entry.path)} is called ${quote(name)}, as another has its name.`);
    yield { name, instance: { ...school.instance, name }, warnings: [...school.warnings, ...notes], assumptions };
  }
}

/** What a workbook in the zip unzips to in its turn. A damaged one is reported when its school is read. */
function nestedSize(entry: ZipEntry): number {
  if (entry.size > UPLOAD_LIMITS.bytes) return 0;
  try {
    const bytes = entry.read();
    return bytes[0] === 0x50 && bytes[1] === 0x4b ? unzippedSize(openZip(bytes)) : 0;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

async function readEntry(
  entry: ZipEntry,
  given: ReadSettings,
  settingsFor: (path: string) => ReadSettings,
): Promise<ReadSchool> {
  const { path } = entry;
  try {
    const { keepBlocks, search, ...packed } = settingsFor(path);
    const overrides = Object.entries(given).filter(([, value]) => value !== undefined && !isEmpty(value));
    const bytes = readWithinLimit(entry);
    const kind = kindOf(bytes, path);
    if (kind === "zip") refuse("file", "A zip inside a zip is not read. Upload it by itself.");
    const schools = readSchoolFile({ bytes, fileName: path, kind }, { ...packed, ...Object.fromEntries(overrides) });
    const school: ReadSchool = (await schools.next()).value;
    if (!(await schools.next()).done) refuse("file", "A file in a zip holds one school. Upload this one by itself.");
    if ("error" in school) return { name: school.name, error: within(path, school.error) };

    const instance = search
      ? { ...school.instance, search: { ...search, ...school.instance.search } }
      : school.instance;
    const unused = keepBlocks
      ? ['settings.json: "keepBlocks" was not used, because it has no effect inside a zip.']
      : [];
    return { ...school, instance, warnings: [...school.warnings, ...unused] };
  } catch (error) {
    return { name: stemOf(path), error: within(path, error) };
  }
}

function isEmpty(value: unknown): boolean {
  return typeof value === "object" && Object.keys(value ?? {}).length === 0;
}

function readWithinLimit(entry: ZipEntry): Uint8Array {
  assertReadableSize(entry.size);
  return entry.read();
}

/** A file goes by the settings.json of its own folder or, failing that, of the nearest folder above. */
function folderSettings(entries: readonly ZipEntry[]): (path: string) => ReadSettings {
  const folders = entries
    .map((entry) => ({ folder: entry.path.slice(0, -"settings.json".length), entry }))
    .sort((a, b) => b.folder.length - a.folder.length);
  const parsed = new Map<ZipEntry, ReadSettings | InputError>();
  return (path) => {
    const entry = folders.find(({ folder }) => path.startsWith(folder))?.entry;
    if (!entry) return {};
    try {
      if (!parsed.has(entry)) parsed.set(entry, parseSettings(readWithinLimit(entry)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      parsed.set(entry, error);
    }
    const settings = parsed.get(entry) ?? {};
    if (settings instanceof InputError) throw settings;
    return settings;
  };
}

/** Files of one name in several folders take their folder's name too. What is still the same gets a number. */
function distinctNames(schools: readonly ZipEntry[]): (name: string, entry: ZipEntry) => string {
  const taken = new Set<string>();
  const folderOf = ({ path }: ZipEntry): string => posix.basename(posix.dirname(path)).replace(/^\.+$/, "");
  return (name, entry) => {
    const hasTwin = schools.some((other) => stemOf(other.path) === name && folderOf(other) !== folderOf(entry));
    const base = hasTwin && name === stemOf(entry.path) ? `${folderOf(entry)} ${name}`.trim() : name;
    let distinct = base;
    for (let count = 2; taken.has(distinct); count++) distinct = `${base} (${count})`;
    taken.add(distinct);
    return distinct;
  };
}
