import { InputError, type InputProblem, type Instance, parseInstance } from "@blockplan/solver";
import { type ReadSettings, TABLE_SETTINGS, warnOfUnused } from "../choices/settings.ts";
import { Findings, quote, refuse } from "../common/findings.ts";
import { isObject, type JsonDocument, parseJsonDocument } from "../common/json.ts";
import { schoolOf } from "../project/project.ts";
import { isProject, parseProject } from "../project/project-file.ts";
import { decodeText } from "../sheets/text.ts";
import { assertSchoolCount, attemptSchool, type ReadSchool } from "./school.ts";

/** Reads an instance file, which holds one school or, under `instances`, several. */
export function* readJsonSchools(bytes: Uint8Array, name: string, settings: ReadSettings): Generator<ReadSchool> {
  const findings = new Findings();
  const { value, repeatedKeys } = parseJsonDocument(decodeText(bytes, findings));
  warnOfUnused(settings, TABLE_SETTINGS, "a JSON file states its school in full", findings);
  if (isObject(value) && "instances" in value) yield* readBatch(value, repeatedKeys, name, findings);
  else if (isProject(value) && repeatedKeys.length === 0)
    yield attemptSchool(name, findings, () => readProject(value, name));
  else yield readSchool({ value, repeatedKeys }, name, findings);
}

export function countJsonSchools(bytes: Uint8Array): number {
  const text = decodeText(bytes);
  // Most files are one school, and need not be parsed twice. A key can hide behind a backslash escape.
  const value = /"instances"|\\u00[67]/.test(text) ? parseJsonDocument(text).value : undefined;
  return isObject(value) && Array.isArray(value.instances) ? value.instances.length : 1;
}

/** The school that is on the app's screen, with its pins. */
function readProject(value: unknown, name: string): { instance: Instance } {
  return { instance: parseInstance(schoolOf(parseProject(value).working), { name }) };
}

function readSchool({ value, repeatedKeys }: JsonDocument, fallbackName: string, findings: Findings): ReadSchool {
  const name = ownName(value) ?? fallbackName;
  if (repeatedKeys.length > 0) return { name, error: new InputError(repeatedKeys) };
  return attemptSchool(name, findings, () => ({ instance: parseInstance(value, { name }) }));
}

function* readBatch(
  batch: Record<string, unknown>,
  repeatedKeys: InputProblem[],
  fileName: string,
  findings: Findings,
): Generator<ReadSchool> {
  const repeatedAtTop = repeatedKeys.filter(({ path }) => path?.length === 0);
  if (repeatedAtTop.length > 0) throw new InputError(repeatedAtTop);
  const taken = new Map<string, number>();
  for (const [index, entry] of instancesOf(batch).entries()) {
    const name = ownName(entry);
    const twin = name === undefined ? undefined : taken.get(name);
    const numbered = `${name ?? fileName} (${index + 1})`;
    if (isObject(entry) && (name === undefined || twin !== undefined)) {
      const cause = name === undefined ? "The name is missing." : `${quote(name)} also names instances[${twin}].`;
      const message = `${cause} Each school in a file needs a name of its own.`;
      yield { name: numbered, error: new InputError([{ place: `instances[${index}].name`, message }]) };
      continue;
    }
    if (name !== undefined) taken.set(name, index);
    const document = {
      value: isObject(entry) ? { version: batch.version, ...entry } : entry,
      repeatedKeys: repeatedKeys.filter(({ path }) => path?.[1] === index),
    };
    yield readSchool(document, numbered, findings);
  }
}

function instancesOf({ version, instances, ...rest }: Record<string, unknown>): unknown[] {
  const [stray] = Object.keys(rest);
  if (stray !== undefined) {
    refuse("file", `${quote(stray)} does not belong beside "instances". Move it into each school.`);
  }
  if (version !== 1) refuse("version", 'This release reads format version 1. Write "version": 1.');
  if (!Array.isArray(instances) || instances.length === 0) refuse("instances", "Give a list of one or more schools.");
  assertSchoolCount(instances.length);
  return instances;
}

function ownName(value: unknown): string | undefined {
  return isObject(value) && typeof value.name === "string" && value.name !== "" ? value.name : undefined;
}
