import { InputError } from "@blockplan/solver";
import type { ReadSettings } from "../choices/settings.ts";
import { extensionOf, stemOf } from "../common/file-names.ts";
import { quote, refuse, some } from "../common/findings.ts";
import { assertUnzippedSize, openZip, unzippedSize, type ZipEntry } from "../sheets/zip.ts";
import { assertReadableSize, kindOf } from "./file-kind.ts";
import { countJsonSchools } from "./json-schools.ts";
import { assertSchoolCount, mapSchool, type OpenedSchool, within } from "./school.ts";
import { openSchoolFile } from "./school-file.ts";
import { parseSettings } from "./settings-file.ts";

/** What macOS, Windows and Office leave in folders. */
const JUNK = /(^|\/)(__MACOSX\/|\.(?!\.?\/)|~\$)|(^|\/)(Thumbs\.db|desktop\.ini|Icon\r)$/i;
const SETTINGS_FILE = /(^|\/)settings\.json$/i;
const NO_SCHOOL = /(^|\/)(read ?me|licen[cs]e|læs ?mig|lies ?mich)\.txt$|\.previous\.json$/i;
/** With the formats that are refused, so that a school that comes in one of them is not passed over. */
const SCHOOL_EXTENSIONS = new Set("json csv tsv tab txt xlsx xlsm xltx xls xlsb ods numbers pdf zip".split(" "));

/** Opens the schools in the files of a zip. A bad file spoils only its own. */
export async function* openArchive(bytes: Uint8Array, settings: ReadSettings): AsyncGenerator<OpenedSchool> {
  const entries = openZip(bytes).filter(({ path }) => !JUNK.test(path));
  const files = entries.filter(({ path }) => !SETTINGS_FILE.test(path));
  const isSchool = ({ path }: ZipEntry): boolean => SCHOOL_EXTENSIONS.has(extensionOf(path)) && !NO_SCHOOL.test(path);
  const schoolFiles = files.filter(isSchool);
  if (schoolFiles.length === 0) refuse("file", "The zip holds no school. Add a CSV, xlsx or JSON file for each.");
  assertSchoolCount(schoolFiles.length);
  const contents = schoolFiles.map(measure);
  assertSchoolCount(contents.reduce((sum, { schools }) => sum + schools, 0));
  assertUnzippedSize(contents.reduce((sum, { unzipped }) => sum + unzipped, unzippedSize(entries)));

  const others = files.filter((entry) => !isSchool(entry)).map(({ path }) => quote(path));
  const notes = others.length > 0 ? [`file: These files in the zip were not read: ${some(others)}.`] : [];
  const settingsFor = folderSettings(entries.filter(({ path }) => SETTINGS_FILE.test(path)));
  const distinctName = distinctNames(schoolFiles);
  for (const entry of schoolFiles) {
    for await (const opened of openEntry(entry, settings, settingsFor)) {
      const name = distinctName(opened.name, entry);
      const renamed = `The school in ${quote(entry.path)} is called ${quote(name)}, as another has its name.`;
      yield mapSchool({ ...opened, name }, (school) => {
        if ("error" in school) return { ...school, name, error: within(entry.path, school.error) };
        const assumptions = name === opened.name ? school.assumptions : [...school.assumptions, renamed];
        return {
          ...school,
          name,
          instance: { ...school.instance, name },
          warnings: [...school.warnings, ...notes],
          assumptions,
        };
      });
    }
  }
}

/** What a file adds towards the limits, which hold before any school is read. A bad file is reported in its turn. */
function measure(entry: ZipEntry): { schools: number; unzipped: number } {
  try {
    const bytes = readWithinLimit(entry);
    const kind = kindOf(bytes, entry.path);
    return {
      schools: kind === "json" ? countJsonSchools(bytes) : 1,
      unzipped: kind === "xlsx" ? unzippedSize(openZip(bytes)) : 0,
    };
  } catch (error) {
    if (error instanceof InputError) return { schools: 1, unzipped: 0 };
    throw error;
  }
}

async function* openEntry(
  entry: ZipEntry,
  given: ReadSettings,
  settingsFor: (path: string) => ReadSettings,
): AsyncGenerator<OpenedSchool> {
  try {
    const { keepBlocks, search, ...packed } = settingsFor(entry.path);
    const overrides = Object.entries(given).filter(([, value]) => value !== undefined && !isEmpty(value));
    const settings = { ...packed, ...Object.fromEntries(overrides) };
    const bytes = readWithinLimit(entry);
    const kind = kindOf(bytes, entry.path);
    if (kind === "zip") refuse("file", "A zip inside a zip is not read. Upload it by itself.");
    const unused = keepBlocks ? ['settings.json: "keepBlocks" is not used in a zip.'] : [];
    for await (const opened of openSchoolFile({ bytes, fileName: entry.path, kind }, settings)) {
      yield mapSchool(opened, (school) => {
        if ("error" in school) return school;
        const instance = { ...school.instance, ...(search && { search: { ...search, ...school.instance.search } }) };
        return { ...school, instance, warnings: [...school.warnings, ...unused] };
      });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const name = stemOf(entry.path);
    yield { name, read: () => ({ name, error }) };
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
  const folderOf = ({ path }: ZipEntry): string => (path.split("/").filter(Boolean).at(-2) ?? "").replace(/^\.+$/, "");
  return (name, entry) => {
    const hasTwin = schools.some((other) => stemOf(other.path) === name && folderOf(other) !== folderOf(entry));
    const base = hasTwin && name === stemOf(entry.path) ? `${folderOf(entry)} ${name}`.trim() : name;
    let distinct = base;
    for (let count = 2; taken.has(distinct); count++) distinct = `${base} (${count})`;
    taken.add(distinct);
    return distinct;
  };
}
