// Reads a school as an earlier plan of it remembers. The file may have changed since, so a remembered setting that no
// longer fits is left out with a warning, and never makes a readable file unreadable.
import { InputError } from "@blockplan/solver";
import type { ReadWith } from "../choices/read-with.ts";
import { asFlags, type ReadSettings, TABLE_SETTINGS } from "../choices/settings.ts";
import { fold } from "../sheets/cell-text.ts";
import type { OpenedSchool, ReadSchool, Remembered } from "./school.ts";

export interface Source {
  /** The user's own, which win over what is remembered. */
  settings: ReadSettings;
  /** Whether the file has its own courses and rules, which naming a sheet of choices would shut out. */
  isFull: boolean;
  read(settings: ReadSettings, forPlan?: ForPlan): ReadSchool;
}

/** What a plan changes in the reading, besides settings. */
export interface ForPlan {
  /** Whether to read a bare table as it was for the plans that do not record `byContent`. */
  byHeaders?: boolean;
  /** The ids of the plan's classes. A course of a workbook keeps these, although a pin makes it list its classes. */
  published?: readonly string[];
}

/** One key of `ReadWith`, one role of its columns, or one of its marks. */
type Setting = Omit<ReadWith, "byContent">;

interface Attempt {
  school: ReadSchool;
  used: Setting[];
}

const MOST_FLAGS = 20;

/** @param plain - The school as it reads with the user's settings alone. */
export function withRemembered(plain: ReadSchool, source: Source): OpenedSchool {
  return { name: plain.name, read: (plan) => (plan ? readForPlan(plain, source, plan) : plain) };
}

/** A plan keeps its meaning, so one whose table was read by its headers has it read so again, until a flag asks for more. */
function readForPlan(plain: ReadSchool, source: Source, plan: Remembered): ReadSchool {
  const readAgain = (forPlan: ForPlan): ReadSchool => {
    const adapted = { ...source, read: (settings: ReadSettings): ReadSchool => source.read(settings, forPlan) };
    return readAsRemembered(readOrError(plain.name, adapted), adapted, plan);
  };
  if (source.isFull && hasPins(plain)) return readAgain({ published: plan.timetable?.classes.map(({ id }) => id) });

  const { take, unranked, marks, encoding } = source.settings;
  const wasByHeaders = plan.readWith?.blocks !== undefined && !plan.readWith.byContent;
  if (!wasByHeaders || source.isFull || take || unranked || marks || encoding)
    return readAsRemembered(plain, source, plan);
  const school = readAgain({ byHeaders: true });
  if ("error" in school) return readAsRemembered(plain, source, plan);
  const assumption = `${plan.fileName} was planned without ranks, fairness or a lottery, so the table is read that way again.`;
  return { ...school, assumptions: [...school.assumptions, assumption] };
}

function hasPins(school: ReadSchool): boolean {
  const courses = "error" in school ? [] : school.instance.courses;
  return courses.some(
    ({ classes }) => Array.isArray(classes) && classes.some(({ pinned, barred }) => pinned ?? barred),
  );
}

function readAsRemembered(plain: ReadSchool, source: Source, { fileName, readWith }: Remembered): ReadSchool {
  const open = split(leftOpenBy(source.settings, readWith ?? {}));
  if (open.length === 0) return plain;
  const usable = open.filter(({ sheets }) => !(sheets && source.isFull));
  const whole = attempt(usable, plain, source);
  let found = whole;
  for (const fewer of fallbacks(usable)) if ("error" in found.school) found = attempt(fewer, plain, source);

  const { school, used } = "error" in found.school ? whole : found;
  if ("error" in school) {
    const message = `${fileName} remembers ${describe(open)}. Give a flag or a setting where this file needs another.`;
    return { ...school, error: new InputError([...school.error.problems, { place: "file", message }]) };
  }
  const unused = open.filter((setting) => !used.includes(setting));
  const [problem] = "error" in whole.school ? whole.school.error.problems : [];
  const cause = problem
    ? `the file cannot be read that way (${problem.place}: ${problem.message})`
    : source.isFull
      ? "this file states its school in full"
      : "it does not apply to this file";
  const warning = `${fileName} remembers ${describe(unused)}. This was not used, because ${cause}. Check how the file was read.`;
  const assumption = `The file was read as ${fileName} remembers: ${describe(used)}. A flag or a setting overrides this.`;
  return {
    ...school,
    warnings: [...(unused.length > 0 ? [warning] : []), ...school.warnings],
    assumptions: [...(used.length > 0 ? [assumption] : []), ...school.assumptions],
  };
}

/** Reads with these settings and, if some have no effect or now mean other columns, again without those. */
function attempt(tried: Setting[], plain: ReadSchool, source: Source): Attempt {
  if (tried.length === 0) return { school: plain, used: [] };
  const school = readOrError(plain.name, source, tried);
  if ("error" in school) return { school, used: tried };
  const inEffect = new Set(split(school.readWith ?? {}).map((setting) => JSON.stringify(setting)));
  const used = tried.filter((setting) => inEffect.has(JSON.stringify(setting)));
  return used.length === tried.length ? { school, used } : attempt(used, plain, source);
}

export function readOrError(name: string, { settings, read }: Source, added: Setting[] = []): ReadSchool {
  const columns = Object.assign({}, settings.columns, ...added.map((setting) => setting.columns));
  const marks = Object.assign({}, settings.marks, ...added.map((setting) => setting.marks));
  try {
    return read(Object.assign({}, settings, ...added, { columns, marks }));
  } catch (error) {
    if (error instanceof InputError) return { name, error };
    throw error;
  }
}

/** All the settings but one, then none that names a part of the file, then none at all. */
function fallbacks(settings: Setting[]): Setting[][] {
  const allButOne = settings.flatMap((left) =>
    left.maxSize || left.marks ? [] : [settings.filter((setting) => setting !== left)],
  );
  return [...allButOne, settings.filter(({ columns, sheets }) => !columns && !sheets), []];
}

/** Columns go role by role, and a column that the user gives a role loses its remembered one. */
function leftOpenBy(given: ReadSettings, { columns = {}, marks = {}, sheets, byContent, ...plain }: ReadWith): Setting {
  const named = Object.entries(given.columns ?? {}).filter(([, names]) => names?.length);
  const taken = new Set(named.flatMap(([, names]) => names).map(fold));
  const roles = Object.entries(columns)
    .filter(([role]) => !named.some(([givenRole]) => givenRole === role))
    .map(([role, names]) => [role, names.filter((name) => !taken.has(fold(name)))]);
  const words = new Set(Object.keys(given.marks ?? {}).map(fold));
  return {
    ...Object.fromEntries(Object.entries(plain).filter(([key]) => given[key as keyof typeof plain] === undefined)),
    marks: Object.fromEntries(Object.entries(marks).filter(([word]) => !words.has(fold(word)))),
    columns: Object.fromEntries(roles),
    sheets: given.sheets?.length ? undefined : sheets,
  };
}

function split(readWith: Setting): Setting[] {
  return TABLE_SETTINGS.flatMap((key): Setting[] => {
    if (key === "marks")
      return Object.entries(readWith.marks ?? {}).map(([word, meaning]) => ({ marks: { [word]: meaning } }));
    if (key !== "columns") return readWith[key] && String(readWith[key]) ? [{ [key]: readWith[key] }] : [];
    return Object.entries(readWith.columns ?? {}).flatMap(([role, names]) =>
      names.length > 0 ? { columns: { [role]: names } } : [],
    );
  });
}

function describe(settings: readonly Setting[]): string {
  const flags = settings.flatMap(asFlags);
  return flags.length > MOST_FLAGS
    ? `${flags.slice(0, MOST_FLAGS).join(" ")} and ${flags.length - MOST_FLAGS} more`
    : flags.join(" ");
}
